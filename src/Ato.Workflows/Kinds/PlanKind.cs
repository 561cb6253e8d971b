using Ato.Files.Pages;
using Ato.Files.Plans;
using Ato.Workflows.Http;
using Ato.Workflows.Plans;
using Ato.Workflows.Runs;
using Ato.Workflows.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.DurableTask;
using Microsoft.Extensions.DependencyInjection;

namespace Ato.Workflows.Kinds;

/// <summary>The main job, which finds the best plan for one family. A dropped file starts this kind of run too.</summary>
internal sealed class PlanKind : RunDefinition
{
    public const string Name = "Plan";
    public const string StartRoute = "StartRun";

    public override RunKind Kind => RunKind.Plan;

    public override Route Start { get; } =
        new(StartRoute, "POST", "runs", StartAsync, "method", "timeLimit", "gap", "chunks", "explain", "today");

    public override string OrchestratorName => Name;

    public override ITaskOrchestrator Orchestrator { get; } = new PlanOrchestrator();

    public override bool HasOrders => true;

    public override object FirstJob(RunRequest request) => new PlanJob(request.Id, Explain: request.Options.Explain);

    public override void AddServices(IServiceCollection services) => services
        .AddSingleton<RoundStore>()
        .AddSingleton<PlanFinisher>()
        .AddSingleton<PlanActivities>()
        .AddSingleton<Version1Ending>();

    public override IReadOnlyList<Step> Activities(IServiceProvider services)
    {
        var plans = services.GetRequiredService<PlanActivities>();
        var finisher = services.GetRequiredService<PlanFinisher>();
        var version1 = services.GetRequiredService<Version1Ending>();
        return
        [
            Step.Computing<string, Round>(PlanActivities.Prepare, plans.PrepareAsync),
            Step.Computing<ChunkJob, ChunkSummary>(PlanActivities.SolveChunk, plans.SolveChunkAsync),
            Step.Computing<Round, Round>(PlanActivities.Reduce, plans.ReduceAsync),
            Step.Of<string, bool>(PlanActivities.ReportFailure, finisher.ReportFailureAsync),
            Step.Of<Round, bool>(Version1Ending.Explain, _ => Version1Ending.ExplainAsync()),
            Step.Computing<Round, RunOutcome>(Version1Ending.Publish, version1.PublishAsync),
        ];
    }

    /// <summary>The published formats are stored with the run. Any other is rendered from the stored plan.</summary>
    public override async Task<RunResult> OpenResultAsync(Call call, RunRequest request, Format format)
    {
        if (PlanFiles.Published.GetValueOrDefault(format) is { } file)
        {
            return new RunResult(await call.Store.OpenAsync(BlobPath.Run(request.Id, file)));
        }

        var plan = await call.Store.RequireJsonAsync<Plan>(BlobPath.RunPlan(request.Id));
        var family = await call.Inputs.FamilyAsync(request);
        return new RunResult(new MemoryStream(PlanFiles.Write(plan, family, format)), plan.Warnings.Count);
    }

    public override async Task<PageData> ReportAsync(Call call, RunRequest request)
    {
        var plan = await call.Store.RequireJsonAsync<Plan>(BlobPath.RunPlan(request.Id));
        return PageData.Of(PlanReport.Of(plan, await call.Inputs.FamilyAsync(request)));
    }

    private static async Task<IResult> StartAsync(Call call)
    {
        bool explain = call.Flag("explain");
        var options = call.SearchOptions() with { Chunks = call.Number("chunks", 1, Limits.Chunks), Explain = explain };
        Explainer.Check(options.Method, explain);
        var (body, family) = await call.ReadFamilyAsync(options);
        return await call.StartRunAsync(new RunAsked(RunKind.Plan, options), body, family);
    }
}
