using System.Text.Json.Nodes;

namespace Ato.Cli.Tests;

public sealed class ValidateCommandTests : IDisposable
{
    private const string Header = "demand,100\nid,quality,price,cost,holding,Zorblax\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Table_ManyProducts_IsCutUnlessAllIsAskedFor()
    {
        string path = scratch.Write("a.csv", Header + string.Concat(Enumerable.Range(1, 30).Select(k => $"[P{k}],{100 + k},50,10,1,7\n")));

        var cut = await Outcome.OfAsync("validate", path);
        var whole = await Outcome.OfAsync("validate", path, "--all");

        Assert.StartsWith("a is valid: 30 products and 30 components.", cut.Out);
        Assert.Matches(@"\[P25\] +│ +0 │ +0 │ +10 │ +10 │ +1 │ +50 │ +40 │ +80% │", cut.Out);
        Assert.EndsWith("5 more products not shown.\n--all shows everything.\n", cut.Out.ReplaceLineEndings("\n"));
        Assert.Contains("Zorblax", cut.Error);
        Assert.Contains("[P30]", whole.Out);
        Assert.DoesNotContain("not shown", whole.Out);
    }

    [Theory]
    [InlineData("50", 0)]
    [InlineData("-50", 2)]
    public async Task Table_GoodOrBadFamily_ShowsHowItWasRead(string price, int code)
    {
        var outcome = await Outcome.OfAsync("validate", scratch.Write("a.csv", $"{Header}A,100,{price},10,1,7"));

        Assert.Equal(code, outcome.Code);
        Assert.Matches("│ demand +│ demand +│ 100 +│", outcome.Out);
        Assert.Contains("Table of products at row 2, with 1 row", outcome.Out);
        Assert.Matches("│ C +│ price +│ price +│", outcome.Out);
        Assert.Matches(@"│ F +│ Zorblax +│ \(ignored\) +│", outcome.Out);
        Assert.Equal(code == 0, outcome.Out.Contains("Each unit", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("50", 0)]
    [InlineData("-50", 2)]
    public async Task Json_GoodOrBadFamily_IsAllOfStandardOutput(string price, int code)
    {
        var outcome = await Outcome.OfAsync("validate", scratch.Write("a.csv", $"{Header}A,100,{price},10,1,7"), "--format", "json");

        var json = JsonNode.Parse(outcome.Out)!;
        Assert.Equal((code, code == 0), (outcome.Code, (bool)json["valid"]!));
        Assert.Contains("Zorblax", (string?)json["warnings"]![0]);
        Assert.Equal(code == 0 ? [40] : [], json["products"]!.AsArray().Select(product => (double)product!["margin"]!));
        Assert.Equal(code == 0 ? [] : ["/products/0/price"], json["problems"]!.AsArray().Select(problem => (string)problem!["path"]!));
    }

    [Fact]
    public async Task Scenarios_SecondFileOfAnotherFormat_IsNamed()
    {
        string path = scratch.Write("s.json", "%PDF-1.4");

        var outcome = await Outcome.OfAsync("scenarios", Repository.SamplePath("bikes.csv"), path);

        Assert.Equal(2, outcome.Code);
        Assert.Contains("This is a PDF document, not a JSON file.", outcome.Error);
    }
}
