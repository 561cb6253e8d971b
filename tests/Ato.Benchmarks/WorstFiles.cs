using System.Text;

namespace Ato.Tests;

/// <param name="Refusal">Part of the message that must refuse it, with the place and the limit; null for a valid file.</param>
/// <param name="Megabytes">The most that refusing it may allocate in all, most of which is soon garbage.</param>
internal sealed record WorstFile(string Reader, string Shape, string? Refusal, int? Megabytes, Func<byte[]> Write)
{
    public string Name => $"{Reader}: {Shape}";

    /// <summary>Reads the file as its command does, and gives the refusal, if there is one.</summary>
    public InvalidInputException? Refuse(byte[] content)
    {
        try
        {
            _ = Reader switch
            {
                "feed" => ComponentFeed.Parse(content),
                "scenarios" => Scenarios(ScenarioFile.Parse(content)),
                _ => (object)FamilyFile.Parse(content).ToFamily(Repository.Today),
            };
            return null;
        }
        catch (InvalidInputException refusal)
        {
            return refusal;
        }

        static Family Scenarios(ScenarioFile file) =>
            file.Check(() => file.Family?.ToFamily(Repository.Today) ?? Repository.Case("paper/table1-1450"));
    }
}

/// <summary>Files that are small in bytes and large in objects or time. The tests and the <c>reading</c> benchmark share them.</summary>
internal static class WorstFiles
{
    private const string Header = "id,quality,price\n";
    private const string Full = "The list stops at 10,000 problems.";
    private const string TooLong = "This has more than 500 characters; the limit is 200.";
    private const int Huge = 19_000_000;

    public static IReadOnlyList<WorstFile> All { get; } = [.. Json(), .. Scenarios(), .. Csv(), .. Feed(), .. Xlsx()];

    /// <summary>Valid files that come close to the limits, and must still be read.</summary>
    public static IReadOnlyList<WorstFile> Largest { get; } =
    [
        new("json", "2 million parts", null, null, () => Text(
            $"{{'demand':1,'components':[{string.Concat(Each(400, k => $"{{'id':'{k}','cost':0,'holding':1}},"))}],'products':[",
            Each(5_000, p => $"{{'id':'P{p}','quality':9,'price':1,'parts':{{{string.Concat(Each(400, k => $"'{k}':1,"))}}}}},"),
            "]}")),
        new("csv", "a million rows of parts", null, null, () => Text(
            $"{Components(200)}{Header}{string.Concat(Each(5_000, p => $"P{p},9,1\n"))}product,component,count\n",
            Each(1_000_000, k => $"P{k / 200},c{k % 200},1\n"),
            "")),
        new("csv", "4 million counts in columns", null, null, () => Text(
            $"{Components(795)}id,quality,price{string.Concat(Each(795, k => $",c{k}"))}\n",
                Each(5_000, p => Wide($"P{p},9,1", ",1", 795)), "")),
        new("scenarios", "700,000 changes", null, null, () => Text(
            "{'scenarios':[",
                Times($"{{'name':'a','changes':[{string.Concat(Times("{'field':'demand','value':1},", 70))}]}},", 10_000), "]}")),
        new("feed", "200,000 rows", null, null, () => Text("id,cost\n", Each(200_000, k => $"c{k},1\n"), "")),
    ];

    private static string ProductsRow => WorstWorkbook.Row("id", "quality", "price");

    private static IEnumerable<WorstFile> Json()
    {
        yield return File("6 million empty products", "/products: There are 6,000,000 products; the limit is 5,000.", 10,
            "{'products':[", Times("{},", 6_000_000), "]}");
        yield return File("3 million points", "/customers/points: There are 3,000,000 points; the limit is 10,000.", 10,
            "{'customers':{'points':[", Times("[0,0],", 3_000_000), "]}}");
        yield return File("6 million steps of demand", "/demandProfile: There are 6,000,000 steps of demand; the limit is 520.", 10,
            "{'demandProfile':[", Times("{},", 6_000_000), "]}");
        yield return File("6 million open orders", "/components/200/onOrder: The family passes the limit of 100,000 open orders.", 50,
            "{'components':[", Times($"{{'onOrder':[{string.Concat(Times("{},", 500))}]}},", 12_000), "]}");
        yield return File("a huge list under an unknown key", "/notes: The key \"notes\" is unknown.", 10,
            "{'notes':[", Times("0,", 9_000_000), "]}");
        yield return File("4 million NaN", "/notes: The key \"notes\" is unknown.", 30, "{'notes':[", Times("NaN,", 4_000_000), "]}");
        yield return File("1.5 million unknown keys", "There are 1,500,000 keys; the limit is 20,000.", 10,
            "{", Each(1_500_000, k => $"'k{k}':0,"), "}");
        yield return File("300 unknown keys in each product", Full, 40,
            "{'products':[", Times($"{{{string.Concat(Each(300, k => $"'k{k}':0,"))}}},", 5_000), "]}");
        yield return File("long unknown keys", Full, 100, "{", Each(12_000, k => $"'{new string('~', 1_500)}{k}':0,"), "}");
        yield return File("deep nesting", "line 1, column 69: This is not valid JSON. The maximum configured depth of 64", 10,
            "{'a':", Times("[", Huge), "");
        yield return File("one huge text", $"/name: {TooLong}", 10, "{'name':'", Times("x", Huge), "'}");
        yield return File("one huge number", "/demand: The family: demand must be a finite number.", 10,
            "{'demand':", Times("9", Huge), "}");
        yield return File("one huge bare word", "line 1, column 10: This is not valid JSON.", 10, "{'name':n", Times("x", Huge), "}");
        yield return File("1.5 million parts of one product", "/products/0/parts: There are 1,500,000 parts; the limit is 20,000.", 10,
            "{'products':[{'parts':{", Each(1_500_000, k => $"'{k}':1,"), "}}]}");
        yield return File("2 million unknown parts", Full, 400,
            "{'products':[", Times($"{{'parts':{{{string.Concat(Each(400, k => $"'{k}':1,"))}}}}},", 5_000), "]}");
        yield return File("1.5 million different parts", "/products/5/parts/50000: The file passes the limit of 50,000 different ids", 30,
            "{'products':[", Each(150, p => $"{{'parts':{{{string.Concat(Each(10_000, k => $"'{(10_000 * p) + k}':1,"))}}}}},"), "]}");
        yield return File("unknown parts among long ids", "uses the unknown part", 90,
            $"{{'products':[{{'parts':{{{string.Concat(Each(50, k => $"'{LongId(20_000 + k)}':1,"))}}}}}],'components':[",
            Each(20_000, k => $"{{'id':'{LongId(k)}','cost':1,'holding':1}},"), "]}");
        yield return new("json", "a legacy code page", $"/name: {TooLong}", 90, () => Legacy("{'name':'", "','demand':NaN}"));
        yield return new("json", "UTF-16", "/products: There are 3,000,000 products; the limit is 5,000.", 20,
            () => Text("{'products':[", Times("{},", 3_000_000), "]}", Encoding.Unicode));

        static string LongId(int k) => $"{new string('x', 190)}{k}";

        static WorstFile File(string shape, string refusal, int megabytes, string start, IEnumerable<string> middle, string end) =>
            new("json", shape, refusal, megabytes, () => Text(start, middle, end));
    }

    private static IEnumerable<WorstFile> Scenarios()
    {
        yield return File("6 million scenarios", "/scenarios: There are 6,000,000 scenarios; the limit is 10,000.", 10,
            "{'scenarios':[", Times("{},", 6_000_000), "]}");
        yield return File("6 million changes", "/scenarios/7/changes: The file passes the limit of 750,000 changes in all.", 10,
            "{'scenarios':[", Each(60, _ => Changes("{},", 100_000)), "]}");
        yield return File("700,000 empty changes", Full, 70, "{'scenarios':[", Each(7, _ => Changes("{},", 100_000)), "]}");
        yield return File("700,000 changes of an unknown field", "/scenarios/0/changes/0/field: There is no field \"x\".", 700,
            "{'scenarios':[", Each(7, _ => Changes("{'field':'x','value':1},", 100_000)), "]}");
        yield return File("9 million sweep values", "/sweeps/0/values: There are 9,000,000 values; the limit is 10,000.", 10,
            "{'sweeps':[{'values':[", Times("1,", 9_000_000), "]}]}");
        yield return File("6 million inline products", "/family/products: There are 6,000,000 products; the limit is 5,000.", 10,
            "{'family':{'products':[", Times("{},", 6_000_000), "]}}");

        static string Changes(string change, int count) => $"{{'name':'a','changes':[{string.Concat(Times(change, count))}]}},";

        static WorstFile File(string shape, string refusal, int megabytes, string start, IEnumerable<string> middle, string end) =>
            new("scenarios", shape, refusal, megabytes, () => Text(start, middle, end));
    }

    private static IEnumerable<WorstFile> Csv()
    {
        const string Parts = Header + "A,9,1\nproduct,component,count\n";
        yield return File("19 million commas", Passed("row 1", "20,100 columns"), 30, "", Times(",", Huge));
        yield return File("19 million empty rows", Passed("row 1100002", "1,100,000 empty rows"), 10, Header, Times("\n", Huge));
        yield return File("wide empty rows", "The family has no products.", 20, Header, Times(new string(',', 19_000) + "\n", 1_000));
        yield return File("9 million tiny rows", Passed("row 5003", "5,000 products"), 20, Header, Times("1\n", 9_000_000));
        yield return File("9 million comments", "row 5001: More than 5,000 rows belong to no table.", 20, "", Times("#\n", 9_000_000));
        yield return File("one huge cell", Passed("row 2, column B", "4,000,000 characters in a row"), 40, Header + "A,", Times("x", Huge));
        yield return File("an open quote", Passed("row 2, column A", "4,000,000 characters in a row"), 40, Header + "'", Times("\n", Huge));
        yield return File("long ids", $"row 2, column A (id): {TooLong}", 150, Header, Times(new string('x', 3_800) + ",9,1\n", 5_000));
        yield return File("a million headers", Passed("row 10001", "10,000 tables"), 120, "", Times(Header, 1_000_000));
        yield return File("wide headers", Passed("row 6", "100,000 cells in headers"), 130,
            "", Times(Wide("id,price", ",cots", 19_000), 200));
        yield return File("wide rows outside tables", Passed("row 53", "1,000,000 cells outside tables"), 390,
            "", Times(Wide("w", ",w", 19_000), 500));
        yield return File("9 million cells", Passed("row 212", "4,000,000 cells"), 800, Header, Times(Wide("A", ",1", 19_000), 500));
        yield return File("4 million cells with no header", "The column has no header, and is ignored.", 800,
            "id;quality;price\n", Each(5_000, row => $"A;9;1{string.Concat(Each(795, k => $";{((row * 795) + k) % 9_973}"))}\n"));
        yield return File("3 million parts", Passed("row 1000005", "1,000,000 parts"), 900, Parts, Times("A,b,1\n", 3_000_000));
        yield return File("4 million steps of demand", Passed("row 523", "520 steps of demand"), 10,
            "from,factor\n", Times("1,1\n", 4_000_000));
        yield return File("3 million open orders", Passed("row 100003", "100,000 open orders"), 100,
            "component,at,quantity\n", Times("a,1,1\n", 3_000_000));
        yield return File("100,000 open orders of one component", "has 100,000 open orders; the limit is 520.", 700,
            "id,quality,price,cost\nA,9,1,1\ncomponent,at,quantity\n", Times("A,4 March 2027,1\n", 100_000));
        yield return File("a million unknown parts", Full, 3650, Parts, Each(1_000_000, k => $"A,b{k % 20_000},1\n"));
        yield return File("a wide table of parts, nearly empty", "The family has no demand.", 280,
            $"id,cost,holding\n{string.Concat(Each(20_000, k => $"c{k},1,1\n"))}"
                + $"id,quality,price{string.Concat(Each(20_000, k => $",c{k}"))}\n",
            Each(5_000, k => $"P{k},9,1,1\n"));
        yield return File("cells that are nearly numbers or names", "has no price", 350, Header,
            Times(Wide("A,x,", $",{new string('-', 60)}k,1{new string(' ', 60)}1k,a{new string('_', 90)}k", 17), 5_000));
        yield return new("csv", "a legacy code page", Passed("row 1, column A", "4,000,000 characters in a row"), 40, () => Legacy("", ""));
        yield return new("csv", "UTF-16", Passed("row 1", "20,100 columns"), 30,
            () => Text("", Times(",", 9_000_000), "", Encoding.Unicode));

        static WorstFile File(string shape, string refusal, int megabytes, string start, IEnumerable<string> rest) =>
            new("csv", shape, refusal, megabytes, () => Text(start, rest, ""));
    }

    private static IEnumerable<WorstFile> Feed()
    {
        yield return File("19 million commas", Passed("row 2", "20,100 columns"), 20, Times(",", Huge));
        yield return File("4 million rows", "row 200002: The feed passes the limit of 200,000 rows.", 150, Times("a,1\n", 4_000_000));
        yield return File("9 million cells", "row 212: The feed passes the limit of 4,000,000 cells.", 800,
            Times(Wide("a", ",1", 19_000), 500));
        yield return File("200,000 bad rows", Full, 250, Times("a,x\n", 200_000));
        yield return File("200,000 long ids, the last given twice", "is already given in row 2.", 750,
            Each(200_000, k => $"{k % 199_999:D90},1\n"));
        yield return new("feed", "200,000 open orders of one component", "passes the limit of 520 open orders.", 1200,
            () => Text("id,onOrder,due\n", Times("a,1,1\n", 200_000), ""));

        static WorstFile File(string shape, string refusal, int megabytes, IEnumerable<string> rows) =>
            new("feed", shape, refusal, megabytes, () => Text("id,cost\n", rows, ""));
    }

    private static IEnumerable<WorstFile> Xlsx()
    {
        const string Row2 = "sheet Products, row 2";
        const string Shared = "the workbook's shared texts";
        const string Styles = "the workbook's styles";
        const string Damaged = "The workbook is damaged";
        string[] lastString = ["<row><c t='s'><v>9999999</v></c></row>"];
        yield return Book("5 million empty rows", Passed("sheet Products, row 1100001", "1,100,000 rows in a sheet"), 10,
            new() { Rows = Times("<row/>", 5_000_000) });
        yield return Book("one huge cell", Passed($"{Row2}, column A", "1 MB in one text or XML tag"), 10,
            new() { Rows = Within("<row><c t='str'><v>", Times("x", Huge), "</v></c></row>").Prepend(ProductsRow) });
        yield return Book("one huge attribute", Passed(Row2, "1 MB in one text or XML tag"), 20,
            new() { Rows = Within("<row><c r='", Times("x", Huge), "'/></row>").Prepend(ProductsRow) });
        yield return Book("a million runs in a cell", TooLong, 10,
            new() { Rows = Within("<row><c t='inlineStr'>", Times("<t>xx</t>", 1_000_000), "</c></row>").Prepend(ProductsRow) });
        yield return Book("deep nesting", Passed("sheet Products, row 1", "64 levels of XML"), 10,
            new() { Rows = Times("<a>", 5_000_000) });
        yield return Book("a million names of tags", Passed("sheet Products, row 1", "100,000 characters in the names of XML tags"), 20,
            new() { Rows = Each(1_000_000, k => $"<a{k}/>") });
        yield return Book("many attributes", Passed("sheet Products, row 1", "200 attributes in an XML tag"), 20,
            new() { Rows = Times($"<a {string.Concat(Each(10_000, k => $"a{k}='' "))}/>", 100) });
        yield return Book("rows within rows", Damaged, 10, new() { Rows = Times("<row/><c><v>1</v></c>", 1_000_000) });
        yield return Book("far-away cells", "Sheet Products, row 1040000, column XFD: The column has no header", 50, new()
        {
            Rows = Each(5_000, k => $"<row r='{1_040_000 + k}'><c><v>{k}</v></c><c r='XFD{1_040_000 + k}'><v>1</v></c></row>")
                .Prepend(ProductsRow),
        });
        yield return Book("10 million cells", Passed("sheet Products, row 252", "4,000,000 cells"), 700,
            new() { Rows = Times($"<row>{string.Concat(Times("<c><v>1</v></c>", 16_000))}</row>", 625).Prepend(ProductsRow) });
        yield return Book("5 million shared texts", Passed(Shared, "2,000,000 texts"), 250,
            new() { Rows = lastString, Strings = Times("<si/>", 5_000_000) });
        yield return Book("long shared texts", Passed(Shared, "48 MB of text in cells"), 250,
            new() { Rows = lastString, Strings = Each(150_000, k => $"<si><t>{k:D480}</t></si>") });
        yield return Book("a long shared text in every row", TooLong, 70, new()
        {
            Rows = Times("<row><c t='s'><v>0</v></c></row>", 4_000).Prepend(ProductsRow),
            Strings = Within("<si><t>", Times("_x0041_", 100_000), "</t></si>"),
        });
        yield return Book("long ids of components and parts", "The file passes the limit of 50,000 different ids", 550, new()
        {
            Rows = Each(20_000, k => WorstWorkbook.Row($"{k}".PadRight(490, 'c'), "1", "1"))
                .Prepend(WorstWorkbook.Row("id", "cost", "holding"))
                .Append(ProductsRow + WorstWorkbook.Row("A", "9", "1") + WorstWorkbook.Row("product", "component", "count"))
                .Concat(Each(60_000, k => WorstWorkbook.Row("A", $"{k}".PadRight(490, 'p'), "1"))),
        });
        yield return Book("3 million styles", Passed(Styles, "1,000,000 styles"), 20,
            new() { Styles = Within("<cellXfs>", Times("<xf/>", 3_000_000), "</cellXfs>") });
        yield return Book("400,000 number formats", Passed(Styles, "10,000 number formats"), 20,
            new() { Styles = Within("<numFmts>", Each(400_000, k => $"<numFmt numFmtId='{k}' formatCode='0'/>"), "</numFmts>") });
        yield return Book("30 MB of fonts", Passed(Styles, "20 MB unpacked"), 10, new() { Styles = Times("<font/>", 4_500_000) });
        yield return Book("300,000 sheets", Passed("the workbook's list of sheets", "1,000 sheets"), 10,
            new() { Sheets = Times(WorstWorkbook.Sheet, 300_000) });
        yield return Book("one sheet listed 1,000 times", Damaged, 10,
            new() { Sheets = Times(WorstWorkbook.Sheet, 1_000), Rows = Times("<row/>", 1_000_000) });
        yield return Book("100,000 packed files", Passed("the workbook", "10,000 files packed in a workbook"), 10,
            new() { MoreFiles = 100_000 });
        yield return Book("100,000 relationships", Passed("the workbook's list of files", "2 MB unpacked"), 10,
            new() { MoreRelationships = Each(100_000, k => WorstWorkbook.Link($"r{k}", "image", "a")) });
        yield return Book("2 million merged ranges", Passed("sheet Products", "1,000,000 merged ranges"), 150,
            new() { Merges = Times("<mergeCell ref='A1:A2'/>", 2_000_000) });
        yield return Book("merges that fill 3 million parts",
            Passed("sheet Products, row 3", "1,000,000 parts in columns with merged cells"), 20, new()
            {
                Rows = Times(WorstWorkbook.Row("A", "9", "1"), 5_000).Prepend(
                WorstWorkbook.Row("id", "cost", "holding") + WorstWorkbook.Row("c", "1", "1")
                + WorstWorkbook.Row(["id", "quality", "price", .. Enumerable.Repeat("c", 700)])),
                Merges = Each(676, k => $"{(char)('A' + (k / 26))}{(char)('A' + (k % 26))}")
                .Select(column => $"<mergeCell ref='{column}4:{column}5003'/>"),
            });

        static WorstFile Book(string shape, string refusal, int megabytes, WorstWorkbook book) =>
            new("xlsx", shape, refusal, megabytes, book.Write);
    }

    private static string Passed(string place, string limit) => $"{place}: The file passes the limit of {limit}.";

    private static string Components(int count) => $"demand,1\nid,cost,holding\n{string.Concat(Each(count, k => $"c{k},0,1\n"))}";

    private static string Wide(string first, string cell, int count) => $"{first}{string.Concat(Times(cell, count))}\n";

    private static IEnumerable<string> Each(int count, Func<int, string> piece) => Enumerable.Range(0, count).Select(piece);

    private static IEnumerable<string> Within(string start, IEnumerable<string> middle, string end) => middle.Prepend(start).Append(end);

    /// <summary>One piece many times over, in blocks, which are quicker to write.</summary>
    private static IEnumerable<string> Times(string piece, int count)
    {
        int inBlock = Math.Clamp(10_000 / piece.Length, 1, count);
        string block = string.Concat(Enumerable.Repeat(piece, inBlock));
        for (int left = count; left > 0; left -= inBlock)
        {
            yield return block[..(piece.Length * Math.Min(left, inBlock))];
        }
    }

    /// <summary>An apostrophe stands for a double quote.</summary>
    private static byte[] Text(string start, IEnumerable<string> middle, string end, Encoding? encoding = null)
    {
        using var content = new MemoryStream();
        foreach (string piece in Within(start, middle, end))
        {
            content.Write((encoding ?? Encoding.UTF8).GetBytes(piece.Replace('\'', '"')));
        }

        return content.ToArray();
    }

    /// <summary>The byte 0x80 is the euro sign of Windows-1252, which takes three bytes in UTF-8.</summary>
    private static byte[] Legacy(string start, string end) => Text(start, Times("\u0080", Huge), end, Encoding.Latin1);
}
