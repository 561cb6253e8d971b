using System.Net;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace Ato.Workflows.Tests;

/// <summary>One Azurite, one local host and its API, for the tests that see the service from outside.</summary>
public sealed class ApiFixture : IAsyncLifetime
{
    private Azurite azurite = null!;
    private WebApplication web = null!;

    internal LocalHost Host { get; private set; } = null!;
    internal HttpClient Http { get; private set; } = null!;
    internal Clock Clock { get; } = new();
    internal string Connection => azurite.Connection;
    internal AzuritePorts Ports => azurite.Ports;
    internal BlobStore Store => Host.Store;

    public async Task InitializeAsync()
    {
        var settings = new WorkflowSettings { Slice = TimeSpan.FromMilliseconds(250) };
        azurite = await Azurite.StartAsync(null, null, Console.Error, CancellationToken.None);
        Host = await LocalHost.StartAsync(
            Connection, CancellationToken.None, services => services.AddSingleton(settings).AddSingleton<TimeProvider>(Clock));
        web = await LocalApi.StartAsync(Host, port: 0, CancellationToken.None);
        Http = new HttpClient(new HttpClientHandler { UseProxy = false })
        {
            BaseAddress = new Uri($"{web.Urls.Single()}/api/"),
            Timeout = Wait.Patience,
        };
    }

    public async Task DisposeAsync()
    {
        Http.Dispose();
        await web.DisposeAsync();
        await Host.DisposeAsync();
        await azurite.DisposeAsync();
    }

    internal async Task<JsonNode> JsonAsync(string path) => JsonNode.Parse(await BytesAsync(path))!;

    internal async Task<byte[]> BytesAsync(string path)
    {
        using var reply = await Http.GetAsync(path);
        Assert.True(reply.StatusCode == HttpStatusCode.OK, $"{path} gave {reply.StatusCode}: {await reply.Content.ReadAsStringAsync()}");
        return await reply.Content.ReadAsByteArrayAsync();
    }

    internal Task<JsonNode> EndOfAsync(string runId) => Wait.ForEndAsync(async () =>
    {
        var run = await JsonAsync($"runs/{runId}");
        return (string?)run["status"] is "NotStarted" or "Running" ? null : run;
    });

    /// <summary>Removes the dropped files and all that came of them, so that a nightly run finds only what its test gives it.</summary>
    internal async Task RemoveDropsAsync()
    {
        await Store.DeleteAllAsync(new BlobPath("families", ""));
        await Store.DeleteAllAsync(new BlobPath("plans", ""));
        await Store.DeleteAllAsync(new BlobPath("state", "families/"));
        await Store.TryDeleteAsync(BlobPath.Feed);
    }
}

[CollectionDefinition(nameof(ThroughTheApi))]
public sealed class ThroughTheApi : ICollectionFixture<ApiFixture>;
