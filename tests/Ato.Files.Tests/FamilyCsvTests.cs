using System.Text;

namespace Ato.Files.Tests;

public class FamilyCsvTests
{
    private const string Clean = """
        demand,10000
        common cost,600
        common holding,35

        id,quality,price,cost,holding
        A,1900,1450,550,20.5
        B,2300,1800.25,850,40
        """;

    static FamilyCsvTests() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static TheoryData<string> Variations =>
    [
        Clean.Replace(',', '\t'),
        Clean.Replace(',', '|'),
        Clean.Replace(',', ';').Replace('.', ','),
        "sep=;\n" + Clean.Replace(',', ';'),
        Clean.ReplaceLineEndings("\r"),
        Clean.ReplaceLineEndings(",,\r\n"),
        Clean.Replace(",", " ,\u00A0 "),
        Clean.ToUpperInvariant(),
        "Spring range\n# exported, 1, 2\n\n" + Clean.Replace("\nB,", "\n,,,\n \nB,") + "\n\n\n",
        string.Join('\n', Clean.Split('\n').Select(line => "," + line)),
        string.Join('\n', Clean.Split('\n').Select(line => $"\"{line.Replace(",", "\",\"")}\"")),
        Clean.Replace("1450", "\"$1,450.00\"").Replace("1800.25", "\"$ 1,800.25\"").Replace("10000", "\"10,000\""),
        Clean.Replace(',', ';')
            .Replace("20.5", "20,5").Replace("1450", "1.450 €").Replace("1800.25", "1\u202F800,25 EUR").Replace("10000", "10.000"),
        Clean.Replace("1450", "CHF 1'450").Replace("1900", "1.9E+03").Replace("550", "５５０").Replace("850", "=\"850\""),
        Clean.Replace("id,quality,price,cost,holding", "SKU, Quality ,Selling Price (USD),Unit_Cost,holding cost per unit")
            .Replace("common cost", "Common Cost:"),
        """
        Holding,Price,ID,Cost,Quality
        20.5,1450,A,550,1900
        40,1800.25,B,850,2300

        Demand,10000
        commonCost,600,the chassis
        common_holding: 35
        """,
    ];

    [Theory]
    [MemberData(nameof(Variations))]
    public void Read_AsPeopleSaveIt_GivesTheCleanFamilyWithNoWarning(string text)
    {
        var family = Repository.Parse(text);

        Assert.Equal(Repository.Parse(Clean).Content(), family.Content());
        Assert.Empty(family.Warnings);
    }

    [Theory]
    [InlineData("example")]
    [InlineData("jianshe")]
    [InlineData("laptops")]
    [InlineData("tight-10")]
    public void Read_Sample_EqualsItsJson(string name) => Assert.Equal(
        Reading.Family(File.ReadAllBytes(Repository.SamplePath($"{name}.json"))).Content(),
        Reading.Family(File.ReadAllBytes(Repository.SamplePath($"{name}.csv"))).Content());

    [Theory]
    [InlineData(Format.Csv)]
    [InlineData(Format.Xlsx)]
    public void Template_EachFormat_IsTheSameFamily(Format format) =>
        Assert.Equal(Reading.Family(FamilyTemplate.Write(Format.Json)).Content(), Reading.Family(FamilyTemplate.Write(format)).Content());

    [Theory]
    [InlineData("utf-8", true, "嘉陵 🏍")]
    [InlineData("utf-16", true, "Café")]
    [InlineData("utf-16", false, "Café")]
    [InlineData("utf-16BE", false, "Ноутбук")]
    [InlineData("utf-32", true, "Café")]
    [InlineData("windows-1252", false, "Größe € Café")]
    [InlineData("windows-1251", false, "Ноутбук базовый для офиса")]
    [InlineData("shift_jis", false, "ノートパソコンの標準モデルです")]
    public void Read_AnyEncoding_KeepsTheIds(string name, bool mark, string id)
    {
        var encoding = Encoding.GetEncoding(name);

        var family = Reading.Family([.. mark ? encoding.Preamble : [], .. encoding.GetBytes(Clean.Replace("\nA,", $"\n{id},"))]);

        Assert.Equal(id, family.Products[0].Id);
        Assert.Equal(
            name.StartsWith("utf", StringComparison.Ordinal) ? 0 : 1,
            family.Warnings.Count(warning => warning.Contains("not UTF-8", StringComparison.Ordinal)));
    }

    [Fact]
    public void Read_DeclaredEncoding_IsNoGuess()
    {
        var family = Reading.Family(Encoding.GetEncoding(1250).GetBytes("encoding,windows-1250\n" + Clean.Replace("\nA,", "\nŁódź,")));

        Assert.Equal(("Łódź", 0), (family.Products[0].Id, family.Warnings.Count));
    }

    [Theory]
    [InlineData("007", "007")]
    [InlineData("=\"007\"", "007")]
    [InlineData("1E5", "1E5")]
    [InlineData("#1", "#1")]
    [InlineData("budget", "budget")]
    [InlineData("\"15\"\" screen, black\"", "15\" screen, black")]
    [InlineData("15\" screen", "15\" screen")]
    [InlineData("'=1+1", "=1+1")]
    public void Read_OddId_StaysAsWritten(string cell, string id) =>
        Assert.Equal(id, Repository.Parse(Clean.Replace("\nA,", $"\n{cell},")).Products[0].Id);

    [Theory]
    [InlineData("2027-03-04")]
    [InlineData("2027/3/4")]
    [InlineData("20270304")]
    [InlineData("04.03.2027")]
    [InlineData("4 March 2027")]
    [InlineData("\"March 4th, 2027\"")]
    [InlineData("04-Mar-27")]
    [InlineData("2027-03-04T23:30:00-08:00")]
    [InlineData("2027年3月4日")]
    [InlineData("46450")]
    public void Read_UsualDate_IsThatDay(string date) =>
        Assert.Equal(new DateOnly(2027, 3, 4), Repository.Parse($"season end,{date}\n{Clean}").Draft.SeasonEnd);

    [Theory]
    [InlineData("31/03/2027")]
    [InlineData("3/31/27")]
    public void Read_DateWithOneReading_IsThatDay(string date) =>
        Assert.Equal(new DateOnly(2027, 3, 31), Repository.Parse($"season end,{date}\n{Clean}").Draft.SeasonEnd);

    [Theory]
    [InlineData("share", "5.8282%")]
    [InlineData("Share (%)", "5.8282")]
    public void Read_Percentage_IsAFraction(string header, string cell) =>
        Near.Equal(0.058282, Repository.Parse($"demand,1\nid,{header},price,holding\nA,{cell},10,1").Draft.Products[0].Share, 1e-15);

    [Theory]
    [InlineData("demand;100\nid;quality;price;holding\nA;1900;1,450;2", "row 3, column C (price)", "could be 1450 or 1.45")]
    [InlineData("demand\t100\nid\tquality\tprice\tholding\nA\t1900\t1.450\t2", "row 3, column C (price)", "ambiguous")]
    [InlineData("season end,03/04/2027\n" + Clean, "row 1, column B (season end)", "3 April 2027 or 4 March 2027")]
    [InlineData("season end,March 2027\n" + Clean, "row 1, column B", "not a date")]
    [InlineData(Clean + "\nC,3000,2,350,1350,75", "row 8, column F", "more cells than the header")]
    [InlineData(Clean + "\nC,3000,12 pcs,1350,75", "row 8, column C (price)", "not a number")]
    [InlineData(Clean + "\nC,3000,(5),1350,75", "row 8, column C (price)", "above 0, but is -5")]
    [InlineData(Clean + "\nC,3000,,1350,75", "row 8, column C (price)", "has no price")]
    [InlineData(Clean + "\nA,3000,2350,1350,75", "row 8, column A (id)", "duplicate")]
    [InlineData(Clean + "\nC,3000,$2350,€1350,75", "row 8, column D (cost)", "one currency")]
    [InlineData(Clean + "\n\"C,3000,2350,1350,75\nD,4000,3000,1350,75", "row 8, column A", "quote")]
    [InlineData(Clean + "\n\nproduct,component,count\nA,ram,1", "row 10, column B (component)", "unknown part")]
    [InlineData(Clean + "\n\nproduct,component,count\nZ,ram,1", "row 10, column A (product)", "no product \"Z\"")]
    [InlineData("season length,1,000\n" + Clean, "row 1, column B", "two numbers")]
    [InlineData("seson length,90\n" + Clean, "row 1, column A", "Did you mean \"seasonLength\"?")]
    [InlineData("demand,5\n" + Clean, "row 2, column B", "already set in row 1")]
    [InlineData("demand,1\nid,quality,Preis,holding\nA,9,1,1\nB,9,1,1", "row 2", "no price column. Not recognised: \"Preis\"")]
    [InlineData("demand,1\nid,quality,price,holding,cots\nA,9,1,1,1", "row 2, column E", "Did you mean \"cost\"?")]
    [InlineData("demand,1\nid,quality,list price,selling price,holding\nA,9,2,1,1", "row 2, column C", "both give the price")]
    [InlineData("demand,1\nid,quality,price,holding,max duration\nA,9,1,1,-", "row 3, column E", "0 or no limit")]
    public void Read_BadOrAmbiguous_NamesTheCellAndTheCause(string text, string place, string cause)
    {
        var problem = Assert.Single(Reading.Problems(text));

        Assert.StartsWith(place, problem.Place);
        Assert.Contains(cause, problem.Detail);
    }

    [Fact]
    public void Read_PurchasingLimits_UnderTheirUsualNames()
    {
        var family = Repository.Parse(
            "demand,1\nBudget,500\ncommon cost,2\ncommon holding,1\ncommon MOQ,40\n"
            + "id,quality,price,cost,Stock on hand,Salvage value,Max order,Setup cost\nA,90,10,3,7,1,60,25");

        var own = family.Components[1];
        Assert.Equal(
            (500, 40, 7, 1, 60, 25),
            (family.Budget, family.Components[0].MinOrder, own.OnHand, own.Salvage, own.MaxPurchase, family.Products[0].FixedCost));
    }

    [Fact]
    public void Read_DeclaredSeparator_SettlesTheDoubt() =>
        Assert.Equal(
            1.45,
            Repository.Parse("decimal separator;comma\ndemand;100\nid;quality;price;holding\nA;1900;1,450;2").Products[0].Price);

    [Theory]
    [InlineData("id,quality,price,cost,holding,Colour\nA,1900,1450,1,1,red", "column F: The column \"Colour\" is ignored.")]
    [InlineData("id,quality,price,cost,holding\nA,1900,\"1,450\",1,1", "\"1,450\" is read as 1450")]
    [InlineData("id,quality,price,cost,holding (per year)\nA,1900,1450,1,1", "not converted")]
    [InlineData("id,quality,price,cost,holding\nA,1900,1450,1,2%", "here 0.02")]
    [InlineData("id,quality,price,cost,holding\nA,1900,1450,1,1\nTotal,,1450,1,1", "totals is ignored")]
    [InlineData("id,quality,price,cost,holding\nA,1900,1450,1,1\n\nPrices exclude tax", "ignored as a note")]
    [InlineData("Author,Purchasing\nid,quality,price,cost,holding\nA,1900,1450,1,1", "\"Author\" is not a setting")]
    public void Read_SomethingIgnoredOrAssumed_Warns(string table, string warning)
    {
        var family = Repository.Parse($"demand,1\n{table}");

        Assert.Equal(1450, Assert.Single(family.Products).Price);
        Assert.Contains(warning, Assert.Single(family.Warnings));
    }

    [Fact]
    public void Read_GapInACostColumn_Warns() =>
        Assert.Equal("No cost is given for A, so it counts as 0.", Assert.Single(Repository.Parse(Clean.Replace("550", "")).Warnings));

    [Fact]
    public void Read_FarPastTheLimit_StopsAtIt()
    {
        var problem = Assert.Single(Reading.Problems(Clean + string.Concat(Enumerable.Repeat("\nC,3000,2350,1350,75", 500_000))));

        Assert.Equal("row 5007: The file passes the limit of 5,000 products.", problem.ToString());
    }

    [Theory]
    [InlineData(new byte[0], "empty")]
    [InlineData(new byte[] { 0xD0, 0xCF, 0x11, 0xE0, 1 }, ".xls")]
    [InlineData(new byte[] { 0x50, 0x4B, 3, 4, 1 }, "damaged")]
    [InlineData(new byte[] { 0x89, 0x50, 0x4E, 0x47, 0, 0, 1, 2 }, "not a JSON, CSV or XLSX")]
    public void Read_NoFamilyAtAll_SaysWhatItIs(byte[] content, string cause) =>
        Assert.Contains(cause, Assert.Single(Reading.Problems(content)).Detail);

    /// <summary>Whatever a damaged file holds, the answer is a family or a list of problems.</summary>
    [Theory]
    [InlineData(Format.Json)]
    [InlineData(Format.Csv)]
    [InlineData(Format.Xlsx)]
    public void Read_RandomDamage_NeverCrashes(Format format)
    {
        var random = new Random(7);
        byte[] template = FamilyTemplate.Write(format);
        for (int k = 0; k < 1_500; k++)
        {
            byte[] content = [.. template];
            for (int hits = random.Next(1, 6); hits > 0; hits--)
            {
                content[random.Next(content.Length)] = random.Next(2) == 0 ? (byte)random.Next(256) : ",\n\"-.0;#[{"u8[random.Next(10)];
            }

            var failure = Record.Exception(() => Reading.Family(content));
            Assert.True(failure is null or InvalidInputException, $"{failure}");
        }
    }
}
