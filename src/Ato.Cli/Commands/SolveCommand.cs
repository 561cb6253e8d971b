using System.CommandLine;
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
            CommonOptions.Method,
            CommonOptions.TimeLimit,
            CommonOptions.Threads,
            CommonOptions.Explain,
            CommonOptions.Format,
            CommonOptions.Out,
        };
        command.SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, terminal, cancellation), cancellation));
        return command;
    }

    private static void Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        string path = parsed.GetRequiredValue(CommonOptions.File);
        var writer = new ResultWriter(terminal, parsed, path);
        var family = InputFile.ReadFamily(path).WithDemandCv(parsed.GetValue(CommonOptions.DemandCv));
        var options = CommonOptions.Solving(parsed);
        bool explain = parsed.GetValue(CommonOptions.Explain);
        Explainer.Check(options.Method, explain);

        var plan = Refusals.WithWarnings(family, () => Planner.Solve(family, options, cancellation));
        if (explain)
        {
            plan = Explainer.Explain(family, plan, options, cancellation);
        }

        writer.Write(plan, family);
    }
}
