using System.CommandLine;
using Ato.Cli.Output;

namespace Ato.Cli.Commands;

/// <summary><c>ato scenarios</c>.</summary>
internal static class ScenariosCommand
{
    private const int BufferBytes = 1 << 16;

    private static readonly Argument<string> Scenarios = new("SCENARIOS") { Description = "The scenarios and sweeps, as JSON." };

    public static Command Create(Terminal terminal)
    {
        var command = new Command("scenarios", "Compare scenarios and sweeps against a base family.")
        {
            CommonOptions.File,
            Scenarios,
            CommonOptions.Today,
            CommonOptions.Method,
            CommonOptions.TimeLimit,
            CommonOptions.Gap,
            CommonOptions.Threads,
            CommonOptions.Format,
            CommonOptions.Out,
        };
        command.SetAction(parsed => RunAsync(parsed, terminal, terminal.Interrupts.Cancellation));
        return command;
    }

    private static async Task RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        string familyPath = parsed.GetRequiredValue(CommonOptions.File);
        string scenariosPath = parsed.GetRequiredValue(Scenarios);
        var writer = new ResultWriter(terminal, parsed, familyPath, scenariosPath);
        if (writer.WantsOrders)
        {
            throw new InvalidInputException("--format", "A comparison has no orders. Use ato solve FILE --format orders for one plan's.");
        }

        var file = ScenarioFile.Parse(InputFile.Read(terminal, scenariosPath));
        var options = CommonOptions.Solving(parsed);
        if (parsed.GetResult(CommonOptions.Method)!.Implicit && file.Method is { } method)
        {
            options = options with { Method = method };
        }

        var today = CommonOptions.TodayOf(parsed);
        var family = file.Check(() => Refusals.CheckMethod(InputFile.ReadFamily(terminal, familyPath, today), options.Method));

        // A sweep can take long, so what is known of the family is said before it starts.
        writer.Warn(family.Warnings);
        if (file.Family is not null || file.FamilyName is not null)
        {
            terminal.Warn([$"The family in {InputFile.NameOf(scenariosPath)} is ignored, and {InputFile.NameOf(familyPath)} is the base."]);
        }

        // The JSON goes through a file, so that an interrupted sweep leaves no half result and a huge one needs no memory.
        await using var json = writer.WantsJson ? OpenTemporaryFile() : null;
        await using var comparison = new Comparison(family, file.Set, json);
        var changes = new FamilyChanges(family);

        // The base is planned too. The threads go to separate plans, so each plan gets one.
        int plans = (int)file.Set.Count() + 1;
        var oneThread = options with { Threads = 1 };
        ScenarioResult Solve(int index) => ScenarioResult.Solve(changes, file.Set, index, oneThread, cancellation);
        foreach (var results in Batches.Run(plans, "plan", options.Threads, Solve, terminal))
        {
            await comparison.AddAsync(results);
        }

        await comparison.CompleteAsync();
        if (json is null)
        {
            writer.Write(Show, comparison.Write);
        }
        else
        {
            writer.Copy(json);
        }

        writer.Warn(comparison.Warnings);

        void Show(Screen screen)
        {
            screen.AnnounceWarnings(comparison.Warnings);
            screen.Table(comparison.Brief);
            screen.Warnings(comparison.Warnings);
        }
    }

    private static FileStream OpenTemporaryFile() =>
        new(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, BufferBytes, FileOptions.DeleteOnClose);
}
