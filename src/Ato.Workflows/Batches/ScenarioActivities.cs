using Ato.Files.Pages;
using Ato.Workflows.Computing;
using Ato.Workflows.Runs;
using Ato.Workflows.Storage;

namespace Ato.Workflows.Batches;

/// <summary>The steps of a comparison of scenarios. As in the main job, each writes its results once.</summary>
internal sealed class ScenarioActivities(BlobStore store, BatchStore batches, Worker worker)
{
    public const string Prepare = "PrepareScenarios";
    public const string SolveBatch = "SolveScenarios";
    public const string Publish = "PublishComparison";
    public const string SetFileName = "scenarios.json";
    public const string ReportFileName = "report.json";

    /// <summary>A batch's plans go into one blob, so their products and components together are kept to this many.</summary>
    private const int LinesPerBatch = 20_000;

    /// <summary>Even the smallest plan has its totals and reasons, so the plans in a batch are limited too.</summary>
    private const int MostPerBatch = 250;

    /// <summary>A few scenarios of a small family are not worth spreading, so a batch has at least this many products in all.</summary>
    private const int LeastProductsPerBatch = 200;

    public static string ResultFile(Format format) => $"comparison.{format.Name()}";

    public async Task<BatchQueue> PrepareAsync(string runId, CancellationToken shutdown)
    {
        var run = await worker.Inputs.LoadAsync(runId);
        var set = await SetAsync(runId);
        int products = run.Family.Products.Count;
        int most = Math.Clamp(LinesPerBatch / (products + run.Family.Components.Count), 1, MostPerBatch);
        var queue = BatchQueue.Of((int)set.Count() + 1, LeastProductsPerBatch / products, most);
        try
        {
            var turn = worker.Turns.Open(runId);
            queue = await batches.BeginAsync(run, queue, Solver(run, set), turn, shutdown);
            return queue with { IsPublished = queue.Done() == queue.Total && await TryPublishAsync(run, turn) };
        }
        catch (RunCanceledException canceled)
        {
            return BatchQueue.Ended(canceled.Error);
        }
    }

    public Task<Batch> SolveBatchAsync(Batch batch, CancellationToken shutdown) =>
        batches.RunAsync(batch, async run => Solver(run, await SetAsync(batch.RunId)), shutdown);

    public async Task<RunOutcome> PublishAsync(string runId)
    {
        var run = await worker.Inputs.LoadAsync(runId);
        return await TryPublishAsync(run, worker.Turns.Open(runId)) ? new RunOutcome() : RunOutcome.Unfinished;
    }

    private static BatchItem<ScenarioResult> Solver(RunInput run, ScenarioSet set)
    {
        var changes = new FamilyChanges(run.Family);
        return (index, stint) => ScenarioResult.Solve(changes, set, index, run.Request.Options.Solving, stint);
    }

    private Task<ScenarioSet> SetAsync(string runId) => store.RequireJsonAsync<ScenarioSet>(BlobPath.Run(runId, SetFileName));

    /// <summary>Sends each batch's plans straight to the JSON blob, as one of its blocks. Returns false if the turn ends first.</summary>
    private async Task<bool> TryPublishAsync(RunInput run, Turn turn)
    {
        // The JSON is committed last, so if it exists then the other files do too.
        string runId = run.Request.Id;
        var path = BlobPath.Run(runId, ResultFile(Format.Json));
        if (await store.PropertiesAsync(path) is null)
        {
            var set = await SetAsync(runId);
            int total = (int)set.Count() + 1;
            if (await batches.SumUpAsync<ScenarioResult, Staged>(runId, total, turn, StageAsync) is not { } staged)
            {
                return false;
            }

            await using var whole = new Comparison(run.Family, set, json: null, staged.Rows);
            Format[] others = [Format.Csv, Format.Xlsx, Format.Html];
            await Task.WhenAll(others.Select(format => store.TryWriteAsync(BlobPath.Run(runId, ResultFile(format)), whole.Write(format))));
            await store.TryWriteJsonAsync(BlobPath.Run(runId, ReportFileName), PageData.Of(whole.Page));
            await WarningsFile.WriteAsync(store, runId, whole.Warnings);
            await store.CommitAsync(path, staged.Blocks);

            async Task<Staged> StageAsync(Staged? before, int first, List<ScenarioResult> results)
            {
                var after = before ?? new Staged([], []);
                using var block = new MemoryStream();
                await using var comparison = new Comparison(run.Family, set, block, after.Rows);
                await comparison.AddAsync(results);
                if (first + results.Count == total)
                {
                    await comparison.CompleteAsync();
                }

                await store.StageAsync(path, first, block);
                after.Blocks.Add(first);
                return after;
            }
        }

        await store.DeleteAllAsync(BlobPath.Work(runId, ""));
        worker.Forget(runId);
        return true;
    }

    /// <param name="Blocks">The first scenario of each block that has been uploaded.</param>
    private sealed record Staged(List<ComparisonRow> Rows, List<int> Blocks);
}
