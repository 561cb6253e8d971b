using Microsoft.DurableTask;

namespace Ato.Workflows;

/// <summary>The main job: prepare and split, solve the chunks, reduce to the best profit, publish.</summary>
internal sealed class PlanOrchestrator : TaskOrchestrator<PlanJob, RunOutcome?>
{
    public const string Name = "Plan";

    /// <summary>After this many chunks the run carries on with an empty history, so that replays stay short.</summary>
    internal const int ChunksPerHistory = 200;

    public override async Task<RunOutcome?> RunAsync(TaskOrchestrationContext context, PlanJob input)
    {
        try
        {
            var round = input.Round ?? await context.CallActivityAsync<Round>(PlanActivities.Prepare, input.RunId, Retries.Policy);
            for (int dealt = 0; round.Chunks > 0;)
            {
                if (dealt >= ChunksPerHistory)
                {
                    context.ContinueAsNew(input with { Round = round });
                    return null;
                }

                // A chunk that uses up its slice hands back its rest, which the reduce splits again for the next round.
                await SolveChunksAsync(context, round);
                dealt += round.Chunks;
                round = await context.CallActivityAsync<Round>(PlanActivities.Reduce, round, Retries.Policy);
            }

            if (input.Explain)
            {
                context.SetCustomStatus(round.Progress with { Stage = "explaining" });
                await context.CallActivityAsync<bool>(PlanActivities.Explain, round, Retries.Policy);
            }

            context.SetCustomStatus(round.Progress with { Stage = "publishing" });
            return await context.CallActivityAsync<RunOutcome>(PlanActivities.Publish, round, Retries.Policy);
        }
        catch (TaskFailedException)
        {
            await context.CallActivityAsync<bool>(PlanActivities.ReportFailure, input.RunId, Retries.Policy);
            throw;
        }
    }

    private static Task SolveChunksAsync(TaskOrchestrationContext context, Round round)
    {
        var progress = round.Progress;
        context.SetCustomStatus(progress);
        return Task.WhenAll(Enumerable.Range(0, round.Chunks).Select(async index =>
        {
            var solved = await context.CallActivityAsync<ChunkSummary>(PlanActivities.SolveChunk, new ChunkJob(round, index), Retries.Policy);
            context.SetCustomStatus(progress = solved.AddTo(progress));
        }));
    }
}
