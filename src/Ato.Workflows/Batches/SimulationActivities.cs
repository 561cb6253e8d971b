using Ato.Planning.Solvers.Running;
using Ato.Workflows.Computing;
using Ato.Workflows.Runs;
using Ato.Workflows.Storage;

namespace Ato.Workflows.Batches;

/// <summary>The steps of a simulation: plan once, play the plan out in batches of replications, and sum them up.</summary>
internal sealed class SimulationActivities(BlobStore store, BatchStore batches, Worker worker)
{
    public const string Prepare = "PrepareSimulation";
    public const string RunBatch = "SimulateSeasons";
    public const string Publish = "PublishSimulation";
    public const string ResultFile = "simulation.json";

    /// <summary>A batch's results go into one blob, so they are kept to about this many numbers.</summary>
    private const int CountsPerBatch = 100_000;

    /// <summary>Room for the numbers that a season gives besides one for each product on offer, such as its profit.</summary>
    private const int OtherCountsPerSeason = 10;

    public async Task<BatchQueue> PrepareAsync(string runId, CancellationToken shutdown)
    {
        var run = await worker.Inputs.LoadAsync(runId);
        var turn = worker.Turns.Open(runId);
        try
        {
            if (!await TryPlanAsync(run, turn, shutdown))
            {
                return BatchQueue.StillPreparing;
            }

            var simulator = await SimulatorAsync(run);
            int offered = simulator.Plan.Products.Count(p => p.SellUntil > 0);
            int most = Math.Max(1, CountsPerBatch / (offered + OtherCountsPerSeason));
            var queue = BatchQueue.Of(run.Request.Simulation!.Runs, least: 1, most);
            queue = await batches.BeginAsync(run, queue, simulator.Run, turn, shutdown);
            return queue with { IsPublished = queue.Done() == queue.Total && await TryPublishAsync(run, turn) };
        }
        catch (RunCanceledException canceled)
        {
            return BatchQueue.Ended(canceled.Error);
        }
        catch (NoPlanException refusal)
        {
            return BatchQueue.Ended(RunError.NoPlan(refusal, run.Family));
        }
        catch (InvalidInputException refusal)
        {
            return BatchQueue.Ended(new RunError("TooLarge", refusal.Message));
        }
    }

    public Task<Batch> RunBatchAsync(Batch batch, CancellationToken shutdown) =>
        batches.RunAsync<Replications>(batch, async run => (await SimulatorAsync(run)).Run, shutdown);

    public async Task<RunOutcome> PublishAsync(string runId)
    {
        var run = await worker.Inputs.LoadAsync(runId);
        return await TryPublishAsync(run, worker.Turns.Open(runId)) ? new RunOutcome() : RunOutcome.Unfinished;
    }

    /// <summary>Plans on one thread and in one piece, so that one seed gives one result. Returns false if the turn ends first.</summary>
    private async Task<bool> TryPlanAsync(RunInput run, Turn turn, CancellationToken shutdown)
    {
        var planPath = BlobPath.RunPlan(run.Request.Id);
        if (await store.PropertiesAsync(planPath, shutdown) is not null)
        {
            return true;
        }

        var checkpointPath = BlobPath.Work(run.Request.Id, "planning.json");
        var from = (await store.ReadJsonAsync<Checkpoint>(checkpointPath))?.Value;
        var (plan, checkpoint) = await worker.ComputeAsync(
            run, turn, stint => stint.RunSlice(from, own => Planner.Solve(run.Family, run.Request.Options.Solving, own)), shutdown);
        if (plan is null)
        {
            await store.OverwriteJsonAsync(checkpointPath, checkpoint);
            return false;
        }

        await store.TryWriteAsync(planPath, Json.Write(plan));
        return true;
    }

    private async Task<bool> TryPublishAsync(RunInput run, Turn turn)
    {
        string runId = run.Request.Id;
        var path = BlobPath.Run(runId, ResultFile);
        if (await store.PropertiesAsync(path) is null)
        {
            if (await batches.SumUpAsync<Replications, Replications>(runId, run.Request.Simulation!.Runs, turn, JoinAsync) is not { } all)
            {
                return false;
            }

            await store.TryWriteAsync(path, Json.Write((await SimulatorAsync(run)).Summarise(all)));
        }

        await store.DeleteAllAsync(BlobPath.Work(runId, ""));
        worker.Forget(runId);
        return true;

        static Task<Replications> JoinAsync(Replications? before, int first, List<Replications> batch) =>
            Task.FromResult(Replications.Join(before is null ? batch : [before, .. batch]));
    }

    private async Task<Simulator> SimulatorAsync(RunInput run) =>
        new(run.Family, await store.RequireJsonAsync<Plan>(BlobPath.RunPlan(run.Request.Id)), run.Request.Simulation!);
}
