using System.Text;
using System.Text.Json.Nodes;
using Ato.Files.Input;

namespace Ato.Files.Tests;

public class FamilyCheckTests
{
    private const string Bikes = """
        {
          "demand": 100, "currency": "EUR", "timeUnit": "week",
          "common": {"cost": 7, "holding": 0.5},
          "components": [
            {"id": "spoke", "cost": 0.5, "holding": 0.01},
            {"id": "rim", "cost": 12, "holding": 0.2},
            {"id": "wheel", "parts": {"spoke": 32, "rim": 1}}
          ],
          "products": [
            {"id": "Bike", "quality": 400, "price": 200, "parts": {"wheel": 2, "spoke": 4}, "cost": 35, "holding": 1},
            {"id": "Unicycle", "quality": 100, "price": 70, "parts": {"wheel": 1}}
          ]
        }
        """;

    private static readonly FileLayout Layout = new(
        [new FoundSetting("row 1", "Customers a week", "demand", "100")],
        [new FoundTable("products", "row 3", 2, [new("A", "SKU", "id"), new("B", "Colour", null)])],
        ["Row 4: grams are converted to kilograms."]);

    [Fact]
    public void Products_SeveralLevels_HaveTheirRolledUpCostAndMargin()
    {
        var check = FamilyCheck.Of(Encoding.UTF8.GetBytes(Bikes), "bikes.json", Repository.Today, Method.Exact);

        // A wheel costs 32 × 0.5 + 12 = 28, and holding it costs 32 × 0.01 + 0.2 = 0.52.
        Assert.Equal(
            [new ProductCost("Bike", 58, 7, 35, 100, 2.58, 200, 100), new ProductCost("Unicycle", 28, 7, 0, 35, 1.02, 70, 35)],
            check.Products.Select(product => product with { Holding = Math.Round(product.Holding, 9) }));
        var table = Assert.Single(check.Tables(all: false));
        Assert.Equal("Each unit, in EUR", table.Name);
        Assert.Equal("Holding per week", table.Columns[5].Header);
        Assert.Equal(["Bike", "58", "7", "35", "100", "2.58", "200", "100", "50%"], table.Texts.First());
    }

    [Fact]
    public void Tables_Layout_ShowEachSettingColumnAndConversion()
    {
        var tables = Check(Layout).Tables(all: false);

        Assert.Equal(
            ["Settings", "Table of products at row 3, with 2 rows", "Conversions", "Each unit, in EUR"],
            tables.Select(table => table.Name));
        Assert.Equal([["row 1", "Customers a week", "demand", "100"]], tables[0].Texts);
        Assert.Equal([["A", "SKU", "id"], ["B", "Colour", "(ignored)"]], tables[1].Texts);
        Assert.Equal([["Row 4: grams are converted to kilograms."]], tables[2].Texts);
        Assert.All(tables, table => Assert.Empty(table.Comments));
    }

    [Fact]
    public void Tables_LongLists_AreCutButKeepIgnoredColumns()
    {
        FoundColumn[] columns = [.. Enumerable.Range(0, 60).Select(k => new FoundColumn($"{k}", $"part {k}", k == 59 ? null : "count"))];
        var check = Check(new FileLayout(
            [.. Enumerable.Repeat(Layout.Settings[0], 26)],
            [.. Enumerable.Repeat(new FoundTable("parts", "row 1", 1, columns), 13)],
            [.. Enumerable.Repeat("A conversion.", 30)]));

        var cut = check.Tables(all: false);
        var whole = check.Tables(all: true);

        Assert.Equal(["1 more setting not shown."], cut[0].Comments);
        Assert.Equal(["59", "part 59", "(ignored)"], cut[1].Texts.Last());
        Assert.Equal(["35 more columns not shown.", "3 more tables not shown."], cut[10].Comments);
        Assert.Equal(["5 more conversions not shown."], cut[11].Comments);
        Assert.Equal([26, .. Enumerable.Repeat(60, 13), 30, 2], whole.Select(table => table.Rows.Count()));
        Assert.All(whole, table => Assert.Empty(table.Comments));
    }

    [Fact]
    public void Json_FamilyThatBreaksARule_HasItsProblemsWarningsAndLayout()
    {
        var check = Check(Layout, draft => draft with { Demand = -1 });

        var json = JsonNode.Parse(Json.Write(check))!;
        Assert.False((bool)json["valid"]!);
        Assert.Equal("/demand", (string?)Assert.Single(json["problems"]!.AsArray())!["path"]);
        Assert.Equal("Colour is ignored.", (string?)Assert.Single(json["warnings"]!.AsArray()));
        Assert.Equal("""{"letter":"B","header":"Colour"}""", json["layout"]!["tables"]![0]!["columns"]![1]!.ToJsonString());
        Assert.Empty(json["products"]!.AsArray());
        Assert.Empty(check.Summary());
        Assert.Equal(3, check.Tables(all: false).Count);
    }

    [Fact]
    public void Of_FileThatCannotBeRead_IsNotValid()
    {
        var check = FamilyCheck.Of("%PDF-1.4"u8.ToArray(), "a.csv", Repository.Today, Method.Exact);

        Assert.False(check.Valid);
        Assert.Contains("PDF", Assert.Single(check.Problems).Detail);
        Assert.Empty(check.Tables(all: true));
    }

    [Fact]
    public void Of_MethodThatCannotPlanTheFamily_IsNotValidButHasCosts()
    {
        var check = FamilyCheck.Of(Repository.CaseBytes("limits/budget"), null, Repository.Today, Method.Paper);

        Assert.False(check.Valid);
        Assert.Empty(check.Summary());
        Assert.Equal(Repository.Case("limits/budget").Products.Count, check.Products.Count);
    }

    private static FamilyCheck Check(FileLayout layout, Func<FamilyDraft, FamilyDraft>? change = null)
    {
        var draft = Repository.Parse(Bikes).Draft;
        var reading = new FamilyReading(change?.Invoke(draft) ?? draft, [], ["Colour is ignored."], _ => null) { Layout = layout };
        return FamilyCheck.Of(new FamilyFile(reading), Repository.Today, Method.Exact);
    }
}
