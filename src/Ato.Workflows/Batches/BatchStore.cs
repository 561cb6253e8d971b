using System.Diagnostics;

namespace Ato.Workflows;

/// <summary>Computes batches for one slice each, and keeps their results until they are published.</summary>
internal sealed class BatchStore(BlobStore store, WorkflowSettings settings)
{
    /// <returns>What is left of the batch. If it runs twice, both get the rest of the one whose results were stored.</returns>
    public async Task<Batch> RunAsync<T>(Batch batch, Func<int, CancellationToken, T> item, CancellationToken stopping)
    {
        var results = await CancelWatch.ComputeAsync(store, batch.RunId, Compute, stopping);
        return results is null ? batch : batch with { First = batch.First + (await store.WriteOnceAsync(PathOf(batch.RunId, batch.First), results)).Count };

        List<T> Compute(CancellationToken cancellation)
        {
            List<T> done = [];
            for (var clock = Stopwatch.StartNew(); batch.First + done.Count < batch.End && (done.Count == 0 || clock.Elapsed < settings.Slice);)
            {
                cancellation.ThrowIfCancellationRequested();
                done.Add(item(batch.First + done.Count, cancellation));
            }

            return done;
        }
    }

    /// <summary>The results in order, a batch at a time.</summary>
    public async IAsyncEnumerable<List<T>> ReadAsync<T>(string runId, int total)
    {
        for (int next = 0; next < total;)
        {
            var results = await store.RequireJsonAsync<List<T>>(PathOf(runId, next));
            next += results.Count;
            yield return results;
        }
    }

    private static BlobPath PathOf(string runId, int first) => BlobPath.Work(runId, $"batch-{first}.json");
}
