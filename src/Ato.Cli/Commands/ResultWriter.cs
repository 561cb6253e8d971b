using System.CommandLine;
using System.Text;
using Ato.Cli.Output;

namespace Ato.Cli.Commands;

/// <summary>
/// Writes a result where <c>--format</c> and <c>--out</c> say. It is made before the work, so that a bad path is refused at once.
/// </summary>
internal sealed class ResultWriter
{
    private readonly Terminal terminal;
    private readonly string? path;
    private readonly Format? format;
    private readonly HashSet<string> warned = [];

    /// <param name="inputs">The files being read, which must not be overwritten.</param>
    public ResultWriter(Terminal terminal, ParseResult parsed, params string[] inputs)
    {
        this.terminal = terminal;
        path = parsed.GetValue(CommonOptions.Out);
        format = parsed.GetValue(CommonOptions.Format) is { } name ? Formats.Parse(name) : Formats.Of(path);
        if (path is null && format == Format.Xlsx && terminal.Width is not null)
        {
            throw new InvalidInputException("--format", "A workbook cannot be shown in a terminal. Add --out plan.xlsx.");
        }

        if (path is not null)
        {
            CheckWritable(path, "--out");
            if (inputs.Any(input => input.Length > 0 && IsSameFile(input, path)))
            {
                throw new InvalidInputException("--out", $"{path} is the input, which would be lost. Choose another name.");
            }
        }
    }

    public bool WantsJson => format == Format.Json;

    public bool WantsOrders => format == Format.Orders;

    public static void CheckWritable(string path, string place)
    {
        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path))
        {
            throw new InvalidInputException(place, $"{Words.Quote(path)} is not a file's name.");
        }

        if (Path.GetDirectoryName(Path.GetFullPath(path)) is { } folder && !Directory.Exists(folder))
        {
            throw new InvalidInputException(place, $"The folder {folder} does not exist.");
        }
    }

    public void Write(Plan plan, Family family)
    {
        Write(screen => PlanTable.Write(screen, plan, family), kind => PlanFiles.Write(plan, family, kind));
        Warn(plan.Warnings);
    }

    /// <summary>
    /// Writes each warning to standard error once, unless standard output shows it. CSV has no place for warnings, and a file
    /// may be sent on unopened.
    /// </summary>
    public void Warn(IEnumerable<string> warnings)
    {
        if (path is not null || format is not (null or Format.Json))
        {
            terminal.Warn(warnings.Where(warned.Add));
        }
    }

    public void Write(Action<Screen> table, Func<Format, byte[]> file)
    {
        if (path is null && format is null)
        {
            terminal.Out.Write(Screen.Render(terminal.Width, table));
        }
        else
        {
            Copy(new MemoryStream(format is null ? Encoding.UTF8.GetBytes(Screen.Render(null, table)) : file(format.Value)));
        }
    }

    /// <summary>Writes a finished result as it stands.</summary>
    public void Copy(Stream content)
    {
        content.Position = 0;
        if (path is null)
        {
            content.CopyTo(terminal.Bytes);
            terminal.Bytes.Flush();
            return;
        }

        using var file = File.Create(path);
        content.CopyTo(file);
        terminal.Error.WriteLine($"Wrote {path}");
    }

    private static bool IsSameFile(string one, string other) =>
        string.Equals(Path.GetFullPath(one), Path.GetFullPath(other), StringComparison.OrdinalIgnoreCase);
}
