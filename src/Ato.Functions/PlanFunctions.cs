using Microsoft.DurableTask;

namespace Ato.Functions;

/// <summary>The main job's orchestrator and activities.</summary>
internal sealed class PlanFunctions(PlanActivities activities)
{
    [Function(PlanOrchestrator.Name)]
    public static Task<RunOutcome?> Plan([OrchestrationTrigger] TaskOrchestrationContext context) =>
        new PlanOrchestrator().RunAsync(context, context.GetInput<PlanJob>()!);

    [Function(PlanActivities.Prepare)]
    public Task<Round> Prepare([ActivityTrigger] string runId) => activities.PrepareAsync(runId);

    [Function(PlanActivities.SolveChunk)]
    public Task<ChunkSummary> SolveChunk([ActivityTrigger] ChunkJob job, CancellationToken stopping) => activities.SolveChunkAsync(job, stopping);

    [Function(PlanActivities.Reduce)]
    public Task<Round> Reduce([ActivityTrigger] Round round) => activities.ReduceAsync(round);

    [Function(PlanActivities.Publish)]
    public Task<RunOutcome> Publish([ActivityTrigger] Round round) => activities.PublishAsync(round);

    [Function(PlanActivities.ReportFailure)]
    public Task<bool> ReportFailure([ActivityTrigger] string runId) => activities.ReportFailureAsync(runId);
}
