using System.Text;
using System.Text.Json.Nodes;
using Ato.Files.Nightly;
using Ato.Files.Plans;

namespace Ato.Files.Tests;

/// <summary>The season sells 200 lamps at a margin of 40, whether or not their bulbs have been paid for.</summary>
public class SeasonProfitTests
{
    private static readonly Family Before = Lamps(onHand: 0);
    private static readonly Family After = Lamps(onHand: 100);

    [Fact]
    public void Report_LeadsWithItOnlyWhereItDiffers()
    {
        var tiles = PlanReport.Of(Planner.Solve(After), After).Tiles.Take(2).Select(tile => (tile.Label, tile.Value));

        Assert.Equal([("Season profit", "8,000"), ("Profit from here on", "9,000")], tiles);
        Assert.Equal("Profit", PlanReport.Of(Planner.Solve(Before), Before).Tiles[0].Label);
    }

    [Fact]
    public void Digest_PartsPaidFor_IsNoChange()
    {
        var digest = DigestOf(Planner.Solve(Before), Planner.Solve(After));

        Assert.Equal(["a.json", "8,000", "0", "9,000"], Changed(digest)[..4]);
        Assert.EndsWith("reason,seasonProfit,previousSeasonProfit", Encoding.UTF8.GetString(digest.Write(Format.Csv)).Split('\n')[0].Trim());
        Assert.Equal(9_000, Json.Read<Digest>(digest.Write(Format.Json)).Changed[0].Profit, 0.1);
    }

    [Fact]
    public void Digest_AfterAPlanOfAnEarlierRelease_ClaimsNoChange() =>
        Assert.Equal("not known", Changed(DigestOf(Planner.Solve(Before) with { SeasonProfit = null }, Planner.Solve(After)))[2]);

    [Fact]
    public void Digest_SmallGapAndManyAlerts_ListsThreeAndDoesNotWarn()
    {
        var plan = Planner.Solve(After) with
        {
            Status = PlanStatus.Feasible,
            UpperBound = 9_002,
            Warnings = [],
            Alerts = [.. Enumerable.Range(0, 5).Select(k => new Alert(AlertKind.Cancel, 9 - k, $"Cancel order {k}."))],
        };
        var digest = DigestOf(null, plan) with { Alerts = FamilyAlert.Of("a.json", plan) };

        var page = DigestPage.Of(Json.Read<Digest>(digest.Write(Format.Json)));

        Assert.Equal(["9", "8", "7"], page.Sections.Single(section => section.Id == "alerts").Rows.Select(row => row[1]));
        Assert.Empty(page.Warnings);
        Assert.NotEmpty(digest.Write(Format.Xlsx));
    }

    [Fact]
    public async Task Comparison_MoreStock_IsNoGain_AndKeepsNoSchedule()
    {
        var set = ScenarioFile.Parse("""
            {"scenarios": [{"name": "Stocked", "changes": [{"component": "bulb", "field": "onHand", "value": 100}]}]}
            """u8.ToArray()).Set;
        using var json = new MemoryStream();
        await using var comparison = new Comparison(Before, set, json);
        await comparison.AddAsync(Enumerable.Range(0, 2).Select(k => ScenarioResult.Solve(new(Before), set, k, new SolveOptions())));
        await comparison.CompleteAsync();
        var stocked = JsonNode.Parse(json.ToArray())!["scenarios"]![0]!;

        Assert.Equal("Stocked: the season profit stays the same.", comparison.Page.Lead);
        Assert.Equal(1_000, (double)stocked["change"]!, 0.1);
        Assert.Equal(0, (double)stocked["seasonChange"]!, 0.1);
        Assert.Empty(comparison.Warnings);
        Assert.Null(stocked["plan"]!["schedule"]);
        Assert.NotEmpty(comparison.Write(Format.Xlsx));
    }

    private static Family Lamps(int onHand) => Repository.Parse($$$"""
        {"demand": 100, "timeUnit": "week", "seasonLength": 4, "deliverEvery": 2,
         "components": [{"id": "bulb", "cost": 10, "holding": 0.00001, "onHand": {{{onHand}}} }],
         "products": [{"id": "Lamp", "quality": 100, "price": 50, "parts": {"bulb": 1}}]}
        """);

    private static Digest DigestOf(Plan? before, Plan after) =>
        new(Repository.Today, "run", new FeedReport("absent", [], []), [PlanChange.Between("a.json", "run", before, after)], [], []);

    private static string[] Changed(Digest digest) => DigestPage.Of(digest).Sections.Single(section => section.Id == "changed").Rows[0];
}
