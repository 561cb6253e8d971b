namespace Ato.Workflows;

/// <summary>The steps of a simulation: plan once, play the plan out in batches of replications, and sum them up.</summary>
internal sealed class SimulationActivities(BlobStore store, BatchStore batches, RunInputs inputs)
{
    public const string Prepare = "PrepareSimulation", RunBatch = "SimulateSeasons", Publish = "PublishSimulation";
    public const string ResultFile = "simulation.json";

    /// <summary>A batch's counts go into one blob.</summary>
    private const int CountsPerBatch = 100_000;

    public async Task<BatchQueue> PrepareAsync(string runId, CancellationToken stopping)
    {
        var (request, search) = await inputs.LoadAsync(runId);
        try
        {
            if (await CancelWatch.ComputeAsync(store, runId, cancellation => Planner.Solve(search.Family, request.Options.Solving, cancellation), stopping) is not { } solved)
            {
                return new BatchQueue(0, 0, 0, [], RunError.Canceled);
            }

            await store.TryWriteAsync(BlobPath.RunPlan(runId), Json.Write(solved));
            int offered = (await SimulatorAsync(runId)).Plan.Products.Count(p => p.SellUntil > 0);
            return BatchQueue.Of(request.Simulation!.Runs, least: 1, most: Math.Max(1, CountsPerBatch / (offered + 10)));
        }
        catch (Exception refusal) when (refusal is NoPlanException or InvalidInputException)
        {
            return new BatchQueue(0, 0, 0, [], new RunError(refusal is NoPlanException ? RunError.NoPlanCode : "TooLarge", refusal.Message));
        }
    }

    public async Task<Batch> RunBatchAsync(Batch batch, CancellationToken stopping) => await batches.RunAsync(batch, (await SimulatorAsync(batch.RunId)).Run, stopping);

    public async Task<RunOutcome> PublishAsync(string runId)
    {
        var path = BlobPath.Run(runId, ResultFile);
        if (await store.PropertiesAsync(path) is null)
        {
            List<Replications> parts = [];
            await foreach (var batch in batches.ReadAsync<Replications>(runId, (await inputs.LoadAsync(runId)).Request.Simulation!.Runs))
            {
                parts.Add(Replications.Join(batch));
            }

            await store.TryWriteAsync(path, Json.Write((await SimulatorAsync(runId)).Summarise(Replications.Join(parts))));
        }

        await store.DeleteAllAsync(BlobPath.Work(runId, ""));
        return new RunOutcome();
    }

    private async Task<Simulator> SimulatorAsync(string runId)
    {
        var (request, search) = await inputs.LoadAsync(runId);
        return new Simulator(search.Family, await store.RequireJsonAsync<Plan>(BlobPath.RunPlan(runId)), request.Simulation!);
    }
}
