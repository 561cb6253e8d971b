using System.Text;
using System.Text.Json.Nodes;

namespace Ato.EndToEnd.Tests.Web;

/// <summary>A planner's whole job, in a real browser against the running service. It empties <c>families/</c> before each test.</summary>
[Trait("Category", "Browser")]
[Collection(nameof(OnTheService))]
public class WebAppTests(ServiceFixture fixture, TestBrowser browser)
    : IClassFixture<ServiceFixture>, IClassFixture<TestBrowser>, IAsyncLifetime
{
    private static readonly string Laptops = File.ReadAllText(Repository.SamplePath("laptops.csv"));

    private readonly Service service = fixture.Service;

    public async Task InitializeAsync()
    {
        var families = service.Container("families");
        await foreach (var blob in families.GetBlobsAsync())
        {
            await families.DeleteBlobAsync(blob.Name);
        }
    }

    public Task DisposeAsync() => Task.CompletedTask;

    [BrowserFact]
    public async Task Home_StartsFromASample_AndShowsTodaysOrdersAndTheNightsChanges()
    {
        await using var tab = await Tab.OpenAsync(browser, service);
        await tab.SeesAsync("You have none yet.");
        await tab.InspectAsync("home-empty");

        await tab.ClickAsync("Plan laptops.csv");
        await tab.SeesAsync(ProfitOf(Laptops));
        await service.PutAsync("families/desks.json", """
            {"demand": 20, "timeUnit": "day", "currency": "EUR", "timeToStart": 10, "seasonLength": 90, "products":
             [{"id": "Desk", "quality": 1000, "price": 500, "cost": 100, "holding": 0.1, "leadTime": 10, "supplier": "Timber works"}]}
            """);
        string dearer = Laptops.Replace("gpu,260", "gpu,700", StringComparison.Ordinal);
        await service.UploadAsync("feeds", "components.csv", "id,cost,family\ngpu,700,laptops.csv");
        await service.UploadAsync("families", "broken.csv", "id,price\nA,dear");
        await tab.ClickAsync("Families");
        await tab.ClickAsync("Update all plans now");
        await tab.SeesAsync("Excel workbook");
        await tab.InspectAsync("nightly");
        await service.UploadAsync("feeds", "components.csv", "id,cost,family\ngpu,260,laptops.csv");

        await tab.ClickAsync("Families");
        await tab.SeesAsync(ProfitOf(dearer), "#families");
        await tab.SeesAsync("Needs mending", "#families");
        Assert.Matches(@"Desk\s+Timber works\s+desks.json\s+900\s+90,000 EUR", await tab.SeesAsync("Timber works", "#today"));
        await tab.SeesAsync("Drops Studio", "#night");
        await tab.InspectAsync("home");

        await tab.ClickAsync("broken.csv");
        await tab.SeesAsync("This version has no plan.");
        await tab.InspectAsync("family-rejected");
        await tab.ClickAsync("See how the file was read");
        await tab.ClickAsync("Remove…");
        await tab.ClickAsync("Remove the family");
        Assert.DoesNotContain("broken.csv", await tab.SeesAsync("laptops.csv", "#families"));
        await service.Container("feeds").DeleteBlobAsync("components.csv");
    }

    [BrowserFact]
    public async Task Upload_ShowsEachProblemAtItsCell_AndAsksBeforeItReplaces()
    {
        await service.PutAsync("families/mine.csv", Laptops.Replace("demand,120", "demand,1", StringComparison.Ordinal));
        await using var tab = await Tab.OpenAsync(browser, service, "/upload");
        await tab.SeesAsync("Drop a spreadsheet");
        await tab.InspectAsync("upload");

        await tab.DropAsync("mine.csv", Laptops.Replace(",1029,", ",dear,", StringComparison.Ordinal));
        await tab.SeesAsync("C10:", "#problems");
        Assert.Equal("dear", await tab.SeesAsync("dear", "td.faulty"));
        await tab.InspectAsync("upload-problems");

        await tab.DropAsync("mine.csv", Laptops);
        Assert.Matches(@"Air\s+699\s+472\s+227", await tab.SeesAsync("Air", "#costs"));
        await tab.ClickAsync("Save and plan");
        await tab.SeesAsync("A family of this name was saved");
        await tab.InspectAsync("upload-read");
        await tab.ClickAsync("Replace and plan");
        await tab.SeesAsync(ProfitOf(Laptops));
    }

    [BrowserFact]
    public async Task Editor_TakesTypingPasteAndUndo_AndTellsTheSecondToSave()
    {
        await service.PutAsync("families/edited.csv", Laptops);
        await using var second = await Tab.OpenAsync(browser, service, "/families/edited.csv/edit");
        await second.ClickAsync("Settings");
        await second.SelectCellAsync("120");
        await second.PressAsync("6", "0", "Enter");
        await second.SeesAsync("You have unsaved edits.");
        await second.InspectAsync("editor-settings");

        await using var first = await Tab.OpenAsync(browser, service, "/families/edited.csv/edit");
        await first.SelectCellAsync("699");
        await first.PressAsync("ArrowDown", "x", "Enter");
        await first.SeesAsync("1 problem", "#checks");
        Assert.Equal("x", await first.SeesAsync("x", ".tabulator-cell.faulty"));
        await first.InspectAsync("editor-problem");
        await first.PressAsync("Control+z", "ArrowUp");
        await first.SeesAsync("Nothing has changed.");
        await first.PasteAsync("809\r\n1039\r\n");
        await first.SeesAsync("1039", ".tabulator");
        await first.ClickAsync("Components");
        await first.SelectCellAsync("260");
        await first.PressAsync("2", "5", "0");
        await first.ClickAsync("Save and plan");
        await first.SeesAsync(ProfitOf(Laptops.Replace(",799,", ",809,").Replace(",1029,", ",1039,").Replace("gpu,260", "gpu,250")));
        string? saved = await service.BlobAsync("families", "edited.csv");
        await first.ClickAsync("File");
        Assert.Equal(Laptops, Encoding.UTF8.GetString(await first.DownloadAsync("Download the uploaded original", "original edited.csv")));
        await first.InspectAsync("file");

        await second.ClickAsync("Save and plan");
        await second.SeesAsync("Somebody else has saved");
        await second.InspectAsync("editor-conflict");
        await second.ClickAsync("Save mine as a copy");
        await second.SeesAsync(ProfitOf(Laptops.Replace("demand,120", "demand,60", StringComparison.Ordinal)));
        Assert.Equal(saved, await service.BlobAsync("families", "edited.csv"));
    }

    [BrowserFact]
    public async Task Editor_WarnsOfANewPriceWithAnOldShare_UntilTheShareChangesToo()
    {
        await service.PutAsync("families/repriced.csv", "demand,100\n\nid,price,share,cost,holding\nA,500,20%,300,2\nB,900,10%,600,4\n");
        await using var tab = await Tab.OpenAsync(browser, service, "/families/repriced.csv/edit");
        await tab.SelectCellAsync("900");
        await tab.PressAsync("9", "9", "0", "Enter");

        await tab.SeesAsync("You changed the price of B, but not the market share.");
        await tab.InspectAsync("editor-repriced");

        await tab.SelectCellAsync("0.1");
        await tab.PasteAsync("0.08");
        await tab.SeesAsync("0.08", ".tabulator");
        Assert.DoesNotContain("warning under the grid", await tab.SeesAsync("You have unsaved edits."));
    }

    [BrowserFact]
    public async Task Compare_PlansInTwoCurrencies_SubtractsNoMoney()
    {
        const string Family = "demand,100\n\nid,quality,price,cost,holding\nA,1000,500,300,2\n";
        string dollars = await service.StartAsync("runs", $"currency,USD\n{Family}");
        string euros = await service.StartAsync("runs", $"currency,EUR\n{Family}");
        await Task.WhenAll(service.ResultAsync(dollars), service.ResultAsync(euros));
        await using var tab = await Tab.OpenAsync(browser, service, $"/compare?first={dollars}&second={euros}");

        string figures = await tab.SeesAsync("EUR", "#figures");

        Assert.Contains("USD", figures);
        Assert.DoesNotContain("Change", figures);
    }

    [BrowserFact]
    public async Task Run_ShowsItsBestProfitAndBound_AndKeepsThePlanWhenStopped()
    {
        string id = await service.StartAsync("runs?timeLimit=3000", Families.Stocked());
        await using var tab = await Tab.OpenAsync(browser, service, $"/runs/{id}");

        Assert.Matches(@"\d,\d{3}", await tab.SeesAsync(",", "[data-tile=best] .value"));
        Assert.Matches(@"\d,\d{3}", await tab.SeesAsync(",", "[data-tile=bound] .value"));
        await tab.InspectAsync("run");
        await tab.ClickAsync("Stop and keep the best plan");

        await tab.SeesAsync("The search was stopped on request.");
        await tab.SeesAsync(Words.Whole((double)(await service.ResultAsync(id))["profit"]!), "[data-tile=profit]");
        await tab.ClickAsync("Runs");
        await tab.SeesAsync("Done");
        await tab.InspectAsync("runs");
    }

    [BrowserFact]
    public async Task Plan_HasItsTimelineRiskAndOrdersBySupplier()
    {
        await using var tab = await Tab.OpenAsync(browser, service, "/upload");
        await tab.ClickAsync("Plan spring.csv");
        await tab.SeesAsync("What to offer");
        await tab.InspectAsync("plan-decision");
        await tab.ClickAsync("Timeline");
        await tab.SeesAsync("City", "#timeline");
        await tab.InspectAsync("plan-timeline");

        await tab.ClickAsync("Orders");
        string[] rows = Encoding.UTF8.GetString(await tab.DownloadAsync("Download the orders for Drive supply", "Orders Drive supply.csv"))
            .TrimEnd().Split("\r\n")[1..];
        Assert.NotEmpty(rows);
        Assert.All(rows, row => Assert.StartsWith("Drive supply,", row));
        await tab.InspectAsync("plan-orders");

        await tab.ClickAsync("Risk");
        await tab.ClickAsync("Find out");
        await tab.SeesAsync("10% lower");
        await tab.InspectAsync("plan-risk");
        await tab.ClickAsync("Play this plan over many seasons");
        await tab.SeesAsync("In 8 seasons of 10");
        await tab.InspectAsync("simulation");
    }

    [BrowserFact]
    public async Task Plan_ForLogitCustomersAndUncertainDemand_HasEveryTab()
    {
        string bikes = "demandCv,0.2\n" + File.ReadAllText(Repository.SamplePath("bikes.csv"));
        await service.PutAsync("families/bikes.csv", bikes);
        await using var tab = await Tab.OpenAsync(browser, service, "/families/bikes.csv");

        foreach (var (name, heading) in new[] { ("Risk", "Profit by season"), ("Timeline", "Who buys what"), ("Products", "Every product") })
        {
            await tab.ClickAsync(name);
            await tab.SeesAsync(heading);
            await tab.InspectAsync($"bikes-{name}");
        }
    }

    [BrowserFact]
    public async Task Product_ForcedOutOrIn_ShowsWhatThatCosts()
    {
        var family = Repository.Case("planner/laptops");
        var plan = Planner.Solve(family);
        string offered = plan.Products.First(product => product.SellUntil > 0).Id;
        string leftOut = plan.Products.First(product => product.SellUntil == 0).Id;
        await service.PutAsync("families/forced.json", File.ReadAllText(Repository.CasePath("planner/laptops")));
        await using var tab = await Tab.OpenAsync(browser, service, "/families/forced.json/products");

        await tab.ClickAsync($"Force out {offered}");
        await tab.SeesAsync($"the profit falls by {CostOf(family.Draft.Products.Where(product => product.Id != offered))}");
        await tab.InspectAsync("forced-out");

        await tab.Page.GoBackAsync();
        await tab.ClickAsync($"Force in {leftOut}");
        await tab.FillAsync("Sell until", "30");
        await tab.InspectAsync("plan-products");
        await tab.PressAsync("Enter");
        var forced = family.Draft.Products.Select(product => product.Id == leftOut ? product with { MinDuration = 30 } : product);
        await tab.SeesAsync($"the profit falls by {CostOf(forced)}");

        string CostOf(IEnumerable<ProductDraft> products) =>
            Words.Whole(plan.Profit - Planner.Solve(Family.From(family.Draft with { Products = [.. products] }, Repository.Today)).Profit);
    }

    [BrowserFact]
    public async Task WhatIf_TakesAChangeAndASweep_AndComparesTwoPlans()
    {
        string dearer = Laptops.Replace("gpu,260", "gpu,390", StringComparison.Ordinal);
        string other = await service.StartAsync("runs", dearer.Replace("name,laptops", "name,dear gpu", StringComparison.Ordinal));
        await service.EndOfAsync(other);
        await service.PutAsync("families/asked.csv", Laptops);
        await using var tab = await Tab.OpenAsync(browser, service, "/families/asked.csv/what-if");

        await tab.ChooseAsync("For", "Component: gpu", "#change");
        await tab.FillAsync("Percent", "50");
        await tab.InspectAsync("what-if");
        await tab.ClickAsync("See the effect");
        await tab.SeesAsync("Cost of gpu up 50%: the profit falls by");
        await tab.SeesAsync(ProfitOf(dearer), "#figures");

        await tab.Page.GoBackAsync();
        await tab.ChooseAsync("For", "Component: gpu", "#sweep");
        await tab.FillAsync("To", "390", "#sweep");
        await tab.ClickAsync("Try each value");
        await tab.SeesAsync("Profit against gpu cost");
        Assert.Matches($@"gpu cost = 390\s+proven best\s+{ProfitOf(dearer)}", await tab.SeesAsync("390", "#table"));
        await tab.InspectAsync("sweep");

        await tab.Page.GoBackAsync();
        await tab.ClickAsync("Choose the other plan");
        await tab.ChooseAsync("Second plan", "dear gpu");
        Assert.Matches($@"Profit\s+{ProfitOf(Laptops)}\s+{ProfitOf(dearer)}", await tab.SeesAsync("Profit", "#figures"));
        await tab.InspectAsync("compare");
    }

    [BrowserFact]
    public async Task DropZone_TakesFiles_AsSoonAsItIsDrawn()
    {
        const string DragOnceDrawn = """
            () => new Promise(resolve => {
              const isTaken = () => !dispatchEvent(new DragEvent("dragover", { cancelable: true }));
              const observer = new MutationObserver(() => {
                if (document.querySelector(".drop")) {
                  observer.disconnect();
                  resolve(isTaken());
                }
              });
              observer.observe(document.body, { childList: true, subtree: true });
              location.hash = "/upload";
            })
            """;
        await using var tab = await Tab.OpenAsync(browser, service, "/runs");
        await tab.SeesAsync("Newest first");

        Assert.True(await tab.Page.EvaluateFunctionAsync<bool>(DragOnceDrawn));
    }

    [BrowserFact]
    public async Task Names_ThatLookLikeMarkup_StayText()
    {
        const string Name = "<img src=x onerror=alert(1)>";
        string file = $"{Name} 50% #1.csv";
        await using var tab = await Tab.OpenAsync(browser, service, "/upload");
        await tab.SeesAsync("Drop a spreadsheet");
        await tab.DropAsync(file, Laptops.Replace("Pro,", $"{Name},", StringComparison.Ordinal));
        await tab.ClickAsync("Save and plan");
        await tab.SeesAsync("What to offer");

        foreach (var (view, part) in new[] { ("timeline", "#timeline"), ("products", "#products"), ("edit", ".tabulator") })
        {
            await tab.GoToAsync($"/families/{Uri.EscapeDataString(file)}/{view}");
            await tab.SeesAsync("<img src", part);
            Assert.Empty(await tab.Page.QuerySelectorAllAsync("main img"));
        }

        await tab.InspectAsync("markup");
    }

    [BrowserFact]
    public async Task Family_Of5000Products_DrawsOnlyTheRowsInSight()
    {
        var products = Enumerable.Range(1, 5_000)
            .Select(k => new JsonObject { ["id"] = $"P{k}", ["share"] = 1e-4, ["price"] = 500 + k, ["cost"] = 300, ["holding"] = 0.1 });
        var family = JsonNode.Parse("""{"demand": 1000, "seasonLength": 30, "customers": {"model": "logit", "loyalty": 0}}""")!;
        family["products"] = new JsonArray([.. products]);
        await service.PutAsync("families/large.json", family.ToJsonString());
        await using var tab = await Tab.OpenAsync(browser, service, "/families/large.json/products");
        await tab.SeesAsync("1 to 50 of 5,000", "#products");
        await tab.Page.TypeAsync("#products [type=search]", "P4999");
        await tab.SeesAsync("P4999", "#products table");

        await tab.ClickAsync("Edit");
        await tab.SelectCellAsync("P1");
        await tab.Page.EvaluateExpressionAsync("document.querySelector('.tabulator-tableholder').scrollTop = 1e6");
        await tab.SelectCellAsync("P5000");
        await tab.PressAsync("ArrowDown");
        await tab.PasteAsync(string.Concat(Enumerable.Range(1, 8).Select(k => $"New {k}\r\n")));

        await tab.SeesAsync("New 1", ".tabulator");
        Assert.InRange((await tab.Page.QuerySelectorAllAsync(".tabulator-row")).Length, 10, 150);
        await tab.PressAsync("Tab");
        Assert.False(await tab.Page.EvaluateExpressionAsync<bool>("document.activeElement.matches('.tabulator *')"));
    }

    [BrowserFact]
    public async Task Views_OfWhatIsMissingOrOutOfReach_SayWhy()
    {
        await using var tab = await Tab.OpenAsync(browser, service, "/families/none.csv");
        await tab.SeesAsync("There is no such family.");
        await tab.InspectAsync("error");
        await tab.GoToAsync("/nothing");
        await tab.SeesAsync("There is no such page");

        await tab.Page.SetOfflineModeAsync(true);
        await tab.ClickAsync("Compare");
        await tab.SeesAsync("ato cannot be reached.");
        await tab.Page.SetOfflineModeAsync(false);
        await tab.ClickAsync("Try again");
        await tab.SeesAsync("First plan");
    }

    private static string ProfitOf(string csv) =>
        Words.Whole(Planner.Solve(FamilyFile.Parse(Encoding.UTF8.GetBytes(csv)).ToFamily(Repository.Today)).Profit);
}
