using Ato.Files.Pages;
using Ato.Workflows.Batches;
using Ato.Workflows.Drops;
using Ato.Workflows.Http;
using Ato.Workflows.Runs;
using Ato.Workflows.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.DurableTask;
using Microsoft.Extensions.DependencyInjection;

namespace Ato.Workflows.Kinds;

/// <summary>A comparison of scenarios and sweeps against a base family.</summary>
internal sealed class ScenariosKind : RunDefinition
{
    public const string Name = "Scenarios";
    public const string StartRoute = "StartScenarios";

    public override RunKind Kind => RunKind.Scenarios;

    public override Route Start { get; } = new(StartRoute, "POST", "scenarios", StartAsync, "method", "timeLimit", "gap", "today");

    public override string OrchestratorName => Name;

    public override ITaskOrchestrator Orchestrator { get; } =
        new BatchOrchestrator(ScenarioActivities.Prepare, ScenarioActivities.SolveBatch, ScenarioActivities.Publish);

    public override object FirstJob(RunRequest request) => new BatchJob(request.Id);

    public override void AddServices(IServiceCollection services) => services.AddSingleton<ScenarioActivities>();

    public override IReadOnlyList<Step> Activities(IServiceProvider services)
    {
        var scenarios = services.GetRequiredService<ScenarioActivities>();
        return
        [
            Step.Computing<string, BatchQueue>(ScenarioActivities.Prepare, scenarios.PrepareAsync),
            Step.Computing<Batch, Batch>(ScenarioActivities.SolveBatch, scenarios.SolveBatchAsync),
            Step.Of<string, RunOutcome>(ScenarioActivities.Publish, scenarios.PublishAsync),
        ];
    }

    /// <summary>Every format is stored with the run, since a comparison can be too large to render for a request.</summary>
    public override async Task<RunResult> OpenResultAsync(Call call, RunRequest request, Format format)
    {
        // A run that an older version finished has no file of warnings, but its request has the family's.
        int? warnings = format == Format.Csv ? await WarningsFile.CountAsync(call.Store, request.Id) ?? request.Warnings.Count : null;
        return new RunResult(await call.Store.OpenAsync(BlobPath.Run(request.Id, ScenarioActivities.ResultFile(format))), warnings);
    }

    /// <summary>A run that an older version finished has no stored report, so that is made from its results.</summary>
    public override async Task<PageData> ReportAsync(Call call, RunRequest request)
    {
        if (await call.Store.ReadJsonAsync<PageData>(BlobPath.Run(request.Id, ScenarioActivities.ReportFileName)) is { } stored)
        {
            return stored.Value;
        }

        var set = await call.Store.RequireJsonAsync<ScenarioSet>(BlobPath.Run(request.Id, ScenarioActivities.SetFileName));
        var json = BlobPath.Run(request.Id, ScenarioActivities.ResultFile(Format.Json));
        var results = await call.Store.RequireJsonAsync<StoredResults>(json);
        await using var comparison = new Comparison(await call.Inputs.FamilyAsync(request), set, json: null);
        await comparison.AddAsync([results.Base, .. results.Scenarios]);
        return PageData.Of(comparison.Page);
    }

    private static async Task<IResult> StartAsync(Call call)
    {
        var (body, _) = await call.BodyAsync();
        var file = ScenarioFile.Parse(body);
        var options = call.SearchOptions(otherwise: file.Method);
        var dropped = await FindDroppedAsync(call, file.FamilyName);
        var family = file.Check(() => Refusals.Check(BaseFamily(file, dropped, call.Today), options));
        var scenarios = (ScenarioActivities.SetFileName, Json.Write(file.Set));
        return await call.StartRunAsync(new RunAsked(RunKind.Scenarios, options), body, family, scenarios);
    }

    /// <summary>Loads a dropped file together with the feed, so that the base of the comparison is the file's current plan.</summary>
    private static async Task<DroppedFile?> FindDroppedAsync(Call call, string? name)
    {
        if (name is null || !BlobPath.IsPlainName(name))
        {
            return null;
        }

        var blob = await call.Store.ReadAsync(BlobPath.Family(name), Limits.FileBytes);
        return blob is null ? null : new DroppedFile(name, blob.Value, await call.Feeds.CurrentAsync());
    }

    private static Family BaseFamily(ScenarioFile file, DroppedFile? dropped, DateOnly today)
    {
        if (file.Family is { } inline)
        {
            return inline.ToFamily(today);
        }

        if (dropped is not null)
        {
            return dropped.Feed.Read(dropped.Name, dropped.Content, today);
        }

        string problem = file.FamilyName is null
            ? "Give the family: inline, or as the name of a file in families/."
            : $"There is no file {Words.Quote(file.FamilyName)} in families/.";
        throw new InvalidInputException("", problem);
    }

    private sealed record StoredResults(ScenarioResult Base, IReadOnlyList<ScenarioResult> Scenarios);

    private sealed record DroppedFile(string Name, byte[] Content, Feed Feed);
}
