using System.CommandLine;

namespace Ato.Cli;

/// <summary><c>ato run</c>: the main job, on a local host that lives as long as the run.</summary>
internal static class RunCommand
{
    private static readonly Option<int?> Chunks = CommonOptions.Whole("--chunks", "How many chunks to deal the search into. [default: by its size]", 1, Limits.Chunks);

    public static Command Create(Terminal terminal)
    {
        var command = new Command("run", "Upload a family, plan it through the durable orchestrator, and write the plan to blob storage.")
        {
            CommonOptions.File, CommonOptions.Method, CommonOptions.TimeLimit, Chunks, CommonOptions.Explain, CommonOptions.Storage, CommonOptions.Data, CommonOptions.Format, CommonOptions.Out,
        };
        command.SetAction((parsed, cancellation) => RunAsync(parsed, terminal, cancellation));
        return command;
    }

    private static async Task RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        string path = parsed.GetRequiredValue(CommonOptions.File), name = Path.GetFileName(path);
        var writer = new ResultWriter(terminal, parsed, path);
        var options = new RunOptions(Methods.Parse(parsed.GetValue(CommonOptions.Method))!.Value, parsed.GetValue(CommonOptions.TimeLimit), parsed.GetValue(Chunks), parsed.GetValue(CommonOptions.Explain));

        // Bad input is refused before the wait for storage.
        Explainer.Check(options.Method, options.Explain);
        byte[] content = InputFile.Read(path);
        _ = Search.Create(FamilyFile.Parse(content, name).ToFamily(InputFile.Today), options.Method);

        await using var storage = await LocalStorage.OpenAsync(parsed.GetValue(CommonOptions.Storage), parsed.GetValue(CommonOptions.Data), terminal.Error, cancellation);
        await using var host = await LocalHost.StartAsync(storage.Connection, cancellation);
        await host.Store.WriteAsync(BlobPath.Family(name), content);
        var ledger = (await host.Handlers.Drops(host.Client).AcceptAsync(name, options))?.Ledger;
        string runId = ledger?.Newest.RunId ?? throw new InvalidInputException("", ledger?.Rejected?.Reason ?? $"{BlobPath.Family(name)} was deleted before it could be planned.");
        terminal.Error.WriteLine($"Uploaded {BlobPath.Family(name)}; started run {runId}");

        var runs = host.Handlers.Runs(host.Client);
        var request = (await runs.RequestAsync(runId))!;
        var run = await WatchAsync(runs, request, terminal.Error, cancellation);
        if (run.Status != RunStatus.Succeeded)
        {
            throw run.Error?.Code == RunError.NoPlanCode ? new NoPlanException(run.Error.Message) : new CommandFailedException((run.Error ?? RunError.Canceled).Message);
        }

        var plan = await host.Store.RequireJsonAsync<Plan>(BlobPath.RunPlan(runId));
        writer.Write(plan, await host.Inputs.FamilyAsync(request));
        var blobs = PlanFiles.Published.Values.Select(file => BlobPath.Plan(name, file)).Concat(PlanFiles.Published.Values.Select(file => BlobPath.Run(runId, file)));
        terminal.Error.WriteLine($"Blobs written:{string.Concat(blobs.Select(blob => $"\n  {blob}"))}");
        if (storage.IsTemporary)
        {
            terminal.Error.WriteLine("This Azurite was in memory. Use --out PATH to save the plan, or --data DIR to keep the blobs.");
        }
    }

    private static async Task<RunView> WatchAsync(RunService runs, RunRequest request, TextWriter log, CancellationToken cancellation)
    {
        try
        {
            for (string? shown = null; ; await Task.Delay(100, cancellation))
            {
                var run = await runs.ViewAsync(request).WaitAsync(cancellation);
                if (Describe(run.Progress) is var line && line != shown)
                {
                    log.WriteLine(shown = line);
                }

                if (run.HasEnded)
                {
                    return run;
                }
            }
        }
        catch (OperationCanceledException)
        {
            // On storage that outlives this process, the next worker would otherwise take the run up again.
            await Task.WhenAny(runs.CancelAsync(request.Id), Task.Delay(TimeSpan.FromSeconds(3), CancellationToken.None));
            throw;
        }
    }

    private static string Describe(RunProgress progress) => string.Concat(
        $"  {progress.Stage}",
        progress.Total > 0 ? $": {progress.Done} of {Words.Count(progress.Total, "chunk")}" : "",
        progress is { Stage: "solving", Fraction: { } fraction } ? $", {Words.Percent(fraction)} of the orders" : "",
        progress.BestProfit is { } best ? $", best profit {Words.Whole(best)}" : "",
        progress.UpperBound is { } bound ? $", bound {Words.Whole(bound)}" : "");
}
