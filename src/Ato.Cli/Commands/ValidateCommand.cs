using System.CommandLine;
using Ato.Cli.Output;

namespace Ato.Cli.Commands;

/// <summary><c>ato validate</c>.</summary>
internal static class ValidateCommand
{
    private static readonly Option<bool> All = new("--all") { Description = "Show long lists whole." };

    private static readonly Option<string?> Format = new Option<string?>("--format")
    {
        Description = "json gives the same as data, with every list whole. [default: table]",
    }.AcceptOnlyFromAmong("table", "json");

    public static Command Create(Terminal terminal)
    {
        var command = new Command("validate", "Show how a family file is read, and list all that is wrong with it.")
        {
            CommonOptions.File,
            CommonOptions.Today,
            CommonOptions.Method,
            All,
            Format,
        };
        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    private static void Run(ParseResult parsed, Terminal terminal)
    {
        string path = parsed.GetRequiredValue(CommonOptions.File);
        byte[] content = InputFile.Read(terminal, path);
        var check = FamilyCheck.Of(content, InputFile.NameOf(path), CommonOptions.TodayOf(parsed), CommonOptions.MethodOf(parsed));
        bool wantsJson = parsed.GetValue(Format) == "json";
        if (wantsJson)
        {
            terminal.Bytes.Write(Json.Write(check));
            terminal.Bytes.Flush();
        }
        else
        {
            Show(check, parsed.GetValue(All), terminal);
        }

        // The problems and the warnings come last, where they stay on the screen.
        InvalidInputException.ThrowIfAny(check.Problems, check.Warnings);
        terminal.Warn(wantsJson ? [] : check.Warnings);
    }

    private static void Show(FamilyCheck check, bool all, Terminal terminal)
    {
        foreach (string line in check.Summary())
        {
            terminal.Out.WriteLine(Words.Printable(line));
        }

        var tables = check.Tables(all);
        terminal.Out.Write(Screen.Render(terminal.Width, screen =>
        {
            foreach (var table in tables)
            {
                screen.Section(table);
            }

            if (tables.Any(table => table.Comments.Count > 0))
            {
                screen.Line("--all shows everything.");
            }
        }));
    }
}
