using System.Net;
using System.Text;
using System.Text.Json.Nodes;

namespace Ato.EndToEnd.Tests;

/// <summary>The three ways in, through HTTP and storage alone, so that the same suite runs against either host.</summary>
[Trait("Category", "BlackBox")]
[Collection(nameof(OnTheService))]
public class BlackBoxTests(ServiceFixture fixture) : IClassFixture<ServiceFixture>
{
    private const string Example = "paper/table1-1450";

    private static readonly string ExampleText = File.ReadAllText(Repository.CasePath(Example));

    private readonly Service service = fixture.Service;
    private readonly string folder = Guid.NewGuid().ToString("N")[..8];

    [Fact]
    public async Task Drop_GoodThenBadThenGood_KeepsTheLastGoodPlanThroughout()
    {
        string name = $"{folder}/family.json";
        await DropAsync(name, ExampleText);
        await PlanOfAsync(name, Repository.Optimum(Example));

        await DropAsync(name, ExampleText.Replace("price", "prize", StringComparison.Ordinal));
        Assert.Contains("/products/2/prize", await Wait.ForAsync(() => service.BlobAsync("plans", $"{name}/rejected.txt")));
        await PlanOfAsync(name, Repository.Optimum(Example));

        await DropAsync(name, File.ReadAllText(Repository.SamplePath("laptops.csv")));
        await PlanOfAsync(name, Repository.Optimum("planner/laptops"));
        await Wait.UntilAsync(async () => await service.BlobAsync("plans", $"{name}/rejected.txt") is null);

        await service.Container("families").DeleteBlobAsync(name);
        await service.EndOfAsync(await service.StartAsync("nightly"));
        Assert.Contains("Studio Max", await service.BlobAsync("plans", $"{name}/report.html"));
        Assert.NotNull(await service.BlobAsync("plans", $"{name}/plan.xlsx"));
    }

    [Fact]
    public async Task Drop_OddNames_GetTheirPlans()
    {
        string[] names =
        [
            $"{folder}/Q1 plans/line #2.json",
            $"{folder}/嘉陵 Ω.json",
            $"{folder}/50% & more?+{{x}}.json",
            $"{folder}/a%20b.json",
        ];
        foreach (string name in names)
        {
            await DropAsync(name, ExampleText);
        }

        await Task.WhenAll(names.Select(name => PlanOfAsync(name, Repository.Optimum(Example))));
    }

    [Fact]
    public async Task Runs_Started_Answers202AndServesEveryFormat()
    {
        var response = await service.PostAsync("runs?method=exhaustive&chunks=3", File.ReadAllText(Repository.SamplePath("example.csv")));

        string id = (string)(await Service.ReadAsync(response, HttpStatusCode.Accepted))["id"]!;
        Assert.Equal(new Uri(service.Http.BaseAddress!, $"runs/{id}"), response.Headers.Location);
        Assert.Equal($"{response.Headers.Location}", response.Headers.GetValues("Operation-Location").Single());
        Assert.NotNull(response.Headers.RetryAfter);
        var plan = await service.ResultAsync(id);
        Near.Equal(Repository.Optimum(Example), (double)plan["profit"]!);
        Assert.Equal((6, 3), ((int)plan["stats"]!["orders"]!, (int)plan["stats"]!["chunks"]!));
        await AssertFormatsAsync(id, "id,use,buy");
        Assert.Equal(HttpStatusCode.Conflict, (await service.PostAsync($"runs/{id}/cancel")).StatusCode);

        byte[] workbook = await (await service.GetAsync($"runs/{id}/result?format=xlsx")).Content.ReadAsByteArrayAsync();
        using var form = new MultipartFormDataContent { { new ByteArrayContent(workbook), "file", "plan.xlsx" } };
        string again = (string)(await Service.ReadAsync(await service.PostAsync("runs", form), HttpStatusCode.Accepted))["id"]!;
        Near.Equal(Repository.Optimum(Example), (double)(await service.ResultAsync(again))["profit"]!);
    }

    [Fact]
    public async Task Runs_OnACalendar_GiveTheirOrdersAsADownload()
    {
        // Half of 20 customers a day buy, so each delivery for 15 days is of 150. The season lies far ahead of any clock.
        string id = await service.StartAsync("runs", """
            {"demand": 20, "timeUnit": "day", "seasonStart": "2090-03-01", "seasonLength": 30,
             "components": [{"id": "gpu", "cost": 100, "holding": 0.1, "leadTime": 10, "deliverEvery": 15, "supplier": "Acme"}],
             "products": [{"id": "Studio", "quality": 1000, "price": 500, "parts": {"gpu": 1}}]}
            """);
        await service.EndOfAsync(id);

        var response = await service.GetAsync($"runs/{id}/result?format=orders");

        Assert.Equal("text/csv", response.Content.Headers.ContentType!.MediaType);
        Assert.Equal($"orders-{id[..8]}.csv", response.Content.Headers.ContentDisposition!.FileName);
        var rows = (await response.Content.ReadAsStringAsync()).TrimEnd().Split("\r\n").Skip(1).Select(row => row.Split(',').ToHashSet());
        Assert.Collection(
            rows,
            first => Assert.Superset(new HashSet<string> { "Acme", "gpu", "2090-02-19", "2090-03-01", "150", "15000" }, first),
            second => Assert.Superset(new HashSet<string> { "Acme", "gpu", "2090-03-06", "2090-03-16", "150", "15000" }, second));
    }

    [Fact]
    public async Task Runs_OneOperationId_GivesOneRunAndRefusesAnotherRequest()
    {
        string operation = $"order #{folder}/1";
        string id = Assert.Single(
            (await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => service.StartAsync("runs", ExampleText, operation)))).Distinct());
        await service.EndOfAsync(id);

        Assert.Equal(id, await service.StartAsync("runs", ExampleText, operation));
        Assert.Equal("Succeeded", (string?)(await service.JsonAsync($"runs/{id}"))["status"]);
        await ProblemAsync(await service.PostAsync("runs?method=paper", ExampleText, operation), HttpStatusCode.BadRequest);
    }

    [Fact]
    public async Task Runs_Listed_ComeNewestFirstInPages()
    {
        string[] ids =
        [
            await service.StartAsync("runs", ExampleText),
            await service.StartAsync("runs", ExampleText),
            await service.StartAsync("runs", ExampleText),
        ];

        // The timer or a drop may start runs in between.
        List<string> listed = [];
        for (string? link = "runs?top=2"; link is not null && !listed.Contains(ids[0]);)
        {
            var page = await service.JsonAsync(link);
            Assert.InRange(page["value"]!.AsArray().Count, 1, 2);
            listed.AddRange(page["value"]!.AsArray().Select(run => (string)run!["id"]!));
            link = (string?)page["nextLink"];
        }

        Assert.Equal(ids.Reverse(), listed.Where(ids.Contains));
    }

    [Fact]
    public async Task Runs_Canceled_EndAsCanceledWithNoResult()
    {
        string id = await service.StartAsync("runs?method=exhaustive&chunks=2", Families.Slow());
        await Wait.UntilAsync(async () => (string?)(await service.JsonAsync($"runs/{id}"))["progress"]!["stage"] == "solving");

        Assert.Equal(HttpStatusCode.Accepted, (await service.PostAsync($"runs/{id}/cancel")).StatusCode);

        Assert.Equal("Canceled", (string?)(await service.EndOfAsync(id))["status"]);
        await ProblemAsync(await service.GetAsync($"runs/{id}/result"), HttpStatusCode.Conflict);
    }

    [Theory]
    [InlineData("spring 2027.json")]
    [InlineData("50% off? #1 + 自転車.json")]
    [InlineData("a%20b")]
    [InlineData("007")]
    public async Task Family_SavedOverHttp_IsStoredUnderItsName(string name)
    {
        string path = $"families/{folder}/{Uri.EscapeDataString(name)}";

        var state = await Service.ReadAsync(await service.PutAsync(path, ExampleText), HttpStatusCode.Created);

        Assert.Equal($"{folder}/{name}", (string?)state["name"]);
        Assert.Equal(ExampleText, await service.BlobAsync("families", $"{folder}/{name}"));
        Assert.Equal(ExampleText, await (await service.GetAsync(path)).Content.ReadAsStringAsync());
        await PlanOfAsync($"{folder}/{name}", Repository.Optimum(Example));
    }

    [Fact]
    public async Task Page_IsServedAtTheRootUnderItsPolicy()
    {
        var page = await service.GetAsync("/");

        Assert.Contains("/assets/index-", await page.Content.ReadAsStringAsync());
        Assert.StartsWith("default-src 'none'; script-src 'self';", page.Headers.GetValues("Content-Security-Policy").Single());
    }

    [Fact]
    public async Task Runs_Stopped_SucceedWithTheBestPlanSoFar()
    {
        string id = await service.StartAsync("runs?timeLimit=3000", Families.Stocked());
        var running = await Wait.ForAsync(async () => (await service.JsonAsync($"runs/{id}"))["progress"]!["bestProfit"]);

        Assert.Equal(HttpStatusCode.Accepted, (await service.PostAsync($"runs/{id}/stop")).StatusCode);

        var plan = await service.ResultAsync(id);
        Assert.Equal("feasible", (string?)plan["status"]);
        Assert.InRange((double)plan["profit"]!, (double)running * (1 - 1e-9), (double)plan["upperBound"]!);
    }

    [Fact]
    public async Task Runs_NoValidOrder_FailWithTheReason()
    {
        var run = await service.EndOfAsync(
            await service.StartAsync("runs?method=paper", File.ReadAllText(Repository.CasePath("small/tight-6"))));

        Assert.Equal(("Failed", "NoPlan"), ((string?)run["status"], (string?)run["error"]!["code"]));
    }

    [Fact]
    public async Task Requests_Bad_GetProblemsThatNameTheCause()
    {
        var invalid = await ProblemAsync(
            await service.PostAsync("runs", """{"demand": -1, "products": []}"""), HttpStatusCode.UnprocessableEntity);
        Assert.Equal(["/demand", "/products"], invalid["errors"]!.AsArray().Select(error => (string?)error!["pointer"]));
        await ProblemAsync(await service.PostAsync("runs"), HttpStatusCode.UnprocessableEntity);
        await ProblemAsync(await service.PostAsync("runs?chunks=0", ExampleText), HttpStatusCode.BadRequest);
        await ProblemAsync(await service.PostAsync("runs?methd=paper", ExampleText), HttpStatusCode.BadRequest);
        await ProblemAsync(await service.PostAsync("runs", new string(' ', (20 << 20) + 1)), HttpStatusCode.RequestEntityTooLarge);
        await ProblemAsync(await service.GetAsync("runs/unknown"), HttpStatusCode.NotFound);
        await ProblemAsync(await service.GetAsync($"runs/{new string('0', 32)}/result"), HttpStatusCode.NotFound);
    }

    [Fact]
    public async Task Scenarios_FamilyNamedOutsideItsContainer_IsNotRead()
    {
        await service.UploadAsync("feeds", $"{folder}.json", ExampleText);

        var problem = await ProblemAsync(
            await service.PostAsync("scenarios", $$"""{"family": "../feeds/{{folder}}.json", "scenarios": [{"name": "a"}]}"""),
            HttpStatusCode.UnprocessableEntity);

        Assert.Equal("/family", (string?)problem["errors"]![0]!["pointer"]);
    }

    [Fact]
    public async Task Scenarios_InlineOrByName_GiveTable1DespiteAFailingOne()
    {
        await DropAsync($"{folder}/a #1.json", ExampleText);
        foreach (string family in new[] { ExampleText, $"\"{folder}/a #1.json\"" })
        {
            string id = await service.StartAsync("scenarios", $$"""
                {"family": {{family}}, "method": "paper", "scenarios": [{"name": "bad", "changes": [{"field": "demand", "value": 0}]}],
                 "sweeps": [{"product": "P1", "field": "price", "values": [1350, 1400, 1450, 1500]}]}
                """);

            var result = await service.ResultAsync(id);
            Assert.Equal(
                [null, 1_383_210, 1_774_140, 2_103_088, 1_851_892],
                result["scenarios"]!.AsArray().Select(entry => (int?)(double?)entry!["profit"]));
            Assert.Equal("paper", (string?)result["base"]!["status"]);
            await AssertFormatsAsync(id, "name,status,profit");
        }

        await PlanOfAsync($"{folder}/a #1.json", Repository.Optimum(Example));
    }

    [Fact]
    public async Task Nightly_WithAFeed_ReplansAndWritesADigest()
    {
        string name = $"{folder}/fed.json";
        await DropAsync(name, ExampleText);
        await PlanOfAsync(name, Repository.Optimum(Example));
        await service.UploadAsync("feeds", "components.csv", $"id,cost,family\nP2,5000,{name}");
        try
        {
            string id = await service.StartAsync("nightly");
            var digest = await service.ResultAsync(id);

            var change = digest["changed"]!.AsArray().Single(entry => (string?)entry!["name"] == name)!;
            Assert.Equal("P2", (string?)change["dropped"]![0]);
            await PlanOfAsync(name, (double)Repository.Expected[Example]!["paperMethod"]!);
            Assert.Contains(name, await service.BlobAsync("digests", $"{digest["date"]}.json"));
            Assert.Contains(name, await service.BlobAsync("digests", $"{digest["date"]}.html"));
            Assert.NotNull((await service.JsonAsync("health"))["lastNightlySuccess"]);
            await AssertFormatsAsync(id, "name,outcome");
        }
        finally
        {
            await service.Container("feeds").DeleteBlobAsync("components.csv");
        }
    }

    [Fact]
    public async Task Runs_WithLimitsAndExplain_ShowWhatBindsAndWhy()
    {
        var plan = await service.ResultAsync(
            await service.StartAsync("runs?explain=true", File.ReadAllText(Repository.CasePath("limits/gpu-shortage"))));

        Assert.Equal(("optimal", true), ((string?)plan["status"], (bool)plan["limits"]![0]!["binding"]!));
        Assert.Equal("Pro", (string?)plan["explanation"]!["without"]![0]!["id"]);
    }

    [Fact]
    public async Task Simulations_OneSeed_GivesOneResult()
    {
        string family = File.ReadAllText(Repository.SamplePath("laptops.csv"));
        string[] ids =
        [
            await service.StartAsync("simulations?runs=40&seed=3&demandCv=0.2", family),
            await service.StartAsync("simulations?runs=40&seed=3&demandCv=0.2", family),
        ];

        JsonNode first = await service.ResultAsync(ids[0]), second = await service.ResultAsync(ids[1]);

        Assert.True(JsonNode.DeepEquals(first["profit"], second["profit"]));
        Assert.InRange((double)first["profit"]!["p10"]!, -Repository.Optimum("planner/laptops"), (double)first["profit"]!["p90"]! - 1);
        await AssertFormatsAsync(ids[0], "Each season,Mean");
    }

    [Fact]
    public async Task OpenApi_IsServed() => Assert.NotNull((await service.JsonAsync("openapi.json"))["paths"]!["/api/runs"]);

    private static async Task<JsonNode> ProblemAsync(HttpResponseMessage response, HttpStatusCode status)
    {
        var problem = await Service.ReadAsync(response, status);
        Assert.Equal(("application/problem+json", (int)status), (response.Content.Headers.ContentType?.MediaType, (int)problem["status"]!));
        Assert.DoesNotContain("Exception", problem.ToJsonString());
        return problem;
    }

    /// <summary>
    /// The Functions host's polling goes by whole seconds, and misses a blob written in the same one as the last that it saw.
    /// The local host compares ETags, so a service that the fixture started needs no pause.
    /// </summary>
    private async Task DropAsync(string name, string text)
    {
        if (service.Process is null)
        {
            await Task.Delay(TimeSpan.FromSeconds(1));
        }

        await service.UploadAsync("families", name, text);
    }

    private Task PlanOfAsync(string name, double profit) => Wait.UntilAsync(
        async () => await service.BlobAsync("plans", $"{name}/plan.json") is { } plan
            && Math.Abs(((double)JsonNode.Parse(plan)!["profit"]! / profit) - 1) < 1e-8,
        $"the plan of {name}");

    private async Task AssertFormatsAsync(string id, string csvHeader)
    {
        (string Format, string Type, string Start)[] formats =
        [
            ("csv", "text/csv", csvHeader),
            ("html", "text/html", "<!doctype html>"),
            ("xlsx", "application/vnd.openxmlformats", "PK"),
        ];
        foreach (var (format, type, start) in formats)
        {
            var response = await service.GetAsync($"runs/{id}/result?format={format}");
            Assert.StartsWith(type, response.Content.Headers.ContentType!.MediaType);
            Assert.StartsWith(
                start,
                Encoding.UTF8.GetString(await response.Content.ReadAsByteArrayAsync()).TrimStart('\uFEFF'),
                StringComparison.Ordinal);
        }
    }
}
