using Ato.Cli.Output;

namespace Ato.Cli.Commands;

/// <summary>A search that shows its progress, and that Ctrl-C ends with the best plan so far.</summary>
internal sealed class WatchedSearch : IProgress<SearchProgress>
{
    public const string Stopping = "writing up the best plan so far. Ctrl-C again quits.";

    private volatile SearchProgress? latest;

    public static Plan Run(Terminal terminal, SolveOptions options, Func<SolveOptions, Plan> search)
    {
        var watched = new WatchedSearch();
        var stop = terminal.Interrupts.Stop;
        using var searching = terminal.Interrupts.Searching();
        using var line = new StatusLine(terminal, () => stop.IsCancellationRequested ? Stopping : Describe(watched.latest));
        return search(options with { Stop = stop, Progress = watched });
    }

    /// <summary>Gives the exit code of a command that has written its result. A script must learn that Ctrl-C cut it short.</summary>
    public static int Conclude(Terminal terminal)
    {
        if (!terminal.Interrupts.Stop.IsCancellationRequested)
        {
            return ExitCode.Done;
        }

        terminal.Error.WriteLine("ato: Stopped early, with the best plan so far.");
        return ExitCode.Interrupted;
    }

    public static string Describe(SearchProgress? progress)
    {
        if (progress?.Profit is not { } profit)
        {
            return "searching";
        }

        string best = $"best profit {Words.Whole(profit)}";
        if (progress.Bound is not { } bound)
        {
            return best;
        }

        string gap = profit == 0 ? "" : $", gap {Words.Percent(Math.Max(0, bound - profit) / Math.Abs(profit))}";
        return $"{best}, bound {Words.Whole(bound)}{gap}";
    }

    public void Report(SearchProgress value) => latest = value;
}
