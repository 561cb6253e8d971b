using System.CommandLine;
using Ato.Cli.Output;

namespace Ato.Cli.Commands;

/// <summary><c>ato template</c>.</summary>
internal static class TemplateCommand
{
    private static readonly Argument<string> Target = new("FILE")
    {
        Description = "The file to write, ending in .json, .csv or .xlsx; or - for standard output.",
    };

    private static readonly Option<string?> Kind = new Option<string?>("--format")
    {
        Description = "The format for standard output. [default: json]",
    }.AcceptOnlyFromAmong("json", "csv", "xlsx");

    public static Command Create(Terminal terminal)
    {
        var command = new Command("template", "Write a commented starter family.") { Target, Kind };
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(Target);
            var asked = Formats.Parse(parsed.GetValue(Kind));
            if (path == Terminal.Standard)
            {
                Print(asked ?? Format.Json, terminal);
            }
            else
            {
                Save(path, asked, terminal);
            }
        });
        return command;
    }

    private static void Print(Format format, Terminal terminal)
    {
        if (format == Format.Xlsx && terminal.Width is not null)
        {
            throw new InvalidInputException("--format", "A workbook cannot be shown in a terminal. Use ato template family.xlsx.");
        }

        terminal.Bytes.Write(FamilyTemplate.Write(format));
        terminal.Bytes.Flush();
    }

    private static void Save(string path, Format? asked, Terminal terminal)
    {
        ResultWriter.CheckWritable(path, path);
        if (Formats.Of(path) is not ({ } format and not Format.Html) || format != (asked ?? format))
        {
            throw new InvalidInputException(path, $"The name must end in .{asked?.Name() ?? "json, .csv or .xlsx"}.");
        }

        if (File.Exists(path))
        {
            throw new InvalidInputException(path, "The file exists, and would be lost. Choose another name.");
        }

        File.WriteAllBytes(path, FamilyTemplate.Write(format));
        terminal.Error.WriteLine($"Wrote {path}. Put in your own figures, then: ato solve {path} --out report.html");
    }
}
