using System.CommandLine;
using System.Diagnostics;
using Ato.Cli.Output;

namespace Ato.Cli.Commands;

/// <summary><c>ato solve</c>.</summary>
internal static class SolveCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("solve", "Plan a family in this process, with no storage.")
        {
            CommonOptions.File,
            CommonOptions.DemandCv,
            CommonOptions.Today,
            CommonOptions.Method,
            CommonOptions.TimeLimit,
            CommonOptions.Gap,
            CommonOptions.Threads,
            CommonOptions.Explain,
            CommonOptions.Format,
            CommonOptions.Out,
        };
        command.SetAction(parsed => Run(parsed, terminal, terminal.Interrupts.Cancellation));
        return command;
    }

    private static int Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        string path = parsed.GetRequiredValue(CommonOptions.File);
        var writer = new ResultWriter(terminal, parsed, path);
        var family = InputFile.ReadFamily(terminal, path, CommonOptions.TodayOf(parsed))
            .WithDemandCv(parsed.GetValue(CommonOptions.DemandCv));
        var options = CommonOptions.Solving(parsed);
        bool explain = parsed.GetValue(CommonOptions.Explain);
        Explainer.Check(options.Method, explain);

        long started = Stopwatch.GetTimestamp();
        var plan = Refusals.WithWarnings(
            family, () => WatchedSearch.Run(terminal, options, watched => Planner.Solve(family, watched, cancellation)));
        if (explain)
        {
            using var line = new StatusLine(terminal, () => "explaining the plan");
            using var searching = terminal.Interrupts.Searching();
            var left = TimeSpan.FromTicks(Math.Max(0, (options.TimeLimit - Stopwatch.GetElapsedTime(started)).Ticks));
            plan = Explainer.Explain(family, plan, options with { TimeLimit = left, Stop = terminal.Interrupts.Stop }, cancellation);
        }

        writer.Write(plan, family);
        return WatchedSearch.Conclude(terminal);
    }
}
