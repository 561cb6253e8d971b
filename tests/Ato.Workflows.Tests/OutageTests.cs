using System.IO.Pipelines;
using System.Net;
using System.Text.Json.Nodes;
using Azure.Storage.Blobs;
using DurableTask.AzureStorage;
using Microsoft.AspNetCore.Http;
using Microsoft.DurableTask;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace Ato.Workflows.Tests;

/// <summary>
/// The API with its storage behind relays, while the fixture's worker reaches the same storage directly. The blob client here
/// retries for hours, and a call that hangs outlasts a test's patience, so a 503 can only come from the watch. Nothing is timed.
/// The watch's time stands still until a test moves it, except where the system's sockets set the pace.
/// </summary>
[Collection(nameof(ThroughTheApi))]
public sealed class OutageTests : IDisposable
{
    private static readonly TimeSpan PastThePatience = StorageWatch.Patience + TimeSpan.FromSeconds(1);

    private readonly ApiFixture service;
    private readonly FakeTimeProvider timers = new();
    private readonly WatchClock clock;
    private readonly Relay blobs, queues, tables;
    private readonly ServiceProvider services;
    private readonly AzureStorageOrchestrationService engine;

    public OutageTests(ApiFixture service)
    {
        this.service = service;
        clock = new WatchClock(service.Clock) { Timers = timers };
        blobs = new Relay(service.Ports.Blob);
        queues = new Relay(service.Ports.Queue);
        tables = new Relay(service.Ports.Table);
        string connection = service.Connection
            .Replace($":{service.Ports.Blob}/", $":{blobs.Port}/", StringComparison.Ordinal)
            .Replace($":{service.Ports.Queue}/", $":{queues.Port}/", StringComparison.Ordinal)
            .Replace($":{service.Ports.Table}/", $":{tables.Port}/", StringComparison.Ordinal);
        var blobClient = new BlobServiceClient(connection, new BlobClientOptions { Retry = { MaxRetries = 1_000 } });
        services = new ServiceCollection()
            .AddLogging()
            .AddSingleton<TimeProvider>(clock)
            .AddWorkflows(blobClient, new ConfigurationBuilder().Build())
            .BuildServiceProvider();
        engine = new AzureStorageOrchestrationService(new AzureStorageOrchestrationServiceSettings
        {
            StorageAccountClientProvider = new StorageAccountClientProvider(connection),
            TaskHubName = "atolocal",
            PartitionCount = 1,
            UseAppLease = false,
            UseTablePartitionManagement = true,
        });
    }

    public void Dispose()
    {
        Array.ForEach([blobs, queues, tables], relay => relay.Dispose());
        services.Dispose();
    }

    [Theory]
    [InlineData("blobs refuse")]
    [InlineData("blobs hang")]
    [InlineData("tables hang")]
    public async Task EveryRoute_WithStorageDown_Answers503(string fault)
    {
        string id = await IdOfAsync(await SendAsync(PlanKind.StartRoute));
        await service.EndOfAsync(id);
        string[] needBlobsAlone = [Api.GetRunFamily, Api.ListFamilies, Api.ReadFamily, Api.SaveFamily, Api.RemoveFamily];
        var routes = Api.Routes.Where(route => fault != "tables hang" || !needBlobsAlone.Contains(route.Name)).ToList();
        List<HttpResponseMessage> replies = [];

        if (fault == "blobs refuse")
        {
            // A refusal leaves no sign that a call is waiting, so this case is the one that runs on the system's clock.
            clock.Timers = TimeProvider.System;
            blobs.Refuse();
            replies.AddRange(await Task.WhenAll(routes.Select(route => SendAsync(route.Name, id))));
        }
        else
        {
            var hanging = fault == "blobs hang" ? blobs : tables;
            hanging.Hang();
            foreach (var route in routes)
            {
                replies.Add(await OutwaitAsync(hanging, () => SendAsync(route.Name, id)));
            }
        }

        Assert.Equal(
            routes.Select(route => (route.Name, route.Name is Api.GetOpenApi or Api.ValidateFamily ? 200 : 503)),
            routes.Zip(replies, (route, reply) => (route.Name, (int)reply.StatusCode)));
    }

    [Fact]
    public async Task SaveFamily_WhoseRunCannotStart_StillSaysThatItIsSaved()
    {
        tables.Hang();

        var reply = await OutwaitAsync(tables, () => SendAsync(Api.SaveFamily, "saved.json"));

        Assert.Equal(HttpStatusCode.Created, reply.StatusCode);
        Assert.Equal("waiting", (string?)JsonNode.Parse(await reply.Content.ReadAsStringAsync())!["state"]);
        Assert.Equal(DirectCall.BodyFor(Api.SaveFamily), await service.BytesAsync("families/saved.json"));
        await service.RemoveDropsAsync();
    }

    [Fact]
    public async Task Start_GivenUpAtTheQueueAndRepeated_RunsOnce()
    {
        string operation = Guid.NewGuid().ToString();
        await service.EndOfAsync(await IdOfAsync(await SendAsync(PlanKind.StartRoute)));
        queues.Hang();
        var givenUp = await OutwaitAsync(queues, () => SendAsync(PlanKind.StartRoute, change: Name));
        Assert.Equal(HttpStatusCode.ServiceUnavailable, givenUp.StatusCode);

        queues.Resume();
        string id = await IdOfAsync(await SendAsync(PlanKind.StartRoute, change: Name));

        await service.EndOfAsync(id);
        Near.Equal(Repository.Optimum("paper/table1-1450"), (double?)(await service.JsonAsync($"runs/{id}/result"))["profit"]);
        Assert.Equal(id, await IdOfAsync(await SendAsync(PlanKind.StartRoute, change: Name)));
        Assert.Equal(0, Assert.Single(await engine.GetOrchestrationStateAsync(id, allExecutions: false)).Generation ?? 0);

        void Name(HttpRequest request) => request.Headers["Operation-Id"] = operation;
    }

    [Fact]
    public async Task Start_ThatReachesTheEngineAfterItsRepeatHasEnded_LeavesTheRunAlone()
    {
        string id = await IdOfAsync(await SendAsync(PlanKind.StartRoute));
        await service.EndOfAsync(id);
        var before = await service.Host.Client.GetInstanceAsync(id);
        await using var late = new WatchedClient(service.Host.Client);

        await late.ScheduleNewOrchestrationInstanceAsync("Plan", new { RunId = id }, new StartOrchestrationOptions(id));

        var after = await service.Host.Client.GetInstanceAsync(id);
        Assert.Equal((before!.CreatedAt, before.RuntimeStatus), (after!.CreatedAt, after.RuntimeStatus));
    }

    [Fact]
    public async Task SlowClientsAndSlowTransfers_WithStorageUp_AreNotCutOff()
    {
        // At 16 KB a piece, each transfer takes 150 pieces of 40 ms or more, which is past the patience.
        byte[] large = new byte[150 << 14];
        string id = await IdOfAsync(await SendAsync(PlanKind.StartRoute));
        await service.EndOfAsync(id);
        await service.Store.WriteAsync(BlobPath.Run(id, "report.html"), large);
        clock.Timers = TimeProvider.System;
        blobs.Pace = TimeSpan.FromMilliseconds(40);
        var store = services.GetRequiredService<BlobStore>();

        var upload = UploadSlowlyAsync();
        var download = SendAsync(Api.GetResult, id, request => request.QueryString = new QueryString("?format=html"));
        var read = WatchedAsync(() => store.RequireAsync(BlobPath.Run(id, "report.html")));
        var between = WatchedAsync(async () =>
        {
            await store.PropertiesAsync(BlobPath.RunPlan(id));
            await Task.Delay(PastThePatience);
            return await store.PropertiesAsync(BlobPath.RunPlan(id));
        });

        await service.EndOfAsync(await IdOfAsync(await upload));
        Assert.Equal(large.Length, (await (await download).Content.ReadAsByteArrayAsync()).Length);
        Assert.Equal(large.Length, (await read).Length);
        Assert.NotNull(await between);
    }

    [Fact]
    public async Task Write_LongerThanThePatienceButMoving_IsNotCutOff()
    {
        // The sockets' buffers take the first few megabytes at once, so this has to be the largest file.
        blobs.Pace = TimeSpan.FromMilliseconds(5);
        clock.Timers = TimeProvider.System;
        var path = BlobPath.Work("slow-write", "upload");

        var write = WatchedAsync(() => services.GetRequiredService<BlobStore>().TryWriteAsync(path, new byte[Limits.FileBytes]));
        await Task.Delay(PastThePatience);
        blobs.Pace = TimeSpan.Zero;

        Assert.True(await write);
        Assert.Equal(Limits.FileBytes, (await service.Store.PropertiesAsync(path))!.ContentLength);
    }

    private static async Task<T> WatchedAsync<T>(Func<Task<T>> work)
    {
        using var watch = StorageWatch.Start(TimeProvider.System);
        return await work();
    }

    private static async Task<string> IdOfAsync(HttpResponseMessage reply)
    {
        Assert.Equal(HttpStatusCode.Accepted, reply.StatusCode);
        return (string)JsonNode.Parse(await reply.Content.ReadAsStringAsync())!["id"]!;
    }

    /// <summary>Sends a request, and lets the watch's patience run out once the relay holds one of its calls up.</summary>
    private async Task<HttpResponseMessage> OutwaitAsync(Relay hanging, Func<Task<HttpResponseMessage>> send)
    {
        int before = hanging.Held;
        var reply = send();
        await Wait.UntilAsync(() =>
        {
            if (hanging.Held > before)
            {
                timers.Advance(StorageWatch.Patience);
            }

            return Task.FromResult(reply.IsCompleted);
        });
        return await reply;
    }

    private async Task<HttpResponseMessage> UploadSlowlyAsync()
    {
        var body = new Pipe();
        var reply = SendAsync(PlanKind.StartRoute, change: request => request.Body = body.Reader.AsStream());
        await Task.Delay(PastThePatience);
        await body.Writer.WriteAsync(DirectCall.BodyFor(PlanKind.StartRoute));
        await body.Writer.CompleteAsync();
        return await reply;
    }

    private Task<HttpResponseMessage> SendAsync(string route, string? id = null, Action<HttpRequest>? change = null) =>
        DirectCall.SendAsync(services, new LocalClient(engine), route, id, change).WaitAsync(Wait.Patience);

    /// <summary>Tells the fixture's time of day, and takes its timers from the clock that the test chooses.</summary>
    private sealed class WatchClock(TimeProvider day) : TimeProvider
    {
        public required TimeProvider Timers { get; set; }

        public override DateTimeOffset GetUtcNow() => day.GetUtcNow();

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
            Timers.CreateTimer(callback, state, dueTime, period);
    }
}
