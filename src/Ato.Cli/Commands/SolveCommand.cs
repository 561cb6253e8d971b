using System.CommandLine;

namespace Ato.Cli;

/// <summary><c>ato solve</c>.</summary>
internal static class SolveCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("solve", "Plan a family in this process, with no storage.")
        {
            CommonOptions.File, CommonOptions.Method, CommonOptions.TimeLimit, CommonOptions.Threads, CommonOptions.Explain, CommonOptions.Format, CommonOptions.Out,
        };
        command.SetAction((parsed, cancellation) => Task.Run(
            () =>
            {
                string path = parsed.GetRequiredValue(CommonOptions.File);
                var writer = new ResultWriter(terminal, parsed, path);
                var family = InputFile.ReadFamily(path);
                var (options, explain) = (CommonOptions.Solving(parsed), parsed.GetValue(CommonOptions.Explain));
                Explainer.Check(options.Method, explain);
                var plan = Planner.Solve(family, options, cancellation);
                writer.Write(explain ? Explainer.Explain(family, plan, options, cancellation) : plan, family);
            },
            cancellation));
        return command;
    }
}
