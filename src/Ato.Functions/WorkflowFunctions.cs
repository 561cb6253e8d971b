using Microsoft.AspNetCore.Http;
using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;

namespace Ato.Functions;

/// <summary>
/// The start route, the orchestrator and the activities of each kind in <see cref="RunKinds"/>. Azure Functions finds triggers
/// by their attributes at build time, so they are declared again here, and a test holds them against the kinds.
/// </summary>
internal sealed class WorkflowFunctions(Api api, Steps steps)
{
    [Function(PlanKind.StartRoute)]
    public Task<IResult> StartRun(
        [HttpTrigger(AuthorizationLevel.Function, "post", Route = "api/runs")] HttpRequest request,
        [DurableClient] DurableTaskClient client) =>
        api.HandleAsync(PlanKind.StartRoute, request, client);

    [Function(PlanKind.Name)]
    public static Task<RunOutcome?> Plan([OrchestrationTrigger] TaskOrchestrationContext context) =>
        OrchestrateAsync(PlanKind.Name, context, context.GetInput<PlanJob>());

    [Function(PlanActivities.Prepare)]
    public Task<object?> PreparePlan([ActivityTrigger] string runId, FunctionContext context) => RunAsync(context, runId);

    [Function(PlanActivities.SolveChunk)]
    public Task<object?> SolveChunk([ActivityTrigger] ChunkJob job, FunctionContext context) => RunAsync(context, job);

    [Function(PlanActivities.Reduce)]
    public Task<object?> ReduceChunks([ActivityTrigger] Round round, FunctionContext context) => RunAsync(context, round);

    [Function(Version1Ending.Explain)]
    public Task<object?> ExplainPlan([ActivityTrigger] Round round, FunctionContext context) => RunAsync(context, round);

    [Function(Version1Ending.Publish)]
    public Task<object?> PublishPlan([ActivityTrigger] Round round, FunctionContext context) => RunAsync(context, round);

    [Function(PlanActivities.ReportFailure)]
    public Task<object?> ReportFailure([ActivityTrigger] string runId, FunctionContext context) => RunAsync(context, runId);

    [Function(ScenariosKind.StartRoute)]
    public Task<IResult> StartScenarios(
        [HttpTrigger(AuthorizationLevel.Function, "post", Route = "api/scenarios")] HttpRequest request,
        [DurableClient] DurableTaskClient client) =>
        api.HandleAsync(ScenariosKind.StartRoute, request, client);

    [Function(ScenariosKind.Name)]
    public static Task<RunOutcome?> Scenarios([OrchestrationTrigger] TaskOrchestrationContext context) =>
        OrchestrateAsync(ScenariosKind.Name, context, context.GetInput<BatchJob>());

    [Function(ScenarioActivities.Prepare)]
    public Task<object?> PrepareScenarios([ActivityTrigger] string runId, FunctionContext context) => RunAsync(context, runId);

    [Function(ScenarioActivities.SolveBatch)]
    public Task<object?> SolveScenarios([ActivityTrigger] Batch batch, FunctionContext context) => RunAsync(context, batch);

    [Function(ScenarioActivities.Publish)]
    public Task<object?> PublishComparison([ActivityTrigger] string runId, FunctionContext context) => RunAsync(context, runId);

    [Function(SimulationKind.StartRoute)]
    public Task<IResult> StartSimulation(
        [HttpTrigger(AuthorizationLevel.Function, "post", Route = "api/simulations")] HttpRequest request,
        [DurableClient] DurableTaskClient client) =>
        api.HandleAsync(SimulationKind.StartRoute, request, client);

    [Function(SimulationKind.Name)]
    public static Task<RunOutcome?> Simulation([OrchestrationTrigger] TaskOrchestrationContext context) =>
        OrchestrateAsync(SimulationKind.Name, context, context.GetInput<BatchJob>());

    [Function(SimulationActivities.Prepare)]
    public Task<object?> PrepareSimulation([ActivityTrigger] string runId, FunctionContext context) => RunAsync(context, runId);

    [Function(SimulationActivities.RunBatch)]
    public Task<object?> SimulateSeasons([ActivityTrigger] Batch batch, FunctionContext context) => RunAsync(context, batch);

    [Function(SimulationActivities.Publish)]
    public Task<object?> PublishSimulation([ActivityTrigger] string runId, FunctionContext context) => RunAsync(context, runId);

    [Function(NightlyKind.StartRoute)]
    public Task<IResult> StartNightly(
        [HttpTrigger(AuthorizationLevel.Function, "post", Route = "api/nightly")] HttpRequest request,
        [DurableClient] DurableTaskClient client) =>
        api.HandleAsync(NightlyKind.StartRoute, request, client);

    [Function(NightlyKind.Name)]
    public static Task<RunOutcome?> Nightly([OrchestrationTrigger] TaskOrchestrationContext context) =>
        OrchestrateAsync(NightlyKind.Name, context, context.GetInput<NightlyJob>());

    [Function(NightlyActivities.StartPage)]
    public Task<object?> StartNightlyPage(
        [ActivityTrigger] NightlyJob job, FunctionContext context, [DurableClient] DurableTaskClient client) =>
        RunAsync(context, job, client);

    [Function(NightlyActivities.CollectPage)]
    public Task<object?> CollectNightlyPage(
        [ActivityTrigger] NightlyJob job, FunctionContext context, [DurableClient] DurableTaskClient client) =>
        RunAsync(context, job, client);

    [Function(NightlyActivities.WriteDigest)]
    public Task<object?> WriteDigest([ActivityTrigger] NightlyJob job, FunctionContext context) => RunAsync(context, job);

    [Function(Retention.PurgePage)]
    public Task<object?> PurgeRuns(
        [ActivityTrigger] NightlyJob job, FunctionContext context, [DurableClient] DurableTaskClient client) =>
        RunAsync(context, job, client);

    private static async Task<RunOutcome?> OrchestrateAsync(string name, TaskOrchestrationContext context, object? job) =>
        (RunOutcome?)await Steps.Orchestrators[name].RunAsync(context, job);

    private Task<object?> RunAsync(FunctionContext context, object input, DurableTaskClient? client = null) =>
        steps.RunAsync(context.FunctionDefinition.Name, input, new StepContext(client, context.CancellationToken));
}
