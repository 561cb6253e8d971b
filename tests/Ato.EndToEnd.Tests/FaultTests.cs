using System.Net;
using System.Text;
using System.Text.Json.Nodes;

namespace Ato.EndToEnd.Tests;

/// <summary>Real workers, killed and cut off. A chunk that runs twice and racing uploads are in Ato.Workflows.Tests.</summary>
public sealed class FaultTests : IAsyncLifetime, IDisposable
{
    private const string Sliced = "runs?method=exhaustive&chunks=24";

    private static readonly string Family = Families.Slow(11);

    private readonly Scratch scratch = new();
    private Azurite azurite = null!;

    public async Task InitializeAsync() => azurite = await Azurite.StartAsync(scratch["data"], null, Console.Error, CancellationToken.None);

    public async Task DisposeAsync() => await azurite.DisposeAsync();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Worker_KilledMidRun_IsReplacedAndTheRunFinishes()
    {
        using var first = await ServeAsync();
        string id = await first.StartAsync(Sliced, Family);
        await first.Process!.LogsAsync("SolveChunk took");
        first.Process.Kill();

        using var second = await ServeAsync();

        AssertRight(await second.ResultAsync(id));
        Assert.Contains($"Run {id}: SolveChunk", second.Process!.Error);
    }

    [Fact]
    public async Task Workers_Two_ShareOneRunAndKeepTheSchedule()
    {
        (string, string) schedule = ("NightlySchedule", "*/5 * * * * *");
        using Service first = await ServeAsync(schedule), second = await ServeAsync(schedule);

        // Which worker takes a chunk is up to the queue, so one of them may happen to take a whole run.
        await Wait.UntilAsync(async () =>
        {
            string id = await first.StartAsync(Sliced, Family);
            AssertRight(await second.ResultAsync(id));
            return Array.TrueForAll(
                [first, second], worker => worker.Process!.Error.Contains($"Run {id}: SolveChunk", StringComparison.Ordinal));
        });
        await Wait.UntilAsync(async () => (await first.JsonAsync("health"))["lastNightlySuccess"] is not null);
    }

    [Fact]
    public async Task Storage_StopsAndComesBack_LosesNoRunAndNoPlan()
    {
        using var service = await ServeAsync();
        await service.UploadAsync("families", "before.json", Family);
        string plan = await Wait.ForAsync(() => service.BlobAsync("plans", "before.json/plan.json"));
        string id = await service.StartAsync(Sliced, Family);
        await service.Process!.LogsAsync($"Run {id}: SolveChunk");

        await azurite.DisposeAsync();
        var refused = await Task.WhenAll(
            service.GetAsync("health"), service.GetAsync($"runs/{id}"), service.PostAsync("runs", Family, "again"));
        Assert.All(refused, reply => Assert.Equal(HttpStatusCode.ServiceUnavailable, reply.StatusCode));
        azurite = await Azurite.StartAsync(scratch["data"], azurite.Ports, TextWriter.Null, CancellationToken.None);

        AssertRight(await service.ResultAsync(id));
        AssertRight(await service.ResultAsync(await service.StartAsync("runs", Family, "again")), orders: null);
        Assert.Equal(plan, await service.BlobAsync("plans", "before.json/plan.json"));
        await service.UploadAsync("families", "after.json", Family);
        await Wait.ForAsync(() => service.BlobAsync("plans", "after.json/plan.json"));
    }

    /// <summary>The one chunk has ten minutes and hours of work, so only the cancel can end it.</summary>
    [Fact]
    public async Task Cancel_MidChunk_StopsTheComputing()
    {
        using var service = await ServeAsync(("Ato__SliceSeconds", "600"));
        string sweep = """{"field": "demand", "from": 1, "to": 5000, "step": 1}""";
        string body = $$"""{"family": {{Families.Slow()}}, "method": "exhaustive", "sweeps": [{{sweep}}]}""";
        string id = await service.StartAsync("scenarios", body);
        await Wait.UntilAsync(async () => (string?)(await service.JsonAsync($"runs/{id}"))["progress"]!["stage"] == "solving");

        await service.PostAsync($"runs/{id}/cancel");

        await service.Process!.LogsAsync($"Run {id}: SolveScenarios took");
        Assert.Equal("Canceled", (string?)(await service.EndOfAsync(id))["status"]);
        AssertRight(await service.ResultAsync(await service.StartAsync("runs", Family)), orders: null);
    }

    [Fact]
    public async Task Serve_AskedByAWebPageOrForNoRoute_Refuses()
    {
        using var service = await ServeAsync();
        using var rebound = new HttpRequestMessage(HttpMethod.Get, "health") { Headers = { Host = "shop.example" } };
        using var blind = new HttpRequestMessage(HttpMethod.Post, "nightly") { Headers = { { "Origin", "https://shop.example" } } };
        using var neighbour = new HttpRequestMessage(HttpMethod.Post, "nightly") { Headers = { { "Origin", "http://127.0.0.1:1" } } };

        Assert.Equal(HttpStatusCode.Forbidden, (await service.Http.SendAsync(rebound)).StatusCode);
        Assert.Equal(HttpStatusCode.Forbidden, (await service.Http.SendAsync(blind)).StatusCode);
        Assert.Equal(HttpStatusCode.Forbidden, (await service.Http.SendAsync(neighbour)).StatusCode);
        Assert.Equal("application/problem+json", (await service.GetAsync("nothing")).Content.Headers.ContentType!.MediaType);
    }

    private static void AssertRight(JsonNode plan, long? orders = 39_916_800)
    {
        Near.Equal(
            Planner.Solve(FamilyFile.Parse(Encoding.UTF8.GetBytes(Family)).ToFamily(Repository.Today)).Profit, (double)plan["profit"]!);
        Assert.Equal(("optimal", orders), ((string?)plan["status"], (long?)plan["stats"]!["orders"]));
    }

    /// <summary>A worker takes two chunks at a time on every machine, so that a run is still going when the fault comes.</summary>
    private Task<Service> ServeAsync(params (string, string)[] settings) =>
        Service.ServeAsync(azurite.Connection, [("DOTNET_PROCESSOR_COUNT", "2"), .. settings]);
}
