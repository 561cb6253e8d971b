using Ato.Workflows.Drops;
using Ato.Workflows.Runs;
using Ato.Workflows.Storage;
using Ato.Workflows.Triggers;
using Microsoft.DurableTask.Client;

namespace Ato.Workflows.Nightly;

/// <summary>
/// Removes finished runs that are past the retention, with their history. It never touches <c>plans/</c>, nor a run that a
/// plan there came from.
/// </summary>
internal sealed class Retention(BlobStore store, Handlers handlers, WorkflowSettings settings, TimeProvider clock)
{
    public const string PurgePage = "PurgeRuns";

    /// <summary>Most runs are young and cost nothing to pass over, so a page is this many times as long as one of families.</summary>
    private const int PageFactor = 10;

    public async Task<NextPage> PurgePageAsync(string? token, DurableTaskClient client)
    {
        var (entries, next) = await store.ListPageAsync(RunIndex.Prefix, token, PageFactor * settings.PageSize);
        foreach (var entry in entries)
        {
            var (id, createdAt) = RunIndex.Read(entry.Name);
            if (clock.GetUtcNow() - createdAt > settings.Retention && !await IsNeededAsync(id, client))
            {
                await RemoveAsync(id, client);

                // The index entry goes last, so that an interrupted removal is taken up again.
                await store.TryDeleteAsync(RunIndex.Prefix with { Name = entry.Name });
            }
        }

        return new NextPage(next);
    }

    /// <summary>A run is needed while it is going, and while it is the newest or the published run of a dropped file.</summary>
    private async Task<bool> IsNeededAsync(string id, DurableTaskClient client)
    {
        if (await handlers.Runs(client).RequestAsync(id) is not { } request)
        {
            return false;
        }

        var ledger = request.Upload is { } upload ? await Ledger.FindAsync(store, upload.Name) : null;
        if (ledger?.Published?.RunId == request.Id || ledger?.Newest.RunId == request.Id)
        {
            return true;
        }

        return await client.GetInstanceAsync(request.Id) is { IsCompleted: false };
    }

    private async Task RemoveAsync(string id, DurableTaskClient client)
    {
        await store.DeleteAllAsync(BlobPath.Run(id, ""));
        await store.DeleteAllAsync(BlobPath.Work(id, ""));
        if (await client.GetInstanceAsync(id) is not null)
        {
            await client.PurgeInstanceAsync(id);
        }
    }
}

/// <summary>Where a listing goes on. The token is null after the last page.</summary>
internal sealed record NextPage(string? Token);
