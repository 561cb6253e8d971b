using System.CommandLine;
using Ato.Cli.Hosting;
using Ato.Cli.Output;

namespace Ato.Cli.Commands;

/// <summary><c>ato run</c>: the main job, on a local host that lives as long as the run.</summary>
internal static class RunCommand
{
    private static readonly Option<int?> Chunks =
        CommonOptions.Whole("--chunks", "How many chunks to deal the search into. [default: by its size]", 1, Limits.Chunks);

    private static readonly TimeSpan BetweenLooks = TimeSpan.FromMilliseconds(100);

    /// <summary>Ctrl-C must end the command soon even if storage is gone, so storage is given only this long to answer.</summary>
    private static readonly TimeSpan TimeToAnswer = TimeSpan.FromSeconds(3);

    public static Command Create(Terminal terminal)
    {
        var command = new Command("run", "Upload a family, plan it through the durable orchestrator, and write the plan to blob storage.")
        {
            CommonOptions.File,
            CommonOptions.DemandCv,
            CommonOptions.Today,
            CommonOptions.Method,
            CommonOptions.TimeLimit,
            CommonOptions.Gap,
            Chunks,
            CommonOptions.Explain,
            CommonOptions.Storage,
            CommonOptions.Data,
            CommonOptions.Format,
            CommonOptions.Out,
        };
        command.SetAction(parsed => RunAsync(parsed, terminal, terminal.Interrupts.Cancellation));
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        string path = parsed.GetRequiredValue(CommonOptions.File);
        string name = Path.GetFileName(InputFile.NameOf(path));
        var writer = new ResultWriter(terminal, parsed, path);
        var options = new RunOptions(
            CommonOptions.MethodOf(parsed),
            parsed.GetValue(CommonOptions.TimeLimit),
            parsed.GetValue(Chunks),
            parsed.GetValue(CommonOptions.Explain))
        {
            DemandCv = parsed.GetValue(CommonOptions.DemandCv),
            Gap = parsed.GetValue(CommonOptions.Gap),
            Today = parsed.GetValue(CommonOptions.Today),
        };

        // Bad input is refused before the wait for storage.
        Explainer.Check(options.Method, options.Explain);
        byte[] content = InputFile.Read(terminal, path);
        var family = FamilyFile.Parse(content, name).ToFamily(CommonOptions.TodayOf(parsed)).WithDemandCv(options.DemandCv);
        _ = Refusals.Check(family, options);

        string? connection = parsed.GetValue(CommonOptions.Storage);
        string? data = parsed.GetValue(CommonOptions.Data);
        await using var storage = await LocalStorage.OpenAsync(connection, data, terminal.Error, cancellation);
        await using var host = await LocalHost.StartAsync(storage.Connection, cancellation);
        string runId = await UploadAsync(host, name, content, options);
        terminal.Error.WriteLine($"Uploaded {BlobPath.Family(name)}; started run {runId}");

        var runs = host.Handlers.Runs(host.Client);
        var request = (await runs.RequestAsync(runId))!;
        var run = await WatchAsync(runs, request, terminal);
        if (run.Error?.Code == RunError.NoPlanCode)
        {
            throw new NoPlanException(run.Error.Message);
        }

        if (run.Status != RunStatus.Succeeded)
        {
            throw new CommandFailedException((run.Error ?? RunError.Canceled).Message);
        }

        var plan = await host.Store.RequireJsonAsync<Plan>(BlobPath.RunPlan(runId));
        writer.Write(plan, await host.Inputs.FamilyAsync(request));
        var files = plan.Warnings.Count > 0 ? PlanFiles.Published.Values.Append(WarningsFile.Name) : PlanFiles.Published.Values;
        var blobs = files.Select(file => BlobPath.Plan(name, file)).Concat(files.Select(file => BlobPath.Run(runId, file)));
        terminal.Error.WriteLine($"Blobs written:{string.Concat(blobs.Select(blob => $"\n  {blob}"))}");
        if (storage.IsTemporary)
        {
            terminal.Error.WriteLine("This Azurite was in memory. Use --out PATH to save the plan, or --data DIR to keep the blobs.");
        }

        return WatchedSearch.Conclude(terminal);
    }

    /// <summary>Drops the file into <c>families/</c>, starts its run and returns the run's id.</summary>
    private static async Task<string> UploadAsync(LocalHost host, string name, byte[] content, RunOptions options)
    {
        var path = BlobPath.Family(name);
        await host.Store.WriteAsync(path, content);
        var ledger = (await host.Handlers.Drops(host.Client).AcceptAsync(name, options))?.Ledger;
        return ledger?.Newest.RunId
            ?? throw new InvalidInputException("", ledger?.Rejected?.Reason ?? $"{path} was deleted before it could be planned.");
    }

    /// <summary>Prints the run's progress until it ends. Ctrl-C asks it to end with its best plan so far.</summary>
    private static async Task<RunView> WatchAsync(RunService runs, RunRequest request, Terminal terminal)
    {
        var interrupts = terminal.Interrupts;
        using var searching = interrupts.Searching();
        using var either = CancellationTokenSource.CreateLinkedTokenSource(interrupts.Stop, interrupts.Cancellation);
        try
        {
            return await FollowAsync(runs, request, terminal.Error, either.Token);
        }
        catch (OperationCanceledException) when (interrupts.Stop.IsCancellationRequested)
        {
            terminal.Error.WriteLine($"  {WatchedSearch.Stopping}");
            using var patience = new CancellationTokenSource(TimeToAnswer);
            await runs.StopAsync(request.Id).WaitAsync(patience.Token);
            return await FollowAsync(runs, request, terminal.Error, CancellationToken.None);
        }
        catch (OperationCanceledException)
        {
            // On storage that outlives this process, the next worker would otherwise take the run up again.
            await Task.WhenAny(runs.CancelAsync(request.Id), Task.Delay(TimeToAnswer, CancellationToken.None));
            throw;
        }
    }

    private static async Task<RunView> FollowAsync(RunService runs, RunRequest request, TextWriter log, CancellationToken cancellation)
    {
        string? shown = null;
        while (true)
        {
            var run = await runs.ViewAsync(request).WaitAsync(cancellation);
            string line = Describe(run.Progress);
            if (line != shown)
            {
                log.WriteLine(line);
                shown = line;
            }

            if (run.HasEnded)
            {
                return run;
            }

            await Task.Delay(BetweenLooks, cancellation);
        }
    }

    private static string Describe(RunProgress progress) => string.Concat(
        $"  {progress.Stage}",
        progress.Total > 0 ? $": {progress.Done} of {Words.Count(progress.Total, "chunk")}" : "",
        progress is { Stage: "solving", Fraction: { } fraction } ? $", {Words.Percent(fraction)} of the orders" : "",
        progress.BestProfit is { } best ? $", best profit {Words.Whole(best)}" : "",
        progress.UpperBound is { } bound ? $", bound {Words.Whole(bound)}" : "");
}
