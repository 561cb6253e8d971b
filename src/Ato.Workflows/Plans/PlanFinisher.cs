using Ato.Planning.Analyses;
using Ato.Planning.Released;
using Ato.Planning.Solvers.Running;
using Ato.Workflows.Computing;
using Ato.Workflows.Drops;
using Ato.Workflows.Runs;
using Ato.Workflows.Storage;

namespace Ato.Workflows.Plans;

/// <summary>Turns a finished search into a plan, with its limits valued and its explanation, and publishes it.</summary>
internal sealed class PlanFinisher(BlobStore store, Worker worker, Publisher publisher)
{
    /// <summary>Works for one turn. Returns the run's outcome, or else the checkpoint from which to go on.</summary>
    public async Task<Sliced<RunOutcome>> FinishAsync(RunInput run, RoundState state, Turn turn, CancellationToken shutdown)
    {
        // The search's own memory is given up first, since valuing and explaining make searches of their own.
        worker.Memory.Forget(run.Request.Id);
        try
        {
            var (plan, checkpoint) = await worker.ComputeAsync(
                run, turn, stint => stint.RunSlice(state.Finishing, own => Finish(run, state, own)), shutdown);
            if (plan is null)
            {
                return new Sliced<RunOutcome>(null, checkpoint);
            }

            await store.TryWriteAsync(BlobPath.RunPlan(run.Request.Id), Json.Write(plan));
            return new Sliced<RunOutcome>(await PublishStoredAsync(run), null);
        }
        catch (NoPlanException refusal)
        {
            var error = RunError.NoPlan(refusal, run.Family);
            await publisher.RejectAsync(run.Request.Upload, error.Message);
            worker.Forget(run.Request.Id);
            return new Sliced<RunOutcome>(new RunOutcome(error), null);
        }
    }

    /// <summary>Makes the other files from the stored JSON, so that all three hold the same plan even if the step runs twice.</summary>
    public async Task<RunOutcome> PublishStoredAsync(RunInput run)
    {
        string runId = run.Request.Id;
        var plan = await store.RequireJsonAsync<Plan>(BlobPath.RunPlan(runId));
        await Task.WhenAll(PlanFiles.Published
            .Where(file => file.Key != Format.Json)
            .Select(file => store.TryWriteAsync(BlobPath.Run(runId, file.Value), PlanFiles.Write(plan, run.Family, file.Key))));
        await WarningsFile.WriteAsync(store, runId, plan.Warnings);
        await publisher.PublishAsync(run.Request);
        await store.DeleteAllAsync(BlobPath.Work(runId, ""));
        worker.Forget(runId);
        return new RunOutcome();
    }

    public async Task<bool> ReportFailureAsync(string runId)
    {
        var request = await store.RequireJsonAsync<RunRequest>(BlobPath.Run(runId, RunRequest.FileName));
        await publisher.RejectAsync(request.Upload, RunError.Internal(runId).Message);
        worker.Forget(runId);
        return true;
    }

    private static Plan Finish(RunInput run, RoundState state, Stint stint)
    {
        var options = run.Request.Options;
        var solving = options.Solving;
        var search = solving.ResultOf(state.Findings.ToState(), state.Seconds, state.Round.Progress.Total, stint.Deadline);
        using var plan = stint.Keep(() => Finishing.Finish(Solver.For(run.Family, options.Method), search, stint));
        var left = TimeSpan.FromSeconds(Math.Max(0, options.Limit.TotalSeconds - state.Seconds));
        var explaining = solving with { Method = Method.Exact, TimeLimit = left };
        return options.Explain ? Explainer.Explain(run.Family, plan.Value, explaining, stint) : plan.Value;
    }
}
