using Microsoft.DurableTask;
using Microsoft.Extensions.DependencyInjection;

namespace Ato.Workflows;

/// <summary>
/// Every orchestrator and activity by name. The local host registers these, and a test holds the Functions app's
/// triggers against them.
/// </summary>
internal static class WorkflowCatalog
{
    public static IReadOnlyDictionary<string, ITaskOrchestrator> Orchestrators { get; } = new Dictionary<string, ITaskOrchestrator>
    {
        [PlanOrchestrator.Name] = new PlanOrchestrator(),
    };

    /// <param name="stopping">The host's shutdown.</param>
    public static IReadOnlyDictionary<string, ITaskActivity> Activities(IServiceProvider services, CancellationToken stopping)
    {
        var plans = services.GetRequiredService<PlanActivities>();
        return new Dictionary<string, ITaskActivity>
        {
            [PlanActivities.Prepare] = new Step<string, Round>(plans.PrepareAsync),
            [PlanActivities.SolveChunk] = new Step<ChunkJob, ChunkSummary>(job => plans.SolveChunkAsync(job, stopping)),
            [PlanActivities.Reduce] = new Step<Round, Round>(plans.ReduceAsync),
            [PlanActivities.Publish] = new Step<Round, RunOutcome>(plans.PublishAsync),
            [PlanActivities.ReportFailure] = new Step<string, bool>(plans.ReportFailureAsync),
        };
    }

    private sealed class Step<TInput, TOutput>(Func<TInput, Task<TOutput>> run) : TaskActivity<TInput, TOutput>
    {
        public override Task<TOutput> RunAsync(TaskActivityContext context, TInput input) => run(input);
    }
}
