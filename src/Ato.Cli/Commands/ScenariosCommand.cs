using System.CommandLine;

namespace Ato.Cli;

/// <summary><c>ato scenarios</c>.</summary>
internal static class ScenariosCommand
{
    private static readonly Argument<string> Scenarios = new("SCENARIOS") { Description = "The scenarios and sweeps, as JSON." };

    public static Command Create(Terminal terminal)
    {
        var command = new Command("scenarios", "Compare scenarios and sweeps against a base family.")
        {
            CommonOptions.File, Scenarios, CommonOptions.Method, CommonOptions.TimeLimit, CommonOptions.Threads, CommonOptions.Format, CommonOptions.Out,
        };
        command.SetAction((parsed, cancellation) => Task.Run(() => RunAsync(parsed, terminal, cancellation), cancellation));
        return command;
    }

    private static async Task RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        string familyPath = parsed.GetRequiredValue(CommonOptions.File), scenariosPath = parsed.GetRequiredValue(Scenarios);
        var writer = new ResultWriter(terminal, parsed, familyPath, scenariosPath);
        var file = ScenarioFile.Parse(InputFile.Read(scenariosPath));
        var options = CommonOptions.Solving(parsed);
        options = parsed.GetResult(CommonOptions.Method)!.Implicit && file.Method is { } method ? options with { Method = method } : options;
        var family = file.Check(() => Search.Create(InputFile.ReadFamily(familyPath), options.Method).Family);
        foreach (string warning in family.Warnings.Concat(file is { Family: null, FamilyName: null } ? [] : [$"The family in {scenariosPath} is ignored, and {familyPath} is the base."]))
        {
            terminal.Error.WriteLine($"Warning: {Words.Printable(warning)}");
        }

        // Through a file, so that an interrupted sweep leaves no half result and a huge one needs no memory.
        await using var json = writer.WantsJson ? new FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1 << 16, FileOptions.DeleteOnClose) : null;
        await using var comparison = new Comparison(family, file.Set, json);
        var changes = new FamilyChanges(family);
        var each = options with { Threads = 1 };
        foreach (var results in Batches.Run((int)file.Set.Count() + 1, "plan", options.Threads, k => ScenarioResult.Solve(changes, file.Set, k, each, cancellation), terminal.Error, cancellation))
        {
            await comparison.AddAsync(results);
        }

        await comparison.CompleteAsync();
        if (json is null)
        {
            writer.Write(screen => screen.Table(comparison.Brief), comparison.Write);
        }
        else
        {
            writer.Copy(json);
        }
    }
}
