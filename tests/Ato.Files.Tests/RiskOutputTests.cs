using System.Net;
using System.Text;
using ClosedXML.Excel;
using PuppeteerSharp;

namespace Ato.Files.Tests;

public class RiskOutputTests(TestBrowser browser) : IClassFixture<TestBrowser>
{
    private const string ClaimsOfProof = "(?i)proven|optimal|feasible|% above";

    private static readonly Family Laptops = Repository.Case("risk/laptops");
    private static readonly Lazy<Plan> Uncertain = new(() => Planner.Solve(Laptops));

    /// <summary>It sells 50 a day for 10 days, at a margin of 40.</summary>
    private static readonly Family Lamps = Repository.Parse("""
        {"demand": 100, "timeUnit": "day", "seasonLength": 10, "components": [{"id": "bulb", "cost": 10, "holding": 0}],
         "products": [{"id": "Lamp", "quality": 100, "price": 50, "parts": {"bulb": 1}}]}
        """);

    [BrowserFact]
    public async Task Report_UncertainDemand_LeadsWithBothRangesAndDrawsThemToOneScale()
    {
        var risk = Uncertain.Value.Risk!;

        await using var page = await browser.OpenAsync(PlanFiles.Write(Uncertain.Value, Laptops, Format.Html), width: 360);

        string[] outlook = await TextsAsync(page, ".outlook");
        Assert.Contains($"between {Words.Whole(risk.P10)} and {Words.Whole(risk.P90)}", outlook[0]);
        Assert.Contains("promises 1,013,102", outlook[1]);
        Assert.Contains($"{Words.Percent(risk.KnownDemandPlan.ChanceOfLoss)} lose money", outlook[1]);
        double[] spans = await page.EvaluateExpressionAsync<double[]>(
            "[...document.querySelectorAll('#risk rect.span')].map(e => e.getBoundingClientRect().width)");
        Assert.Equal((risk.P90 - risk.P10) / (risk.KnownDemandPlan.P90 - risk.KnownDemandPlan.P10), spans[0] / spans[1], 0.005);
        Assert.Equal(risk.Components.Select(component => component.Reason), await TextsAsync(page, "#changes td.prose"));
        Assert.Single(await TextsAsync(page, "#caution td"), cell => cell.Contains("this plan", StringComparison.Ordinal));
        Assert.Empty(await TextsAsync(page, "#timeline rect.waiting"));
        Assert.Equal(2, (await TextsAsync(page, "#timeline rect.out")).Count(tip => tip.Contains("sells out", StringComparison.Ordinal)));
        Assert.All(await TextsAsync(page, "#timeline h2, #stock h2"), heading => Assert.EndsWith("just as forecast", heading));
        Assert.DoesNotMatch(ClaimsOfProof, await page.EvaluateExpressionAsync<string>("document.body.textContent"));
        Assert.Equal(360, await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"));
    }

    [Fact]
    public void Report_SearchCutShort_HasNoTradeOff()
    {
        var plan = Uncertain.Value with { Risk = Uncertain.Value.Risk! with { TradeOff = [] } };

        Assert.DoesNotContain("What caution costs", Html(plan, Laptops));
    }

    [Fact]
    public void Workbook_UncertainDemand_HasARiskSheetAndReadsBackWithoutWarnings()
    {
        var risk = Uncertain.Value.Risk!;
        byte[] content = PlanFiles.Write(Uncertain.Value, Laptops, Format.Xlsx);

        using var book = new XLWorkbook(new MemoryStream(content));

        var bad = book.Worksheet("Risk").RowsUsed().Single(row => row.Cell(1).GetString() == "A bad season (1 in 10 is worse)");
        Assert.Equal(risk.P10, bad.Cell(2).GetDouble(), 0.01);
        Assert.Equal(risk.KnownDemandPlan.P10, bad.Cell(3).GetDouble(), 0.01);
        Assert.Equal("Mean profit", book.Worksheet("Summary").Cell("A3").GetString());
        Assert.Empty(Reading.Family(content).Warnings);
    }

    [Fact]
    public void Outlook_KnownDemand_GivesTheNewsvendorsMeanAndBadSeason()
    {
        // The profit is 25,000 min(level, 1) - 5,000. A gamma level of shape 25 has E min(level, 1) = 0.92048 and a P10 of 0.75377.
        string line = Assert.Single(PlanWords.Outlook(Planner.Solve(Lamps), Lamps));

        Assert.Matches("assumes that demand is known.*about 18,000 on average, and 1 season in 10 earns under 13,[89]00", line);
    }

    [Fact]
    public void Outlook_EmptyPlanOrOwnList_SaysNothing()
    {
        var dear = Lamps.With(f => f with { Components = [f.Components[0] with { Cost = 60 }] });
        var own = Planner.SolveFor(Lamps, [new OwnOrder("bulb", 400)]);

        Assert.Empty(PlanWords.Outlook(Planner.Solve(dear), dear));
        Assert.Empty(PlanWords.Outlook(own, Lamps));
        Assert.Contains("Your own purchase list", Html(own, Lamps));
    }

    [Fact]
    public void Tables_KeepBelowStockAndOrders_SayHowMuchToSellOff()
    {
        var family = Lamps.With(f => f with
        {
            Components = [f.Components[0] with { OnHand = 300, OnOrder = [new(new SeasonTime(2), 200)] }],
        });
        var plan = Planner.SolveFor(family, [new OwnOrder("bulb", 100)]);
        var selling = plan with { Components = [plan.Components[0] with { Keep = 450 }] };

        Assert.DoesNotContain(InsightTables.Of(plan, family), table => table.Name == "Sell off");
        Assert.Equal(["bulb", "600", "450", "150"], InsightTables.Of(selling, family).Single(t => t.Name == "Sell off").Texts.Single());
    }

    [Theory]
    [InlineData(true, true, "-2,500|0|-2,000|2,000")]
    [InlineData(true, false, "-2,500|0")]
    [InlineData(false, true, "-2,000|2,000")]
    public void Tornado_EitherViewOrBoth_LabelsThoseThatItHas(bool placed, bool replanned, string expected)
    {
        // A tenth fewer customers leave 50 bulbs: that loses their price once they are bought, and only their margin before.
        var plan = Explainer.Explain(Lamps, Planner.Solve(Lamps), new SolveOptions());
        var demand = plan.Explanation!.Tornado.Single(bar => bar.Name == "demand");
        demand = placed ? demand : demand with { CommittedLower = null, CommittedHigher = null };
        demand = replanned ? demand : demand with { Lower = null, Higher = null };
        plan = plan with { Explanation = plan.Explanation with { Tornado = [demand] } };

        string html = Html(plan, Lamps);

        Assert.Equal($"demand|{expected}", string.Join('|', InsightTables.Of(plan, Lamps).Last().Texts.Single()));
        Assert.Equal(placed, html.Contains("With these orders already placed", StringComparison.Ordinal));
        Assert.Equal(replanned, html.Contains("If you could plan again", StringComparison.Ordinal));
    }

    [Fact]
    public void Simulation_OwnList_SaysSoInEachOutputWithWhatAtoAdds()
    {
        var simulator = new Simulator(Lamps, Planner.SolveFor(Lamps, [new OwnOrder("bulb", 400)]), new SimulationOptions(2));
        var simulation = simulator.Summarise(Replications.Join([simulator.Run(0), simulator.Run(1)])) with
        {
            Profit = new Spread(15_000, 14_900, 15_100, 12_000, 15_500, 16_000),
            ProfitOfAtoPlan = new Spread(18_000, 17_800, 18_200, 13_000, 18_500, 22_000),
        };

        string lead = SimulationFiles.Lead(simulation);
        string html = WebUtility.HtmlDecode(Encoding.UTF8.GetString(SimulationFiles.Write(simulation, Format.Html)));

        Assert.StartsWith("In 8 seasons of 10, your own purchase list earns between 12,000 and 16,000.", lead);
        Assert.Contains("ato's plan earns 18,000 on average, which is 3,000 more", lead);
        Assert.Contains("which is 3,000 more", html);
        Assert.Contains("This mean is known to within 100,", html);
        Assert.Contains("What ato's plan adds,3000", Encoding.UTF8.GetString(SimulationFiles.Write(simulation, Format.Csv)));
        Assert.Equal(
            ["Profit of your list", "12,000", "15,500", "16,000", "15,000", "100"],
            SimulationFiles.Tables(simulation)[0].Texts.First());
    }

    [Fact]
    public async Task Comparison_UncertainDemand_GivesMeansAndNoWarningOfProof()
    {
        var plan = Uncertain.Value;
        await using var comparison = new Comparison(Laptops, new ScenarioSet([], []), json: null);
        var result = new ScenarioResult("base", "feasible", plan.Profit, Plan: plan);
        await comparison.AddAsync([result, result with { Name = "same" }]);

        string html = Encoding.UTF8.GetString(comparison.Write(Format.Html));

        Assert.Contains("Mean profit", html);
        Assert.Contains(Words.Whole(plan.Risk!.P10), html);
        Assert.DoesNotMatch(ClaimsOfProof, html);
    }

    [Fact]
    public void Digest_UncertainDemand_BlamesNoTimeLimit()
    {
        var change = PlanChange.Between("laptops.json", "run", before: null, Uncertain.Value);
        var digest = new Digest(Repository.Today, "night", new FeedReport("absent", [], []), [change], [], []);

        string html = Encoding.UTF8.GetString(Json.Read<Digest>(digest.Write(Format.Json)).Write(Format.Html));

        Assert.Contains("For laptops.json, demand is uncertain", html);
        Assert.DoesNotMatch(ClaimsOfProof, html);
    }

    private static string Html(Plan plan, Family family) => Encoding.UTF8.GetString(PlanFiles.Write(plan, family, Format.Html));

    private static Task<string[]> TextsAsync(IPage page, string selector) =>
        page.EvaluateFunctionAsync<string[]>("s => [...document.querySelectorAll(s)].map(e => e.textContent)", selector);
}
