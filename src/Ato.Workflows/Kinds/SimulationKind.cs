using Ato.Files.Pages;
using Ato.Files.Simulations;
using Ato.Workflows.Batches;
using Ato.Workflows.Http;
using Ato.Workflows.Runs;
using Ato.Workflows.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.DurableTask;
using Microsoft.Extensions.DependencyInjection;

namespace Ato.Workflows.Kinds;

/// <summary>A simulation, which plans a family and then plays the plan out under random demand.</summary>
internal sealed class SimulationKind : RunDefinition
{
    public const string Name = "Simulation";
    public const string StartRoute = "StartSimulation";

    public override RunKind Kind => RunKind.Simulation;

    public override Route Start { get; } =
        new(StartRoute, "POST", "simulations", StartAsync, "method", "timeLimit", "gap", "runs", "seed", "demandCv", "today");

    public override string OrchestratorName => Name;

    public override ITaskOrchestrator Orchestrator { get; } =
        new BatchOrchestrator(SimulationActivities.Prepare, SimulationActivities.RunBatch, SimulationActivities.Publish);

    public override bool HasOrders => true;

    public override object FirstJob(RunRequest request) => new BatchJob(request.Id);

    public override void AddServices(IServiceCollection services) => services.AddSingleton<SimulationActivities>();

    public override IReadOnlyList<Step> Activities(IServiceProvider services)
    {
        var simulations = services.GetRequiredService<SimulationActivities>();
        return
        [
            Step.Computing<string, BatchQueue>(SimulationActivities.Prepare, simulations.PrepareAsync),
            Step.Computing<Batch, Batch>(SimulationActivities.RunBatch, simulations.RunBatchAsync),
            Step.Of<string, RunOutcome>(SimulationActivities.Publish, simulations.PublishAsync),
        ];
    }

    /// <summary>Every format is rendered from the stored JSON.</summary>
    public override async Task<RunResult> OpenResultAsync(Call call, RunRequest request, Format format)
    {
        var simulation = await SimulationAsync(call, request);
        return new RunResult(new MemoryStream(SimulationFiles.Write(simulation, format)), simulation.Warnings.Count);
    }

    public override async Task<PageData> ReportAsync(Call call, RunRequest request) =>
        PageData.Of(SimulationPage.Of(await SimulationAsync(call, request)));

    /// <summary>A simulation can be stopped only while it is still searching for its plan.</summary>
    public override async Task<string?> WhyNotStoppableAsync(BlobStore store, RunRequest request)
    {
        bool hasPlan = await store.PropertiesAsync(BlobPath.RunPlan(request.Id)) is not null;
        return hasPlan
            ? "The simulation has its plan and is playing the seasons, so there is no search to stop. Wait for it, or cancel it."
            : null;
    }

    private static Task<Simulation> SimulationAsync(Call call, RunRequest request) =>
        call.Store.RequireJsonAsync<Simulation>(BlobPath.Run(request.Id, SimulationActivities.ResultFile));

    private static async Task<IResult> StartAsync(Call call)
    {
        var options = call.SearchOptions();
        var defaults = new SimulationOptions();
        int runs = call.Number("runs", SimulationOptions.LeastRuns, SimulationOptions.MostRuns) ?? defaults.Runs;
        int seed = call.Number("seed", int.MinValue, int.MaxValue) ?? defaults.Seed;
        double? demandCv = call.Number("demandCv", 0, SimulationOptions.MostDemandCv);
        var (body, family) = await call.ReadFamilyAsync(options);
        var simulation = new SimulationOptions(runs, seed, demandCv ?? family.DemandCv);
        return await call.StartRunAsync(new RunAsked(RunKind.Simulation, options, simulation), body, family);
    }
}
