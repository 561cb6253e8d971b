namespace Ato.Workflows;

/// <summary>The steps of a comparison of scenarios. As in the main job, each writes its blobs once.</summary>
internal sealed class ScenarioActivities(BlobStore store, BatchStore batches, RunInputs inputs)
{
    public const string Prepare = "PrepareScenarios", SolveBatch = "SolveScenarios", Publish = "PublishComparison";
    public const string SetFileName = "scenarios.json";

    /// <summary>A batch's plans go into one blob, so large families get small batches.</summary>
    private const int LinesPerBatch = 20_000, MostPerBatch = 250;

    public static string ResultFile(Format format) => $"comparison.{format.Name()}";

    public async Task<BatchQueue> PrepareAsync(string runId)
    {
        var (_, family, set) = await LoadAsync(runId);

        // A few scenarios of a small family are not worth spreading; of a large one, each is.
        return BatchQueue.Of(
            (int)set.Count() + 1, least: 200 / family.Products.Count, most: Math.Clamp(LinesPerBatch / (family.Products.Count + family.Components.Count), 1, MostPerBatch));
    }

    public async Task<Batch> SolveBatchAsync(Batch batch, CancellationToken stopping)
    {
        var (request, family, set) = await LoadAsync(batch.RunId);
        var changes = new FamilyChanges(family);
        return await batches.RunAsync(batch, (index, cancellation) => ScenarioResult.Solve(changes, set, index, request.Options.Solving, cancellation), stopping);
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
                await foreach (var results in batches.ReadAsync<ScenarioResult>(runId, (int)set.Count() + 1))
                {
                    await comparison.AddAsync(results);
                }

                await comparison.CompleteAsync();
                await Task.WhenAll(new[] { Format.Csv, Format.Xlsx, Format.Html }.Select(format => store.TryWriteAsync(BlobPath.Run(runId, ResultFile(format)), comparison.Write(format))));
            });
        }

        await store.DeleteAllAsync(BlobPath.Work(runId, ""));
        return new RunOutcome();
    }

    private async Task<(RunRequest Request, Family Family, ScenarioSet Set)> LoadAsync(string runId)
    {
        var request = await store.RequireJsonAsync<RunRequest>(BlobPath.Run(runId, RunRequest.FileName));
        return (request, await inputs.FamilyAsync(request), await store.RequireJsonAsync<ScenarioSet>(BlobPath.Run(runId, SetFileName)));
    }
}
