using System.Text;
using Microsoft.Extensions.DependencyInjection;

namespace Ato.Workflows.Tests;

/// <summary>One Azurite and one local host for all the storage tests. Its slices are short, so that searches take several rounds.</summary>
public sealed class HostFixture : IAsyncLifetime
{
    private Azurite azurite = null!;

    internal LocalHost Host { get; private set; } = null!;
    internal BlobStore Store => Host.Store;
    internal RunService Runs => Host.Handlers.Runs(Host.Client);
    internal DropHandler Drops => Host.Handlers.Drops(Host.Client);

    public async Task InitializeAsync()
    {
        azurite = await Azurite.StartAsync(null, null, Console.Error, CancellationToken.None);
        Host = await LocalHost.StartAsync(azurite.Connection, CancellationToken.None, services => services.AddSingleton(new WorkflowSettings { SliceSeconds = 0.01 }));
    }

    public async Task DisposeAsync()
    {
        await Host.DisposeAsync();
        await azurite.DisposeAsync();
    }

    internal async Task<Drop> DropAsync(string name, byte[] content, RunOptions? options = null)
    {
        await Store.WriteAsync(BlobPath.Family(name), content);
        return (await Drops.AcceptAsync(name, options))!;
    }

    internal Task<RunView> EndOfAsync(Drop drop) => EndOfAsync(drop.Ledger.Newest.RunId!);

    internal Task<RunView> EndOfAsync(string runId) => Wait.ForAsync(async () => await Runs.FindAsync(runId) is { HasEnded: true } run ? run : null);

    internal Task<Plan> PlanAsync(string name) => Store.RequireJsonAsync<Plan>(BlobPath.Plan(name, "plan.json"));

    internal async Task<string?> RefusalAsync(string name) =>
        await Store.ReadAsync(BlobPath.Plan(name, "rejected.txt")) is { } blob ? Encoding.UTF8.GetString(blob.Value) : null;
}

[CollectionDefinition(nameof(OnAzurite))]
public sealed class OnAzurite : ICollectionFixture<HostFixture>;
