using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Ato.Files.Pages;
using ClosedXML.Excel;

namespace Ato.Files.Tests;

public class LogitOutputTests(TestBrowser browser) : IClassFixture<TestBrowser>
{
    private const string VerticalTerms = "(?i)qualit|keener|hull|customer type";

    /// <summary>
    /// Of 1,000 customers the full range sells 100 A and 400 B, and earns 5,000 - 4,000. B loses money, and without it A wins
    /// 0.1 / 0.6 of them all. So a sixth of B's customers go to A, and the other 333 are lost.
    /// </summary>
    private static readonly Family Pair = Repository.Parse("""
        {"demand": 100, "timeUnit": "day", "seasonLength": 10, "customers": {"model": "logit", "loyalty": 0},
         "products": [{"id": "A", "price": 100, "cost": 50, "holding": 0, "share": 0.1, "segment": "<town>"},
                      {"id": "B", "price": 100, "cost": 110, "holding": 0, "share": 0.4, "segment": "trail"}]}
        """);

    /// <summary>The paper's customers move to B once A is gone, and it then sells several times its past 100.</summary>
    private static readonly Family Vertical = Repository.Parse("""
        {"demand": 100, "seasonLength": 10,
         "products": [{"id": "A", "price": 100, "cost": 99, "holding": 0, "share": 0.5},
                      {"id": "B", "price": 110, "cost": 10, "holding": 0, "share": 0.1}]}
        """);

    [Fact]
    public void Report_Logit_SaysWhereCustomersGoAndHowManyAreLost()
    {
        byte[] page = PlanFiles.Write(Planner.Solve(Pair), Pair, Format.Html);

        string html = Decode(page);
        Assert.DoesNotMatch(VerticalTerms, html);
        Assert.DoesNotContain("<town>", Encoding.UTF8.GetString(page));
        Assert.Contains("<town>", SectionOf(html, "offer"));
        Assert.Contains("B: 16.7% move to another segment", SectionOf(html, "switching"));
        Assert.Contains("B: 83.3% are lost", SectionOf(html, "switching"));
        Assert.Contains("A (16.7%)", SectionOf(html, "switching"));
        Assert.Contains(">lost</text>", SectionOf(html, "customers"));
        Assert.Contains("No product must sell 3 or more times", SectionOf(html, "volume-figures"));
        Assert.Contains("loses about 333 of the 500 customers", SectionOf(html, "customers"));
        Assert.Contains("would earn 1,000. This plan earns 7,333 (733.3%) more.", SectionOf(html, "past-range"));
    }

    [Fact]
    public void Report_DemandProfileAndLaunch_CountsTheCustomersAndDrawsTheFullRangeAsAMean()
    {
        var family = Repository.Parse("""
            {"demand": 100, "seasonLength": 10, "customers": {"model": "logit", "loyalty": 0}, "demandProfile": [{"from": 5, "factor": 3}],
             "products": [{"id": "A", "price": 100, "cost": 50, "holding": 0, "share": 0.1},
                          {"id": "B", "price": 100, "cost": 110, "holding": 0, "share": 0.4, "availableFrom": 5}]}
            """);

        string section = SectionOf(Html(Planner.Solve(family), family), "customers");

        // The full range sells 500 / 6 + 1,500 / 2, and the plan 2,000 / 6.
        Assert.Contains("loses about 500 of the 833 customers", section);
        Assert.Contains("would win on average", section);
        Assert.DoesNotContain(Colours.Lost, section);
        Assert.DoesNotContain(">lost</text>", section);
    }

    [Fact]
    public void Report_PapersCustomersFromShares_MarksTheProductThatMustSellSeveralTimesItsPast()
    {
        string html = Html(Planner.Solve(Vertical), Vertical);

        Assert.Matches("""class="marked"><td class="">B<""", SectionOf(html, "volume-figures"));
        Assert.Equal(1, Regex.Count(html, "class=\"marked\""));
        Assert.Contains("must sell 3 or more times", SectionOf(html, "volumes"));
        Assert.Empty(SectionOf(html, "switching"));
    }

    [Fact]
    public void AgainstPastRange_OverBudget_SaysThatTheRangeIsNoOption()
    {
        var family = Pair.With(draft => draft with { Budget = 20_000 });

        Assert.Contains("would pass the budget", PlanWords.AgainstPastRange(Planner.Solve(family), family)[0]);
    }

    [Fact]
    public void Report_UncertainDemand_ComparesMeans()
    {
        var family = Pair.With(draft => draft with { DemandCv = 0.2 });

        string html = Html(Planner.Solve(family), family);

        Assert.Matches("buying for the forecast, would (earn|lose) [0-9,.]+ on average", SectionOf(html, "past-range"));
        Assert.Matches("A sells out at [^<]+, for lack of its own part", html);
        Assert.DoesNotMatch(VerticalTerms, html);
    }

    [Fact]
    public void Outputs_StoredPlanWithNoPastRange_LeaveTheComparisonOut()
    {
        foreach (var family in new[] { Pair, Vertical })
        {
            var plan = Planner.Solve(family) with { PastRange = null };

            using var book = new XLWorkbook(new MemoryStream(PlanFiles.Write(plan, family, Format.Xlsx)));

            Assert.DoesNotContain("last season's range", Html(plan, family));
            Assert.False(book.Worksheets.Contains("Past range"));
            Assert.Empty(PlanWords.AgainstPastRange(plan, family));
        }
    }

    [Fact]
    public void Workbook_Logit_HasSegmentsSwitchingAndVolumes()
    {
        var plan = Planner.Solve(Pair);
        plan = plan with { Phases = [plan.Phases[0] with { SharesAreMeans = true }] };

        using var book = new XLWorkbook(new MemoryStream(PlanFiles.Write(plan, Pair, Format.Xlsx)));

        Assert.Equal("segment", book.Worksheet("Offer").Cell("C1").GetString());
        Assert.Equal(5.0 / 6, book.Worksheet("Switching").Cell("G2").GetDouble(), 1e-6);
        Assert.Equal("yes", book.Worksheet("Phases").Cell("F2").GetString());
        var row = book.Worksheet("Past range").RowsUsed().Single(row => row.Cell(1).GetString() == "A");
        Assert.Equal(100, row.Cell(3).GetDouble(), 1e-6);
        Assert.Equal(1000.0 / 6, row.Cell(4).GetDouble(), 1e-6);
    }

    [Fact]
    public void Workbook_WithTheNewResultSheets_ReadsBackWithoutRemarksOnThem()
    {
        var plan = Planner.Solve(Vertical);
        var switching = new Switching(0, new Dictionary<string, double> { ["B"] = 1 }, 1, 0, 0);
        plan = plan with { Products = [plan.Products[0] with { Switching = switching }, plan.Products[1]] };

        var read = Reading.Family(PlanFiles.Write(plan, Vertical, Format.Xlsx));

        Assert.Equal(Vertical.Content(), read.Content());
        Assert.DoesNotMatch("Past range|Switching", string.Concat(read.Warnings));
    }

    [Fact]
    public void Tornado_Logit_SaysHowLoyaltyMovesAndWhyPricesAreMissing()
    {
        var plan = Planner.Solve(Pair) with { Explanation = new([], [], [], [new Sensitivity("loyalty", -5, 7)], IsComplete: true) };
        var elastic = Pair.With(draft => draft with { Customers = draft.Customers! with { PriceElasticity = 3 } });

        string html = Html(plan, Pair);

        Assert.Contains("loyalty 0.1 higher: 7", html);
        foreach (string notes in new[] { html, string.Concat(InsightTables.Of(plan, Pair).Single().Comments) })
        {
            Assert.Contains("Loyalty moves by 0.1", notes);
            Assert.Contains("no priceElasticity", notes);
        }

        Assert.DoesNotContain("no priceElasticity", Html(plan, elastic));
    }

    [Theory]
    [InlineData(-5, 7, 1)]
    [InlineData(-5, -7, 2)]
    [InlineData(5, 7, 2)]
    public void Tornado_BothChangesOnOneSide_DrawsOneBarUnderTheOther(double lower, double higher, int lanes)
    {
        var plan = Planner.Solve(Pair) with { Explanation = new([], [], [], [new Sensitivity("demand", lower, higher)], IsComplete: true) };

        var bars = Regex.Matches(SectionOf(Html(plan, Pair), "tornado"), "<rect class=\"mark\"[^>]* y=\"([^\"]+)\"");

        Assert.Equal(2, bars.Count);
        Assert.Equal(lanes, bars.DistinctBy(bar => bar.Groups[1].Value).Count());
    }

    [BrowserFact]
    public async Task Report_ManyProductsAndSegments_CapsItsBarsAndFitsAPhone()
    {
        var products = Enumerable.Range(0, 90).Select(k =>
            $$"""{"id": "Product-{{k}}", "price": 100, "cost": 50, "holding": {{k / 9}}, "share": 0.005, "segment": "s{{k % 30}}"}""");
        var family = Repository.Parse($$"""
            {"demand": 100, "seasonLength": 10, "customers": {"model": "logit", "loyalty": 0.3},
             "products": [{{string.Join(',', products)}}]}
            """);

        await using var page = await browser.OpenAsync(PlanFiles.Write(Planner.Solve(family), family, Format.Html), width: 360);

        Assert.Equal(20, (await page.QuerySelectorAllAsync("#switching tbody tr")).Length);
        Assert.Equal(2 * 20, (await page.QuerySelectorAllAsync("#volumes rect.mark")).Length);
        Assert.Equal(24 + 1, (await page.QuerySelectorAllAsync("#customers polygon")).Length);
        Assert.Equal(360, await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"));
    }

    private static string Html(Plan plan, Family family) => Decode(PlanFiles.Write(plan, family, Format.Html));

    private static string Decode(byte[] page) => WebUtility.HtmlDecode(Encoding.UTF8.GetString(page));

    private static string SectionOf(string html, string id) => Regex.Match(html, $"(?s)<section id=\"{id}\".*?</section>").Value;
}
