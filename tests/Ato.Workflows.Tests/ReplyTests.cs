using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Azure;
using Azure.Storage.Blobs;
using Microsoft.DurableTask.Client;
using Microsoft.DurableTask.Converters;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Moq;

namespace Ato.Workflows.Tests;

/// <summary>Holds real replies against <c>openapi.json</c>: every status of every route, and the results of every kind of run.</summary>
[Collection(nameof(ThroughTheApi))]
public class ReplyTests(ApiFixture service) : IAsyncLifetime
{
    private const string Example = "paper/table1-1450", Logit = "logit/new-prices";

    private readonly HashSet<string> seen = [];

    public Task InitializeAsync() => service.RemoveDropsAsync();

    public Task DisposeAsync()
    {
        service.Clock.Shift = TimeSpan.Zero;
        return service.RemoveDropsAsync();
    }

    [Fact]
    public async Task Statuses_ThatTheRoutesGive_AreExactlyThoseDescribed()
    {
        string succeeded = await RunAsync(PlanKind.StartRoute, Repository.CaseBytes(Example));
        await AskWhatSucceedsAsync(succeeded);
        await AskToEndRunsAsync(succeeded);
        await AskOfAFamilyAsync();
        foreach (var route in Api.Routes)
        {
            await AskWhatIsRefusedAsync(route, succeeded);
        }

        var described = Api.Routes.SelectMany(route => ApiDescription.Statuses(route).Select(status => $"{route.Name} {status}"));
        Assert.Equal(described.Order(), seen.Order());
    }

    [Theory]
    [InlineData(Example, "method=paper", "paper")]
    [InlineData(Example, "method=exhaustive", "upperBound")]
    [InlineData("planner/laptops", "explain=true", "explanation")]
    [InlineData("limits/minimums-and-fixed-costs", "chunks=2", "limits")]
    [InlineData("limits/budget", "timeLimit=0", "limits")]
    [InlineData("limits/stock-on-hand", "", "limits")]
    public async Task Plan_OfEveryKind_IsDescribed(string family, string query, string key) =>
        Assert.NotNull((await ResultAsync(await RunAsync(PlanKind.StartRoute, Repository.CaseBytes(family), query), "Plan"))[key]);

    [Fact]
    public async Task Plan_ForUncertainDemand_IsDescribedAndIsThePlanInProcess()
    {
        var family = Repository.Case("risk/laptops").With(f => f with { Caution = 0.5 });
        byte[] body = FamilyJsonWriter.Write(family);

        var plan = await ResultAsync(await RunAsync(PlanKind.StartRoute, body, "explain=true&chunks=3"), "Plan");

        Assert.Equal("", await ApiDescription.FaultsAsync("Family", Encoding.UTF8.GetString(body)));
        var expected = JsonNode.Parse(Json.Write(Planner.Solve(family)))!;
        Assert.All(["risk", "components", "products"], key => Assert.Equal(expected[key]!.ToJsonString(), plan[key]!.ToJsonString()));
        Assert.NotNull(plan["explanation"]!["tornado"]![0]!["committedLower"]);
    }

    [Theory]
    [InlineData("runs=2", 0.2)]
    [InlineData("runs=2&demandCv=0", 0)]
    public async Task Simulation_OfAFamilyWithADemandCv_PlaysItsPlanInTheSeasonsAskedFor(string query, double played)
    {
        string id = await RunAsync(SimulationKind.StartRoute, Repository.CaseBytes("risk/laptops"), query);

        var result = await ResultAsync(id, "Simulation");

        Assert.Equal((played, 0.2), ((double)result["demandCv"]!, (double)result["plan"]!["risk"]!["demandCv"]!));
    }

    [Fact]
    public async Task Simulation_WithOrders_IsRefusedByName()
    {
        var problem = await AskAsync(400, SimulationKind.StartRoute, query: "orders=mine.csv", body: Repository.CaseBytes(Example));

        Assert.Contains("orders", (string?)problem["detail"]);
    }

    [Fact]
    public async Task Plan_FromMarketShares_IsDescribed()
    {
        string id = await RunAsync(PlanKind.StartRoute, File.ReadAllBytes(Repository.SamplePath("last-season.csv")));

        Assert.True((bool?)(await ResultAsync(id, "Plan"))["qualitiesAreInferred"]);
    }

    [Fact]
    public async Task Plan_ForLogitCustomers_IsDescribedAsIsItsFamily()
    {
        byte[] body = Repository.CaseBytes(Logit);

        var plan = await ResultAsync(await RunAsync(PlanKind.StartRoute, body, "explain=true&chunks=3"), "Plan");

        Assert.Equal("", await ApiDescription.FaultsAsync("Family", Encoding.UTF8.GetString(body)));
        Assert.Equal(("logit", "optimal"), ((string?)plan["customerModel"], (string?)plan["status"]));
        Near.Equal(Repository.Optimum(Logit), (double)plan["profit"]!);
        Near.Equal(Repository.Optimum(Logit), (double)plan["pastRange"]!["profit"]! + (double)plan["pastRange"]!["gain"]!);
        var products = plan["products"]!.AsArray();
        Assert.All(products, product => Assert.True(product!["quality"] is null && product["segment"] is not null));
        Assert.Contains(products, product => product!["switching"] is not null);
        Assert.Contains("loyalty", plan["explanation"]!["tornado"]!.AsArray().Select(bar => (string?)bar!["name"]));
    }

    [Fact]
    public async Task Plan_ForLogitCustomersInASheetWithLimits_IsThePlanInProcess()
    {
        byte[] body = File.ReadAllBytes(Repository.SamplePath("bikes.csv"));

        var plan = await ResultAsync(await RunAsync(PlanKind.StartRoute, body, "chunks=3"), "Plan");

        Near.Equal(Planner.Solve(FamilyFile.Parse(body).ToFamily(Repository.Today)).Profit, (double)plan["profit"]!);
    }

    [Fact]
    public async Task Plan_ForLogitCustomersByThePaper_IsRefusedByName()
    {
        var problem = await AskAsync(422, PlanKind.StartRoute, query: "method=paper", body: Repository.CaseBytes(Logit));

        Assert.Contains("The paper method cannot take logit customers", problem.ToJsonString());
    }

    [Fact]
    public async Task Sweep_OverLoyalty_HasThePlanForEach()
    {
        string body = $$"""
            {"family": {{File.ReadAllText(Repository.CasePath(Logit))}}, "sweeps": [{"field": "customers.loyalty", "values": [0.2, 0.7]}]}
            """;

        var result = await ResultAsync(await RunAsync(ScenariosKind.StartRoute, Encoding.UTF8.GetBytes(body)), "Comparison");

        var fickle = Repository.Case(Logit).With(f => f with { Customers = f.Customers! with { Loyalty = 0.2 } });
        Near.Equal(Planner.Solve(fickle).Profit, (double)result["scenarios"]![0]!["profit"]!);
        Near.Equal(Repository.Optimum(Logit), (double)result["scenarios"]![1]!["profit"]!);
    }

    [Fact]
    public async Task Simulation_OfLogitCustomers_PlaysTheirPlan()
    {
        var result = await ResultAsync(await RunAsync(SimulationKind.StartRoute, Repository.CaseBytes(Logit), "runs=4"), "Simulation");

        Assert.Equal("logit", (string?)result["plan"]!["customerModel"]);
        Near.Equal(Repository.Optimum(Logit), (double)result["plan"]!["profit"]!);
    }

    [Fact]
    public async Task Plan_OnACalendar_IsDescribedAsIsItsFamily()
    {
        const string Family = """
            {"demand": 20, "timeUnit": "day", "seasonStart": "2027-01-01", "seasonEnd": "2027-03-01", "deliverEvery": 20,
             "demandProfile": [{"from": 10, "factor": 2}, {"from": "2027-02-01", "factor": 1}],
             "common": {"cost": 5, "holding": 0.1, "leadTime": 0, "deliverEvery": 30},
             "components": [{"id": "gpu", "cost": 100, "holding": 0.1, "onHand": 30, "leadTime": 10, "supplier": "Acme",
                             "onOrder": [{"at": "2027-01-06", "quantity": 20}]}],
             "products": [{"id": "Studio", "quality": 1000, "price": 500, "parts": {"gpu": 1}, "availableFrom": 1}]}
            """;

        var plan = await ResultAsync(await RunAsync(PlanKind.StartRoute, Encoding.UTF8.GetBytes(Family)), "Plan");

        Assert.Equal("", await ApiDescription.FaultsAsync("Family", Family));
        Assert.Equal("2027-01-01", (string?)plan["timeZero"]);
        Assert.Equal(["Acme", null], plan["suppliers"]!.AsArray().Select(total => (string?)total!["supplier"]));
        Assert.Equal("gpu", (string?)plan["products"]![0]!["pauses"]![0]!["component"]);
        var first = plan["components"]![1]!["deliveries"]![0]!;
        Assert.Equal(("2027-01-01", "2027-01-11", true), ((string?)first["orderByDate"], (string?)first["date"], (bool?)first["dueToday"]));
    }

    [Theory]
    [InlineData(ScenariosKind.StartRoute, "scenarios")]
    [InlineData(NightlyKind.StartRoute, "nightly")]
    public async Task Orders_OfARunWithNoOnePlan_AreRefusedByName(string start, string kind)
    {
        string id = await RunAsync(start, DirectCall.BodyFor(start));

        var problem = await AskAsync(400, Api.GetResult, id, "format=orders");

        Assert.StartsWith($"A {kind} run has no format orders", (string?)problem["detail"]);
    }

    [Fact]
    public async Task Digest_WithOrdersDueLateAndNotListed_IsDescribed()
    {
        const string Family = """
            {"demand": 20, "currency": "USD", "seasonStart": "2026-12-01", "seasonLength": 90, "common": {"cost": 5, "holding": 0.1},
             "products": [{"id": "Studio", "quality": 1000, "price": 500, "cost": 100, "holding": 0.1, "leadTime": 10, "supplier": "Acme",
                           "onOrder": [{"at": "2026-12-30", "quantity": 20}]}]}
            """;
        await service.Store.WriteAsync(BlobPath.Family("studio"), Encoding.UTF8.GetBytes(Family));
        await RunAsync(NightlyKind.StartRoute, []);
        service.Clock.Shift = TimeSpan.FromDays(1);

        var digest = await ResultAsync(await RunAsync(NightlyKind.StartRoute, []), "Digest");

        Assert.Equal("2027-01-12", (string?)Assert.Single(digest["orderToday"]!.AsArray())!["arrival"]);
        Assert.Equal(["overdue", "notRecorded"], digest["late"]!.AsArray().Select(order => (string?)order!["kind"]));
        Assert.Single(digest["notListed"]!.AsArray());
    }

    [Fact]
    public async Task Comparison_WithASweepAndAFailure_IsDescribed()
    {
        var body = JsonNode.Parse(DirectCall.BodyFor(ScenariosKind.StartRoute))!;
        body["scenarios"] = JsonNode.Parse("""[{"name": "bad", "changes": [{"field": "demand", "value": -1}]}]""");

        var comparison = await ResultAsync(await RunAsync(ScenariosKind.StartRoute, Json.Write(body)), "Comparison");

        Assert.Equal(["failed", "optimal"], comparison["scenarios"]!.AsArray().Select(scenario => (string?)scenario!["status"]));
    }

    [Fact]
    public async Task Simulation_IsDescribed()
    {
        string id = await RunAsync(SimulationKind.StartRoute, Repository.CaseBytes("limits/budget"), "runs=20&demandCv=0.2");

        Assert.Equal(20, (int?)(await ResultAsync(id, "Simulation"))["runs"]);
    }

    [Fact]
    public async Task Digest_WithAChangeAndAFailure_IsDescribed()
    {
        await service.Store.WriteAsync(BlobPath.Family("laptops"), Repository.CaseBytes("planner/laptops"));
        await service.Store.WriteAsync(BlobPath.Family("bad"), "{"u8.ToArray());
        await RunAsync(NightlyKind.StartRoute, []);
        await service.Store.WriteAsync(BlobPath.Feed, "id,cost\ngpu,900\ngup,1"u8.ToArray());

        var digest = await ResultAsync(await RunAsync(NightlyKind.StartRoute, []), "Digest");

        Assert.NotNull(digest["changed"]![0]!["previousProfit"]);
        Assert.Single(digest["failed"]!.AsArray());
        Assert.NotNull((await AskAsync(200, Api.GetHealth))["lastNightlySuccess"]);
    }

    [Fact]
    public async Task Run_ThatFailedOrWasReplaced_IsDescribed()
    {
        string id = await RunAsync(PlanKind.StartRoute, Repository.CaseBytes(Example));
        var failing = EngineShowing(OrchestrationRuntimeStatus.Failed);
        var replacing = EngineShowing(OrchestrationRuntimeStatus.Completed, new RunOutcome(RunError.Replaced));

        Assert.Equal("Internal", (string?)(await AskAsync(200, Api.GetRun, id, failing))["error"]!["code"]);
        Assert.Equal("Replaced", (string?)(await AskAsync(200, Api.GetRun, id, replacing))["error"]!["code"]);
    }

    [Theory]
    [InlineData("""{"id": "a", "share": 1, "substitution": {}, "extra": 1}""", "NoAdditionalPropertiesAllowed")]
    [InlineData("""{"id": "a", "share": "1", "substitution": {}}""", "NumberExpected")]
    [InlineData("""{"id": "a", "share": 1}""", "PropertyRequired")]
    public async Task Description_OfWrongJson_FindsTheFault(string json, string fault) =>
        Assert.Contains(fault, await ApiDescription.FaultsAsync("PaperSellOut", json));

    [Theory]
    [InlineData(Api.GetResult, "fromat=csv", "Did you mean \"format\"?")]
    [InlineData(SimulationKind.StartRoute, "demandVc=1", "Did you mean \"demandCv\"?")]
    [InlineData(Api.ListRuns, "limit=5", "This route takes top and token.")]
    [InlineData(Api.GetRun, "format=csv", "This route takes none.")]
    public async Task Parameter_Unknown_IsRefusedWithTheRightNames(string route, string query, string help) =>
        Assert.EndsWith(help, (string?)(await AskAsync(400, route, "any", query))["detail"]);

    [Fact]
    public async Task Parameters_JustPastTheirDescribedRanges_AreRefused()
    {
        foreach (var route in Api.Routes)
        {
            foreach (var parameter in ApiDescription.QueryParameters(route).Where(parameter => parameter["schema"]!["maximum"] is not null))
            {
                var range = parameter["schema"]!;
                string query = $"{parameter["name"]}={(int)range["maximum"]! + 1}";
                var problem = await AskAsync(400, route.Name, query: query, body: DirectCall.BodyFor(route.Name));
                Assert.Contains($"from {range["minimum"]} to {range["maximum"]},", (string?)problem["detail"]);
            }
        }
    }

    /// <summary>An engine that shows every run in one state, and accepts whatever is asked of it.</summary>
    private static DurableTaskClient EngineShowing(OrchestrationRuntimeStatus status, RunOutcome? outcome = null)
    {
        var run = new OrchestrationMetadata("any", "any")
        {
            RuntimeStatus = status,
            SerializedOutput = JsonDataConverter.Default.Serialize(outcome),
            DataConverter = JsonDataConverter.Default,
        };
        var engine = new Mock<DurableTaskClient>("mock");
        engine.Setup(client => client.GetInstancesAsync(It.IsAny<string>(), It.IsAny<bool>(), It.IsAny<CancellationToken>()))
            .ReturnsAsync(run);
        return engine.Object;
    }

    private async Task AskWhatSucceedsAsync(string succeeded)
    {
        foreach (string start in new[] { ScenariosKind.StartRoute, SimulationKind.StartRoute })
        {
            await RunAsync(start, DirectCall.BodyFor(start), $"timeLimit={RunOptions.LongestTimeLimit}");
        }

        await AskAsync(200, Api.GetResult, succeeded);
        await AskAsync(200, Api.GetReport, succeeded);
        await AskAsync(200, Api.GetRunFamily, succeeded);
        await AskAsync(200, Api.GetHealth);
        await AskAsync(200, Api.GetOpenApi, query: "code=key");
        Assert.NotNull((await AskAsync(200, Api.ListRuns, query: "top=2"))["nextLink"]);
    }

    private async Task AskToEndRunsAsync(string succeeded)
    {
        await AskAsync(409, Api.CancelRun, succeeded);
        Assert.Equal("Succeeded", (string?)(await AskAsync(200, Api.StopRun, succeeded))["status"]);

        string failed = await RunAsync(PlanKind.StartRoute, Repository.CaseBytes("small/tight-6"), "method=paper");
        Assert.Equal("NoPlan", (string?)(await AskAsync(200, Api.GetRun, failed))["error"]!["code"]);
        await AskAsync(409, Api.StopRun, failed);
        await AskAsync(409, Api.GetResult, failed);
        await AskAsync(409, Api.GetReport, failed);

        // A real run could end between any two of these requests, so the engine is held in one state.
        var running = EngineShowing(OrchestrationRuntimeStatus.Running);
        var terminated = EngineShowing(OrchestrationRuntimeStatus.Terminated);
        await AskAsync(200, Api.GetRun, failed, running);
        Assert.Equal(failed, (string?)(await AskAsync(202, Api.StopRun, failed, running))["id"]);
        await AskAsync(202, Api.CancelRun, failed, running);
        await AskAsync(200, Api.CancelRun, failed, terminated);
        await AskAsync(409, Api.StopRun, failed, terminated);
        Assert.Contains(
            "nightly",
            (string?)(await AskAsync(409, Api.StopRun, await RunAsync(NightlyKind.StartRoute, []), running))["detail"]);
    }

    private async Task AskOfAFamilyAsync()
    {
        const string Name = "eu/spring.csv";
        byte[] file = File.ReadAllBytes(Repository.SamplePath("spring.csv"));
        byte[] bad = "id,price,colour\nA,x,red"u8.ToArray();
        await AskAsync(200, Api.ValidateFamily, body: file);
        await AskAsync(200, Api.ValidateFamily, body: bad);
        await AskAsync(413, Api.ValidateFamily, body: new byte[Limits.FileBytes + 1]);
        await AskAsync(404, Api.ReadFamily, Name);
        await AskAsync(404, Api.RemoveFamily, Name);
        await AskAsync(413, Api.SaveFamily, Name, body: new byte[Limits.FileBytes + 1]);
        await AskAsync(422, Api.SaveFamily, Name, body: bad);
        await AskAsync(201, Api.SaveFamily, Name, body: file);
        await Wait.UntilAsync(async () => (string?)(await AskAsync(200, Api.ReadFamily, Name, "view=state"))["state"] == "planned");
        await AskAsync(200, Api.ListFamilies);
        await AskAsync(200, Api.ReadFamily, Name);
        byte[] sheets = Json.Write(await AskAsync(200, Api.ReadFamily, Name, "view=sheets"));
        foreach (string write in new[] { Api.SaveFamily, Api.RemoveFamily })
        {
            await AskAsync(428, write, Name, body: file);
            await AskAsync(412, write, Name, body: file, ifMatch: "\"stale\"");
        }

        await AskAsync(200, Api.SaveFamily, Name, "sheets=true", sheets, ifMatch: "*");
        await AskAsync(204, Api.RemoveFamily, Name, ifMatch: "*");
        await service.Store.WriteAsync(BlobPath.Family("bad.csv"), bad);
        await AskAsync(422, Api.ReadFamily, "bad.csv", "view=sheets");
    }

    private async Task AskWhatIsRefusedAsync(Route route, string succeeded)
    {
        Assert.Contains("\"unheard\" is unknown", (string?)(await AskAsync(400, route.Name, succeeded, "unheard=1"))["detail"]);
        await AskAsync(403, route.Name, succeeded, origin: "https://shop.example");
        if (route.Template.Contains("{id}", StringComparison.Ordinal))
        {
            await AskAsync(404, route.Name, new string('0', 32));
        }

        if (route.Name is PlanKind.StartRoute or ScenariosKind.StartRoute or SimulationKind.StartRoute)
        {
            await AskAsync(413, route.Name, body: new byte[Limits.FileBytes + 1]);
            await AskAsync(422, route.Name, body: """{"demand": -1, "products": []}"""u8.ToArray());
            await AskAsync(422, route.Name, body: "id,price,colour\nA,x,red"u8.ToArray());
        }

        if (route.Name is not (Api.GetOpenApi or Api.ValidateFamily))
        {
            await AskWithStorageThrowingAsync(500, route, succeeded, new InvalidOperationException());
            await AskWithStorageThrowingAsync(503, route, succeeded, new RequestFailedException(503, "Busy"));
        }
    }

    private async Task AskWithStorageThrowingAsync(int status, Route route, string id, Exception error)
    {
        var blobs = new Mock<BlobServiceClient>();
        blobs.Setup(client => client.GetBlobContainerClient(It.IsAny<string>())).Throws(error);
        await using var services = new ServiceCollection()
            .AddLogging()
            .AddWorkflows(blobs.Object, new ConfigurationBuilder().Build())
            .BuildServiceProvider();
        using var reply = await DirectCall.SendAsync(services, ApiFailureTests.EngineThrowing(error), route.Name, id);
        await CheckAsync(status, route, reply);
    }

    /// <summary>Starts a run, and holds each look at it against the description until it has ended.</summary>
    private async Task<string> RunAsync(string route, byte[] body, string query = "")
    {
        string id = (string)(await AskAsync(202, route, query: query, body: body))["id"]!;
        await Wait.UntilAsync(async () => (string?)(await AskAsync(200, Api.GetRun, id))["status"] is not ("NotStarted" or "Running"));
        return id;
    }

    private async Task<JsonNode> ResultAsync(string id, string schema)
    {
        string[] formats = schema is "Plan" or "Simulation" ? ["csv", "xlsx", "html", "orders"] : ["csv", "xlsx", "html"];
        foreach (string format in formats)
        {
            await AskAsync(200, Api.GetResult, id, $"format={format}");
        }

        await AskAsync(200, Api.GetReport, id);
        var result = await AskAsync(200, Api.GetResult, id);
        Assert.Equal("", await ApiDescription.FaultsAsync(schema, result.ToJsonString()));
        return result;
    }

    private async Task<JsonNode> AskAsync(
        int status, string name, string id = "", string query = "", byte[]? body = null, string? origin = null, string? ifMatch = null)
    {
        var route = DirectCall.Named(name);
        string path = route.Template.Replace("{id}", id, StringComparison.Ordinal).Replace("{name}", id, StringComparison.Ordinal);
        using var request = new HttpRequestMessage(new HttpMethod(route.Method), $"{path}?{query}");
        request.Content = body is null ? null : new ByteArrayContent(body);
        if (origin is not null)
        {
            request.Headers.Add("Origin", origin);
        }

        if (ifMatch is not null)
        {
            request.Headers.Add("If-Match", ifMatch);
        }

        using var reply = await service.Http.SendAsync(request);
        return await CheckAsync(status, route, reply);
    }

    private async Task<JsonNode> AskAsync(int status, string name, string id, DurableTaskClient engine)
    {
        using var reply = await DirectCall.SendAsync(service.Host.Services, engine, name, id);
        return await CheckAsync(status, DirectCall.Named(name), reply);
    }

    /// <returns>The reply's JSON, or an empty object for another format.</returns>
    private async Task<JsonNode> CheckAsync(int status, Route route, HttpResponseMessage reply)
    {
        string body = Encoding.UTF8.GetString(await reply.Content.ReadAsByteArrayAsync());
        Assert.True(reply.StatusCode == (HttpStatusCode)status, $"{route.Name} gave {reply.StatusCode} and not {status}: {body}");
        await ApiDescription.AssertDescribesAsync(route, reply);
        seen.Add($"{route.Name} {status}");
        return body.StartsWith('{') ? JsonNode.Parse(body)! : new JsonObject();
    }
}
