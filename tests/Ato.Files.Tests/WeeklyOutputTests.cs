using System.Text;
using System.Text.Json.Nodes;
using Ato.Files.Pages;
using Ato.Files.Plans;
using ClosedXML.Excel;
using PuppeteerSharp;

namespace Ato.Files.Tests;

/// <summary>The schedule, the alerts and the hold-backs of a plan that is made week by week.</summary>
public class WeeklyOutputTests(TestBrowser browser) : IClassFixture<TestBrowser>
{
    private const string City = "=<b>City";

    private static readonly Family Comeback = Repository.Parse(
        Encoding.UTF8.GetString(Repository.CaseBytes("weeks/comeback"))
            .Replace("\"id\": \"City\"", $"\"id\": \"{City}\"", StringComparison.Ordinal));

    private static readonly Plan Plan = Planner.Solve(Comeback);

    [BrowserFact]
    public async Task Report_HoldBack_IsToldApartFromWaiting()
    {
        await using var page = await browser.OpenAsync(PlanFiles.Write(Plan, Comeback, Format.Html), width: 360);

        Assert.StartsWith($"Hold {City} back until week 12, to keep motor", (await TextsAsync(page, "#hold-backs li"))[0]);
        Assert.StartsWith($"{City} is held back until week 12", (await TextsAsync(page, "#pauses li"))[0]);
        Assert.Single(await TextsAsync(page, "#timeline rect.held"));
        Assert.Single(await TextsAsync(page, "#stock rect.held"));
        Assert.Equal(12, (await TextsAsync(page, "#schedule td.held")).Length);
        Assert.Equal(["motor stock", " arrives", " used"], await TextsAsync(page, "#part-schedule tbody th"));
        Assert.Equal(Plan.Alerts!.Select(alert => alert.Message), await TextsAsync(page, "#alerts td.prose"));
        Assert.Empty(await TextsAsync(page, "b"));
    }

    [BrowserFact]
    public async Task Report_OnAPhone_ScrollsTheGridUnderItsNames()
    {
        await using var page = await browser.OpenAsync(PlanFiles.Write(Plan, Comeback, Format.Html), width: 360);
        const string Left = "document.querySelector('#schedule tbody th').getBoundingClientRect().left";
        double before = await page.EvaluateExpressionAsync<double>(Left);

        Assert.Equal(300, await page.EvaluateExpressionAsync<int>("(g => (g.scrollLeft = 300, g.scrollLeft))(schedule.lastElementChild)"));
        Assert.Equal(before, await page.EvaluateExpressionAsync<double>(Left));
        Assert.Equal(360, await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"));
    }

    [Fact]
    public void Workbook_HasTheScheduleAsNumbers_AndReadsBackAsItsFamily()
    {
        byte[] content = PlanFiles.Write(Plan, Comeback, Format.Xlsx);
        using var book = new XLWorkbook(new MemoryStream(content));
        var rows = book.Worksheet("Schedule").RowsUsed().Where(row => row.Cell(2).GetString() == City).ToList();
        var read = Reading.Family(content);

        Assert.Equal(["units", "quota"], rows.Select(row => row.Cell(3).GetString()));
        Assert.Equal(Plan.Products[0].Units, rows[0].CellsUsed().Skip(3).Sum(cell => cell.GetDouble()), 0.01);
        Assert.Equal(0, rows[1].Cell(4).GetDouble());
        Assert.False(rows[0].Cell(2).HasFormula);
        Assert.Equal(Plan.Alerts![0].Message, book.Worksheet("Alerts").Cell("C2").GetString());
        Assert.Equal(Comeback.Content(), read.Content());
        Assert.Empty(read.Warnings);
    }

    [Fact]
    public void Report_PlanOfAnEarlierRelease_HasNoneOfTheNewSections()
    {
        var json = JsonNode.Parse(Json.Write(Plan))!.AsObject();
        Assert.All(["schedule", "alerts", "rationing", "seasonProfit"], key => Assert.True(json.Remove(key)));
        json["products"]![0]!.AsObject().Remove("pauses");
        var stored = Json.Read<Plan>(Encoding.UTF8.GetBytes(json.ToJsonString()));

        var page = PlanReport.Of(stored, Comeback);

        Assert.Equal(("offer", "Profit"), (page.Sections[0].Id, page.Tiles[0].Label));
        Assert.DoesNotContain(page.Sections, section => section.Grid is not null);
        Assert.NotEmpty(PlanFiles.Write(stored, Comeback, Format.Xlsx));
    }

    [Fact]
    public void Report_LongSchedule_IsCutAndPointsToTheWorkbook()
    {
        var plan = Plan with { Schedule = [.. Enumerable.Range(0, 300).Select(k => Plan.Schedule![0] with { Start = k, End = k + 1 })] };

        var section = SectionOf(plan, Comeback, "schedule");

        Assert.Equal(120, section.Grid!.Columns.Count);
        Assert.EndsWith("The grid stops at week 120. The workbook has it all.", section.Note);
        Assert.Equal(303, ScheduleSheet.Of(plan, Comeback).Columns.Count);
    }

    [Fact]
    public void Report_ManyAlerts_LeadsWithEight()
    {
        var plan = Plan with { Alerts = [.. Enumerable.Range(0, 11).Select(k => new Alert(AlertKind.Delay, 100 - k, "Delay it."))] };

        Assert.Equal(8, PlanReport.Of(plan, Comeback).Sections[0].Rows.Count);
        Assert.Equal(3, SectionOf(plan, Comeback, "more-alerts").Rows.Count);
    }

    [Fact]
    public void Report_VerticalCustomersAndAFullLine_StacksSharesAndDrawsTheLoad()
    {
        // 50 a week would buy, and the line builds 40.
        var family = Repository.Parse("""
            {"demand": 100, "timeUnit": "week", "seasonLength": 4, "capacity": 40,
             "products": [{"id": "Lamp", "quality": 100, "price": 50, "cost": 10, "holding": 0.1, "assemblyCost": 5, "fixedCost": 7}]}
            """);
        var plan = Planner.Solve(family);

        Assert.Equal("share of potential customers", SectionOf(plan, family, "customers").Chart!.YTitle);
        Assert.Equal("Assembly is full for 4 of the 4 weeks.", SectionOf(plan, family, "load").Note);
        Assert.Equal(new GridCell("40", "full", "full"), SectionOf(plan, family, "schedule").Grid!.Rows[0].Cells[0]);
        Assert.Equal(
            [("Assembly", -800), ("Fixed costs", -7)],
            PlanWords.Deductions(plan).Skip(2).Select(step => (step.Name, Math.Round(step.Amount))));
        Assert.Contains("Assembly can build 40 units per week", PlanReport.Of(plan, family).Footer);
    }

    [Fact]
    public void Report_Quotas_AreToldByStretchAndMarked()
    {
        var limits = new Dictionary<int, double> { [14] = 40, [15] = 45, [20] = 30 };
        var schedule = Plan.Schedule!.Select((entry, week) => limits.TryGetValue(week, out double most)
            ? entry with { Products = new Dictionary<string, ScheduledProduct> { ["Cargo"] = new(most) { Quota = most } } }
            : entry);
        var plan = Plan with { Schedule = [.. schedule] };

        Assert.Equal(
            "Of Cargo, sell at most 40 to 45 a week from week 14 to 16 and at most 30 a week from week 20 to 21.",
            PlanWords.HoldBacks(plan, Comeback)[0]);
        Assert.Equal(new GridCell("40", "quota", "max 40"), SectionOf(plan, Comeback, "schedule").Grid!.Rows[^1].Cells[14]);
    }

    [Fact]
    public void Report_ProductBuiltOnlyForOrders_IsInTheOfferAndTheDecision()
    {
        var family = Repository.Parse("""
            {"demand": 100, "timeUnit": "week", "seasonLength": 4, "customerOrders": [{"product": "Old", "at": 1, "quantity": 5}],
             "products": [{"id": "Lamp", "quality": 100, "price": 50, "cost": 10, "holding": 0.1},
                          {"id": "Old", "quality": 60, "price": 55, "cost": 10, "holding": 0.1}]}
            """);
        var plan = Planner.Solve(family);

        Assert.Equal("Offer Lamp. Build Old only for customer orders.", PlanWords.Decision(plan));
        Assert.Equal(["Old", "55", "", "orders only", "5"], SectionOf(plan, family, "offer").Rows[1]);
    }

    [Theory]
    [InlineData(1.000181, SearchEnding.Finished, "No plan earns more than 0.02% above this one.")]
    [InlineData(1.02, SearchEnding.Finished, "Not proven")]
    [InlineData(1.000181, SearchEnding.TimeLimit, "Not proven")]
    public void Proof_IsCalmOnlyForASmallGapAtTheSearchsEnd(double bound, SearchEnding ended, string start) =>
        Assert.StartsWith(start, PlanWords.Proof(Plan with { Status = PlanStatus.Feasible, Ended = ended, UpperBound = bound * Plan.Profit }));

    private static Section SectionOf(Plan plan, Family family, string id) =>
        PlanReport.Of(plan, family).Sections.Single(section => section.Id == id);

    private static Task<string[]> TextsAsync(IPage page, string selector) =>
        page.EvaluateFunctionAsync<string[]>("s => [...document.querySelectorAll(s)].map(e => e.textContent)", selector);
}
