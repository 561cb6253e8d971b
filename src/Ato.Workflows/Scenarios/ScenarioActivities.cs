using System.Diagnostics;

namespace Ato.Workflows;

/// <summary>The steps of a comparison of scenarios. As in the main job, each writes its blobs once.</summary>
internal sealed class ScenarioActivities(BlobStore store, RunInputs inputs, WorkflowSettings settings)
{
    public const string Prepare = "PrepareScenarios", SolveBatch = "SolveScenarios", Publish = "PublishComparison";
    public const string SetFileName = "scenarios.json";

    /// <summary>A batch's plans go into one blob, so large families get small batches.</summary>
    private const int LinesPerBatch = 20_000, MostPerBatch = 250;

    public static string ResultFile(Format format) => $"comparison.{format.Name()}";

    public async Task<ScenarioQueue> PrepareAsync(string runId)
    {
        var (_, family, set) = await LoadAsync(runId);
        int total = (int)set.Count() + 1, wave = (total + ScenarioOrchestrator.BatchesPerWave - 1) / ScenarioOrchestrator.BatchesPerWave;

        // A few scenarios of a small family are not worth spreading; of a large one, each is.
        int least = Math.Max(1, 200 / family.Products.Count), most = Math.Clamp(LinesPerBatch / (family.Products.Count + family.Components.Count), 1, MostPerBatch);
        return new ScenarioQueue(total, Math.Min(most, Math.Max(least, wave)), 0, []);
    }

    /// <returns>What is left of the batch when its slice ends.</returns>
    public async Task<Batch> SolveBatchAsync(Batch batch, CancellationToken stopping)
    {
        var (request, family, set) = await LoadAsync(batch.RunId);
        var options = new SolveOptions { Method = request.Options.Method, TimeLimit = request.Options.Limit };
        var solved = await CancelWatch.ComputeAsync(store, batch.RunId, Solve, stopping);
        return solved is null ? batch : batch with { First = batch.First + (await store.WriteOnceAsync(BatchPath(batch.RunId, batch.First), solved)).Count };

        List<ScenarioResult> Solve(CancellationToken cancellation)
        {
            var changes = new FamilyChanges(family);
            List<ScenarioResult> results = [];
            for (var clock = Stopwatch.StartNew(); batch.First + results.Count < batch.End && (results.Count == 0 || clock.Elapsed < settings.Slice);)
            {
                results.Add(ScenarioResult.Solve(changes, set, batch.First + results.Count, options, cancellation));
            }

            return results;
        }
    }

    public async Task<RunOutcome> PublishAsync(string runId)
    {
        // The JSON is committed last, so where it stands the other files do too.
        var path = BlobPath.Run(runId, ResultFile(Format.Json));
        if (await store.PropertiesAsync(path) is null)
        {
            var (_, family, set) = await LoadAsync(runId);
            await store.TryStreamAsync(path, async json =>
            {
                await using var comparison = new Comparison(family, set, json);
                for (int next = 0; next <= set.Count();)
                {
                    var results = await store.RequireJsonAsync<List<ScenarioResult>>(BatchPath(runId, next));
                    await comparison.AddAsync(results);
                    next += results.Count;
                }

                await comparison.CompleteAsync();
                await Task.WhenAll(new[] { Format.Csv, Format.Xlsx, Format.Html }.Select(format => store.TryWriteAsync(BlobPath.Run(runId, ResultFile(format)), comparison.Write(format))));
            });
        }

        await store.DeleteAllAsync(BlobPath.Work(runId, ""));
        return new RunOutcome();
    }

    private static BlobPath BatchPath(string runId, int first) => BlobPath.Work(runId, $"batch-{first}.json");

    private async Task<(RunRequest Request, Family Family, ScenarioSet Set)> LoadAsync(string runId)
    {
        var request = await store.RequireJsonAsync<RunRequest>(BlobPath.Run(runId, RunRequest.FileName));
        return (request, await inputs.FamilyAsync(request), await store.RequireJsonAsync<ScenarioSet>(BlobPath.Run(runId, SetFileName)));
    }
}
