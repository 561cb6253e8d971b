using Ato.Planning.Solvers.Running;
using Ato.Workflows.Computing;
using Ato.Workflows.Runs;
using Ato.Workflows.Storage;

namespace Ato.Workflows.Batches;

/// <summary>Computes one numbered item of a run: a scenario, or a season.</summary>
internal delegate T BatchItem<out T>(int index, Stint stint);

/// <summary>Computes batches for one turn each, and keeps their results until they are published.</summary>
internal sealed class BatchStore(BlobStore store, Worker worker)
{
    /// <summary>Solves a batch that the orchestrator has dealt, and returns what is left of it.</summary>
    /// <param name="load">Loads what the items need. A batch that comes after its wave's turn loads nothing.</param>
    public async Task<Batch> RunAsync<T>(Batch batch, Func<RunInput, Task<BatchItem<T>>> load, CancellationToken shutdown)
        where T : class
    {
        if (worker.Turns.Join(batch.RunId, batch.Wave) is not { } turn)
        {
            return batch;
        }

        try
        {
            var run = await worker.Inputs.LoadAsync(batch.RunId);
            return await SolveAsync(run, batch, await load(run), turn, shutdown);
        }
        catch (RunCanceledException)
        {
            return batch;
        }
    }

    /// <summary>
    /// Works through a queue of one wave or less for the rest of a turn, so that a small run needs no further step. The
    /// batches are those that the orchestrator would deal, so a step that runs twice stores the same blobs.
    /// </summary>
    public async Task<BatchQueue> BeginAsync<T>(RunInput run, BatchQueue queue, BatchItem<T> item, Turn turn, CancellationToken shutdown)
        where T : class
    {
        bool isSmall = queue.Total <= queue.BatchSize * BatchOrchestrator.BatchesPerWave;
        while (isSmall && queue.Next < queue.Total && queue.Rests.Count == 0 && !turn.HasEnded())
        {
            var batch = queue.NextBatch(run.Request.Id);
            var rest = await SolveAsync(run, batch, item, turn, shutdown);
            queue = queue with { Next = batch.End, Rests = rest.First < rest.End ? [rest] : [] };
        }

        return queue;
    }

    /// <summary>
    /// Adds the results to a summary in order, a batch at a time, for one turn. Returns null if some are still to be added.
    /// </summary>
    /// <param name="add">Takes the summary so far, the number of a batch's first item and its results, and returns the new summary.</param>
    public async Task<TSummary?> SumUpAsync<T, TSummary>(
        string runId, int total, Turn turn, Func<TSummary?, int, List<T>, Task<TSummary>> add)
        where TSummary : class
    {
        var path = BlobPath.Work(runId, "summary.json");
        var (next, summary) = (await store.ReadJsonAsync<Summing<TSummary>>(path))?.Value ?? new Summing<TSummary>(0, null);
        turn.Begin();
        do
        {
            var results = await store.RequireJsonAsync<List<T>>(ResultsPath(runId, next));
            summary = await add(summary, next, results);
            next += results.Count;
        }
        while (next < total && !turn.HasEnded());

        if (next < total)
        {
            await store.OverwriteJsonAsync(path, new Summing<TSummary>(next, summary));
            return null;
        }

        return summary;
    }

    private static BlobPath ResultsPath(string runId, int first) => BlobPath.Work(runId, $"batch-{first}.json");

    /// <summary>Any checkpoint of an item is as good as another, so a step that runs twice may overwrite it.</summary>
    private static BlobPath CheckpointPath(string runId, int index) => BlobPath.Work(runId, $"item-{index}.json");

    /// <returns>What is left of the batch. If it runs twice, both get the rest of the one whose results were stored.</returns>
    private async Task<Batch> SolveAsync<T>(RunInput run, Batch batch, BatchItem<T> item, Turn turn, CancellationToken shutdown)
        where T : class
    {
        var checkpoint = (await store.ReadJsonAsync<Checkpoint>(CheckpointPath(batch.RunId, batch.First)))?.Value;
        var done = await worker.ComputeAsync(run, turn, Compute, shutdown);
        if (checkpoint is not null)
        {
            await store.OverwriteJsonAsync(CheckpointPath(batch.RunId, batch.First + done.Count), checkpoint);
        }

        int stored = done.Count == 0 ? 0 : (await store.WriteOnceAsync(ResultsPath(batch.RunId, batch.First), done)).Count;
        return batch with { First = batch.First + stored };

        List<T> Compute(Stint stint)
        {
            List<T> results = [];
            for (int index = batch.First; index < batch.End && (results.Count == 0 || !turn.HasEnded()); index++)
            {
                stint.Deadline.Cancellation.ThrowIfCancellationRequested();
                (var result, checkpoint) = stint.RunSlice(checkpoint, own => item(index, own));
                if (result is null)
                {
                    break;
                }

                results.Add(result);
            }

            return results;
        }
    }

    private sealed record Summing<TSummary>(int Next, TSummary? Summary);
}
