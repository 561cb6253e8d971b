using Ato.Files.Nightly;
using Ato.Files.Pages;
using Ato.Workflows.Http;
using Ato.Workflows.Nightly;
using Ato.Workflows.Runs;
using Ato.Workflows.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.DurableTask;
using Microsoft.Extensions.DependencyInjection;

namespace Ato.Workflows.Kinds;

/// <summary>The nightly job, which plans every dropped family again, writes a digest and removes old runs.</summary>
internal sealed class NightlyKind : RunDefinition
{
    public const string Name = "Nightly";
    public const string StartRoute = "StartNightly";

    public override RunKind Kind => RunKind.Nightly;

    public override Route Start { get; } = new(StartRoute, "POST", "nightly", StartAsync);

    public override string OrchestratorName => Name;

    public override ITaskOrchestrator Orchestrator { get; } = new NightlyOrchestrator();

    public override object FirstJob(RunRequest request) => new NightlyJob(request.Id);

    public override void AddServices(IServiceCollection services) => services
        .AddSingleton<NightlyActivities>()
        .AddSingleton<BuyerLists>()
        .AddSingleton<Retention>();

    public override IReadOnlyList<Step> Activities(IServiceProvider services)
    {
        var nightly = services.GetRequiredService<NightlyActivities>();
        var retention = services.GetRequiredService<Retention>();
        return
        [
            Step.WithClient<NightlyJob, NightlyJob>(NightlyActivities.StartPage, nightly.StartPageAsync),
            Step.WithClient<NightlyJob, bool>(NightlyActivities.CollectPage, nightly.CollectPageAsync),
            Step.Of<NightlyJob, bool>(NightlyActivities.WriteDigest, nightly.WriteDigestAsync),
            Step.WithClient<NightlyJob, NextPage>(Retention.PurgePage, (job, client) => retention.PurgePageAsync(job.Token, client)),
        ];
    }

    /// <summary>Every format is rendered from the stored JSON.</summary>
    public override async Task<RunResult> OpenResultAsync(Call call, RunRequest request, Format format)
    {
        var digest = await DigestAsync(call, request);
        return new RunResult(new MemoryStream(digest.Write(format)), DigestPage.Warnings(digest).Count);
    }

    public override async Task<PageData> ReportAsync(Call call, RunRequest request) =>
        PageData.Of(DigestPage.Of(await DigestAsync(call, request)));

    public override Task<string?> WhyNotStoppableAsync(BlobStore store, RunRequest request) =>
        Task.FromResult<string?>("A nightly run has no search of its own. Stop the runs that it has started, or cancel it.");

    private static Task<Digest> DigestAsync(Call call, RunRequest request) =>
        call.Store.RequireJsonAsync<Digest>(BlobPath.Run(request.Id, NightlyActivities.ResultFile(Format.Json)));

    private static Task<IResult> StartAsync(Call call) =>
        call.StartRunAsync(new RunAsked(RunKind.Nightly, new RunOptions()), body: [], family: null);
}
