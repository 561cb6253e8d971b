using Microsoft.DurableTask.Client;

namespace Ato.Workflows;

/// <summary>Removes finished runs that are past the retention, with their history. It never touches <c>plans/</c>, nor a run that a plan there came from.</summary>
internal sealed class Retention(BlobStore store, Handlers handlers, WorkflowSettings settings, TimeProvider clock)
{
    public const string PurgePage = "PurgeRuns";

    public async Task<NextPage> PurgePageAsync(string? token, DurableTaskClient client)
    {
        var runs = handlers.Runs(client);

        // Most entries are young and cost nothing to pass over, so the pages are long.
        var (entries, next) = await store.ListPageAsync(RunIndex.Prefix, token, 10 * settings.PageSize);
        foreach (var entry in entries)
        {
            var (id, createdAt) = RunIndex.Read(entry.Name);
            if (clock.GetUtcNow() - createdAt > settings.Retention && (await runs.RequestAsync(id) is not { } request || await IsSpentAsync(request, client)))
            {
                // The index entry goes last, so that an interrupted removal is taken up again.
                await store.DeleteAllAsync(BlobPath.Run(id, ""));
                await store.DeleteAllAsync(BlobPath.Work(id, ""));
                if (await client.GetInstanceAsync(id) is not null)
                {
                    await client.PurgeInstanceAsync(id);
                }

                await store.TryDeleteAsync(RunIndex.Prefix with { Name = entry.Name });
            }
        }

        return new NextPage(next);
    }

    private async Task<bool> IsSpentAsync(RunRequest request, DurableTaskClient client)
    {
        var ledger = request.Upload is { } upload ? (await store.ReadJsonAsync<Ledger>(BlobPath.Ledger(upload.Name)))?.Value : null;
        return ledger?.Published?.RunId != request.Id && ledger?.Newest.RunId != request.Id && await client.GetInstanceAsync(request.Id) is null or { IsCompleted: true };
    }
}

/// <param name="Token">Null after the last page.</param>
internal sealed record NextPage(string? Token);
