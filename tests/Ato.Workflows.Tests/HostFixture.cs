using System.Text;
using Azure.Storage.Blobs;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Ato.Workflows.Tests;

/// <summary>
/// One Azurite and one local host for the storage tests. Its slices are short, so that searches take several rounds.
/// How many depends on the machine, so no test on this host may count rounds or chunks.
/// </summary>
public class HostFixture : IAsyncLifetime
{
    private Azurite azurite = null!;

    internal LocalHost Host { get; private set; } = null!;
    internal Clock Clock { get; } = new();
    internal BlobStore Store => Host.Store;
    internal RunService Runs => Host.Handlers.Runs(Host.Client);
    internal DropHandler Drops => Host.Handlers.Drops(Host.Client);

    protected virtual TimeSpan Slice => TimeSpan.FromMilliseconds(100);

    public async Task InitializeAsync()
    {
        azurite = await Azurite.StartAsync(null, null, Console.Error, CancellationToken.None);
        var settings = new WorkflowSettings { Slice = Slice, PageSize = 3 };
        Host = await LocalHost.StartAsync(
            azurite.Connection, CancellationToken.None, services => services.AddSingleton(settings).AddSingleton<TimeProvider>(Clock));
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

    /// <summary>Stores a run's input and starts nothing, for tests that call its steps themselves. Returns its id.</summary>
    internal async Task<string> StoreRunAsync(string name, RunOptions options, RunKind kind = RunKind.Plan)
    {
        var request = new RunRequest
        {
            Id = Guid.NewGuid().ToString("N"),
            Kind = kind,
            CreatedAt = Clock.GetUtcNow(),
            Fingerprint = "",
            Options = options,
        };
        request = kind == RunKind.Simulation ? request with { Simulation = new SimulationOptions(Runs: 20) } : request;
        await Store.WriteOnceAsync(BlobPath.Run(request.Id, RunRequest.FileName), request);
        await Store.WriteAsync(BlobPath.Run(request.Id, RunRequest.FamilyFileName), Repository.CaseBytes(name));
        return request.Id;
    }

    internal T Get<T>()
        where T : notnull => Host.Services.GetRequiredService<T>();

    /// <summary>The activities on the same storage, but with slices that never end.</summary>
    internal ServiceProvider Unhurried() => new ServiceCollection()
        .AddLogging()
        .AddWorkflows(new BlobServiceClient(azurite.Connection), new ConfigurationBuilder().Build())
        .AddSingleton(new WorkflowSettings { Slice = TimeSpan.FromDays(1) })
        .AddSingleton<TimeProvider>(Clock)
        .BuildServiceProvider();

    /// <summary>Empties what the nightly job would find from other tests.</summary>
    internal async Task ResetAsync()
    {
        Clock.Shift = TimeSpan.Zero;
        await Store.DeleteAllAsync(BlobPath.Family(""));
        await Store.TryDeleteAsync(BlobPath.Feed);
    }

    internal async Task<Digest> NightAsync()
    {
        var request = new RunRequest
        {
            Id = Guid.NewGuid().ToString("N"),
            Kind = RunKind.Nightly,
            CreatedAt = Clock.GetUtcNow(),
            Fingerprint = "",
        };
        await Runs.StartAsync(request, new Dictionary<string, byte[]>());
        Assert.Equal(RunStatus.Succeeded, (await EndOfAsync(request.Id)).Status);
        return await Store.RequireJsonAsync<Digest>(BlobPath.Digest(request.Today, Format.Json));
    }

    internal Task<RunView> EndOfAsync(Drop drop) => EndOfAsync(drop.Ledger.Newest.RunId!);

    internal Task<RunView> EndOfAsync(string runId) =>
        Wait.ForEndAsync(async () => await Runs.FindAsync(runId) is { HasEnded: true } run ? run : null);

    internal Task<Plan> PlanAsync(string name) => Store.RequireJsonAsync<Plan>(BlobPath.Plan(name, "plan.json"));

    internal async Task<string?> RefusalAsync(string name) =>
        await Store.ReadAsync(BlobPath.Plan(name, "rejected.txt")) is { } blob ? Encoding.UTF8.GetString(blob.Value) : null;
}

/// <summary>A host for searches that compute for seconds. The shortest slices would go mostly on storing their many rounds.</summary>
public sealed class LongSliceFixture : HostFixture
{
    protected override TimeSpan Slice => TimeSpan.FromMilliseconds(400);
}

/// <summary>Runs from noon of a fixed day, so that no test meets midnight, and is moved on by as much as a test likes.</summary>
internal sealed class Clock : TimeProvider
{
    private readonly long started = System.GetTimestamp();

    public TimeSpan Shift { get; set; }

    public override DateTimeOffset GetUtcNow() =>
        new DateTimeOffset(Repository.Today, new TimeOnly(12, 0), TimeSpan.Zero) + GetElapsedTime(started) + Shift;
}

[CollectionDefinition(nameof(OnAzurite))]
public sealed class OnAzurite : ICollectionFixture<HostFixture>;
