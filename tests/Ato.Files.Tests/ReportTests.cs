using PuppeteerSharp;

namespace Ato.Files.Tests;

public class ReportTests(TestBrowser browser) : IClassFixture<TestBrowser>
{
    [BrowserFact]
    public async Task Report_PapersExample_ShowsItsFiguresAndDrawsThemToScale()
    {
        await using var page = await OpenAsync(Repository.Case("paper/table1-1450"), width: 1000);

        Assert.Equal(["Offer P1, P2 and P3."], await TextsAsync(page, ".lead"));
        Assert.Equal(["2,110,836", "Proven optimal: no plan earns more."], await TextsAsync(page, "#profit dd"));
        Assert.Equal(["5.45", "2.5", "1.59"], await TextsAsync(page, "#offer td:nth-child(3)"));
        Assert.Equal(
            ["timeline", "customers", "stock", "prices", "waterfall"],
            await page.EvaluateExpressionAsync<string[]>("[...document.querySelectorAll('section.chart')].map(s => s.id)"));

        // From the top: P3 until 35/22, P2 from then until 2.5, P1 until 60/11.
        double[] bars = await WidthsAsync(page, "#timeline rect.mark");
        Assert.Equal(35.0 / 22 / (60.0 / 11), bars[0] / bars[2], 0.005);
        Assert.Equal((2.5 - (35.0 / 22)) / (60.0 / 11), bars[1] / bars[2], 0.005);
        Assert.Single(await WidthsAsync(page, "#timeline rect.waiting"));
        Assert.Contains("P3: 18.2% of potential customers", await TextsAsync(page, "#customers rect title"));
        Assert.Equal(4, (await WidthsAsync(page, "#stock polyline")).Count(width => width > 100));
        Assert.Equal(3, (await WidthsAsync(page, "#prices circle.mark")).Length);
        double[] steps = await WidthsAsync(page, "#waterfall rect");
        Assert.Equal(steps[0], steps[1] + steps[2] + steps[3], tolerance: 1);
        Assert.Empty(browser.Requests);
    }

    [BrowserFact]
    public async Task Report_SomePartsInStock_ListsWhatToOrderFirst()
    {
        await using var page = await OpenAsync(
            Repository.Case("paper/table1-1450").With(f => f with { Common = f.Common! with { OnHand = 1e6, Salvage = f.Common.Cost } }),
            width: 1000);

        Assert.Equal(["P1", "P2", "P3", "common"], await TextsAsync(page, "#buy tbody tr > :first-child"));
    }

    [BrowserFact]
    public async Task Report_PartRunsOut_ShowsThePauseInEveryChart()
    {
        // It sells 50 a day, so the 600 last for 12 days. From day 20 it sells 100 a day, to the end at day 40.
        var family = Repository.Parse("""
            {"demand": 100, "timeUnit": "day", "seasonLength": 40, "timeToStart": 0, "demandProfile": [{"from": 20, "factor": 2}],
             "components": [{"id": "gpu", "cost": 10, "holding": 0.01, "onHand": 600, "leadTime": 20}],
             "products": [{"id": "Studio", "quality": 100, "price": 50, "parts": {"gpu": 1}}]}
            """);

        await using var page = await OpenAsync(family, width: 1000);

        Assert.Equal(["Studio is out from day 12 to 20, waiting for gpu."], await TextsAsync(page, "#pauses li"));
        Assert.Contains("Nothing sells from day 12 to day 20.", await TextsAsync(page, "header .warning"));
        Assert.Equal(["Studio: sells from day 0 to 12", "Studio: sells from day 20 to 40"], await TextsAsync(page, "#timeline .mark"));
        Assert.Equal(["Nothing sells from day 12 to 20"], await TextsAsync(page, "#demand .out"));
        Assert.Equal(
            ["100 potential customers per day from day 0 to 20", "200 potential customers per day from day 20 to 40"],
            await TextsAsync(page, "#demand .ground"));
        double[] bands = await WidthsAsync(page, "#customers rect.mark");
        Assert.Equal(12.0 / 20, Assert.Single(bands[..^1]) / bands[^1], 0.005);

        // The row's floor is at 1,000, and its highest stock of 2,000 is at 200.
        Assert.Equal(
            "0,760 300,1000 500,1000 500,200 1000,1000",
            await page.EvaluateExpressionAsync<string>("document.querySelector('#stock polyline').getAttribute('points')"));
        Assert.DoesNotMatch("steady|one purchase", (await TextsAsync(page, "footer"))[0]);
    }

    [BrowserFact]
    public async Task Report_PausesThatTouch_AreToldAsOne()
    {
        var family = OrderTests.Lamps.With(f => f with { SeasonStart = null });
        var plan = Planner.Solve(family);
        plan = plan with { Products = [plan.Products[0] with { Pauses = [new(2, 4, "cell"), new(4, 5, "bulb"), new(5, 9, "cell")] }] };

        await using var page = await browser.OpenAsync(PlanFiles.Write(plan, family, Format.Html), width: 1000);

        Assert.Equal(["Lamp is out from day 2 to 9, waiting for cell and bulb."], await TextsAsync(page, "#pauses li"));
    }

    [BrowserFact]
    public async Task Report_LeadTimesAndALaunch_SaysWhatEachProductWaitsFor()
    {
        var family = Repository.Case("calendar/lead-times")
            .With(f => f with { Products = [f.Products[0] with { AvailableFrom = new SeasonTime(5) }, f.Products[3]] });

        await using var page = await OpenAsync(family, width: 1000);

        Assert.Equal(
            ["Studio is not on sale until day 25, waiting for gpu.", "Air is not on sale until its launch, day 5."],
            await TextsAsync(page, "#pauses li"));
    }

    [BrowserFact]
    public async Task Report_Suppliers_MarksWhatToOrderToday()
    {
        await using var page = await OpenAsync(OrderTests.Lamps, width: 360);

        const string Hidden = "(rows => rows.scrollWidth - rows.clientWidth)(document.querySelector('#orders .rows'))";
        Assert.Equal(0, await page.EvaluateExpressionAsync<int>(Hidden));
        Assert.Equal(["2,400", "1 of 4 orders."], await TextsAsync(page, "#next dd"));
        Assert.Equal(["Zed", "cell", "today", "2027-01-06", "1,200", "2,400"], await TextsAsync(page, "#orders .marked td"));
        Assert.Equal(["=<b>Acme", "Zed", "(no supplier)"], await TextsAsync(page, "#suppliers td:first-child"));
    }

    [BrowserFact]
    public async Task Report_OnAPhone_FitsTheScreenAtAnySize()
    {
        var large = Repository.Case("bench/tight-500");
        Family[] families =
        [
            Repository.Case("paper/jianshe"),
            Repository.Case("calendar/mid-season"),
            OrderTests.Lamps,
            large,
            large.With(
                f => f with
                {
                    Products =
                    [
                        .. f.Products.Select(
                            (p, k) => p with { Id = new string('W', 150) + k, MinDuration = 1 + (k / 10.0), MaxDuration = 1 + (k / 10.0) }),
                    ],
                }),
            large.With(f => f with { Customers = new() { Max = 0.01 } }),
        ];
        foreach (var family in families)
        {
            await using var page = await OpenAsync(family, width: 360);

            Assert.Equal(360, await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"));
            Assert.Empty(await page.EvaluateExpressionAsync<string[]>("""
                [...document.querySelectorAll('svg text')]
                    .filter(t => { const r = t.getBoundingClientRect(); return r.left < 0 || r.right > 360 || r.height < 11; })
                    .map(t => t.textContent)
                """));
            Assert.Equal(family.Products.Count, (await WidthsAsync(page, "#prices circle")).Length);
            Assert.DoesNotContain("NaN", await page.GetContentAsync());
        }
    }

    [BrowserFact]
    public async Task Report_Printed_HoldsTheWholePurchaseList()
    {
        await using var page = await OpenAsync(Repository.Case("bench/tight-200"), width: 700);
        const string Hidden = "(rows => rows.scrollHeight - rows.clientHeight)(document.querySelector('#buy .rows'))";
        Assert.True(await page.EvaluateExpressionAsync<int>(Hidden) > 0);

        await page.EmulateMediaTypeAsync(PuppeteerSharp.Media.MediaType.Print);

        Assert.Equal(0, await page.EvaluateExpressionAsync<int>(Hidden));
    }

    [BrowserFact]
    public async Task Report_IdsLikeMarkup_StayText()
    {
        string[] ids = ["<b>x", "</title><script>a()</script>", "\"><img src=x>{{ 1 }}"];
        var family = Repository.Case("paper/table1-1450")
            .With(f => f with { Name = ids[1], Currency = ids[0], Products = [.. f.Products.Zip(ids, (p, id) => p with { Id = id })] });

        await using var page = await OpenAsync(family, width: 1000);

        Assert.Equal(ids, await TextsAsync(page, "#offer td:first-child"));
        Assert.Empty(await TextsAsync(page, "b, script, img"));
    }

    [BrowserFact]
    public async Task Comparison_ScenariosAndASweep_ChartsBothAndKeepsNamesAsText()
    {
        var (comparison, _) = await ScenarioTests.CompareAsync("""
            {"scenarios": [{"name": "<b>x", "changes": [{"field": "demand", "factor": 2}]}],
             "sweeps": [{"product": "P1", "field": "price", "from": 1350, "to": 1500, "step": 50}]}
            """);

        await using var page = await browser.OpenAsync(comparison.Write(Format.Html), width: 360);

        Assert.Equal(["<b>x: 2,110,836"], await TextsAsync(page, "#named rect title"));
        Assert.Equal(
            ["1350: 1,851,893", "1400: 1,866,348", "1450: 2,110,836", "1500: 2,414,866"],
            await TextsAsync(page, "#sweep-0 circle title"));
        Assert.Equal(360, await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"));
    }

    [BrowserFact]
    public async Task Report_ExplainedAndSimulated_DrawsTheTornadoAndTheHistogram()
    {
        var family = Repository.Case("limits/gpu-shortage");
        var plan = Explainer.Explain(family, Planner.Solve(family), new SolveOptions());
        var simulator = new Simulator(family, plan, new SimulationOptions(100, DemandCv: 0.2));

        await using var report = await browser.OpenAsync(PlanFiles.Write(plan, family, Format.Html), width: 360);
        await using var risk = await browser.OpenAsync(
            SimulationFiles.Write(
                simulator.Summarise(Replications.Join([.. Enumerable.Range(0, 100).Select(k => simulator.Run(k))])),
                Format.Html),
            width: 360);

        Assert.Equal(["gpu largest purchase", "400", "400", "yes"], (await TextsAsync(report, "#limits td"))[..4]);
        Assert.Equal(2 * plan.Explanation!.Tornado.Count, (await WidthsAsync(report, "#tornado rect")).Length);
        Assert.Equal(
            100,
            (await TextsAsync(risk, "#histogram rect title"))
                .Sum(tip => int.Parse(tip.Split(' ')[^2], System.Globalization.CultureInfo.InvariantCulture)));
        Assert.All(
            await Task.WhenAll(
                new[] { report, risk }.Select(page => page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"))),
            width => Assert.Equal(360, width));
        Assert.Empty(Reading.Family(PlanFiles.Write(plan, family, Format.Xlsx)).Warnings);
    }

    private static Task<string[]> TextsAsync(IPage page, string selector) =>
        page.EvaluateFunctionAsync<string[]>("s => [...document.querySelectorAll(s)].map(e => e.textContent)", selector);

    private static Task<double[]> WidthsAsync(IPage page, string selector) =>
        page.EvaluateFunctionAsync<double[]>("s => [...document.querySelectorAll(s)].map(e => e.getBoundingClientRect().width)", selector);

    private Task<IPage> OpenAsync(Family family, int width) =>
        browser.OpenAsync(PlanFiles.Write(Planner.Solve(family), family, Format.Html), width);
}
