using System.Text.Json.Nodes;

namespace Ato.Cli.Tests;

public sealed class TodayTests : IDisposable
{
    private const string Dated = """
        {"demand": 100, "timeUnit": "week", "seasonStart": "2020-03-02", "seasonEnd": "2020-05-11",
         "products": [{"id": "A", "quality": 200, "price": 100, "cost": 40, "holding": 0}]}
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("2020-01-01", 30_000)]
    [InlineData("2020-04-06", 15_000)]
    [InlineData("0001-01-01", 30_000)]
    [InlineData("9999-12-31", 0)]
    public async Task Solve_PlansWhatIsLeftOnThatDay(string today, double profit) =>
        Assert.Equal(profit, (double)(await JsonAsync("solve", "--today", today))["profit"]!, 1e-3);

    [Fact]
    public async Task ScenariosSimulateAndValidate_TakeTheDay()
    {
        string sweep = scratch.Write("sweep.json", """{"sweeps": [{"field": "capacity", "values": [20]}]}""");

        var comparison = await JsonAsync("scenarios", sweep, "--today", "2020-04-06");
        var simulation = await JsonAsync("simulate", "--runs", "10", "--today", "2020-04-06");

        Assert.Equal(15_000, (double)comparison["base"]!["profit"]!, 1e-3);
        Assert.Equal(6_000, (double)comparison["scenarios"]![0]!["profit"]!, 1.0);
        Assert.Equal(15_000, (double)simulation["plan"]!["profit"]!, 1e-3);
        Assert.Empty((await JsonAsync("validate", "--today", "2020-04-06"))["warnings"]!.AsArray());
        Assert.NotEmpty((await JsonAsync("validate"))["warnings"]!.AsArray());
    }

    [Theory]
    [InlineData("run", "03/04/2027")]
    [InlineData("solve", "2027-02-30")]
    [InlineData("validate", "tomorrow")]
    public async Task Today_ThatIsNoDate_IsRefused(string command, string text)
    {
        var outcome = await Outcome.OfAsync(command, scratch.Write("dated.json", Dated), "--today", text);

        Assert.NotEqual(0, outcome.Code);
        Assert.Contains($"--today must be a date as year-month-day, such as 2027-03-31, but is \"{text}\".", outcome.Error);
    }

    private async Task<JsonNode> JsonAsync(string command, params string[] args)
    {
        var outcome = await Outcome.OfAsync([command, scratch.Write("dated.json", Dated), .. args, "--format", "json"]);
        Assert.True(outcome.Code == 0, outcome.Error);
        return JsonNode.Parse(outcome.Out)!;
    }
}
