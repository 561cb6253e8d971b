// These tests mostly wait for other processes, so three collections run side by side on any machine.
[assembly: CollectionBehavior(MaxParallelThreads = 3)]

namespace Ato.EndToEnd.Tests;

/// <summary>
/// The service under the black-box suite: the one at <c>ATO_BASE_URL</c> with <c>ATO_STORAGE</c> and perhaps
/// <c>ATO_FUNCTION_KEY</c>, or else an <c>ato serve</c> of its own. The suite overwrites the feed, so use no storage that matters.
/// </summary>
public sealed class ServiceFixture : IAsyncLifetime
{
    private Azurite? azurite;

    internal Service Service { get; private set; } = null!;

    public async Task InitializeAsync()
    {
        if (Environment.GetEnvironmentVariable("ATO_BASE_URL") is { Length: > 0 } address)
        {
            string storage = Environment.GetEnvironmentVariable("ATO_STORAGE")
                ?? throw new InvalidOperationException("ATO_BASE_URL needs ATO_STORAGE too.");
            Service = new Service(new Uri(address), storage, Environment.GetEnvironmentVariable("ATO_FUNCTION_KEY"));
            return;
        }

        azurite = await Azurite.StartAsync(null, null, Console.Error, CancellationToken.None);
        Service = await Service.ServeAsync(azurite.Connection);
    }

    public async Task DisposeAsync()
    {
        Service.Dispose();
        await (azurite?.DisposeAsync() ?? ValueTask.CompletedTask);
    }
}

/// <summary>The classes that take a <see cref="ServiceFixture"/> run in turn, because <c>ATO_BASE_URL</c> gives them one service.</summary>
[CollectionDefinition(nameof(OnTheService))]
public sealed class OnTheService;
