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
        path = parsed.GetValue(CommonOptions.Out) is { } given and not Terminal.Standard ? given : null;
        string? named = parsed.GetValue(CommonOptions.Format);
        format = named is null ? Formats.Of(path) : Formats.Parse(named);
        if (inputs.Count(input => input == Terminal.Standard) > 1)
        {
            throw new InvalidInputException("", "Only one file can come from standard input. Name the other.");
        }

        if (path is null && format == Format.Xlsx && terminal.Width is not null)
        {
            throw new InvalidInputException("--format", "A workbook cannot be shown in a terminal. Add --out plan.xlsx.");
        }

        if (path is not null)
        {
            CheckWritable(path, "--out");
            CheckExtension(path, hasFormat: named is not null);
            if (inputs.Any(input => input is not ("" or Terminal.Standard) && IsSameFile(input, path)))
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

    /// <summary>With <c>--format</c> a script may choose any name, unless that promises a document which would then not open.</summary>
    private static void CheckExtension(string path, bool hasFormat)
    {
        string extension = Path.GetExtension(path).ToLowerInvariant();
        bool isDocument = extension is ".pdf" or ".doc" or ".docx" or ".odt" or ".rtf" or ".ppt" or ".pptx"
            or ".xls" or ".xlsb" or ".xlsm" or ".ods" or ".numbers" or ".png" or ".jpg" or ".jpeg" or ".svg" or ".zip" or ".gz";
        if (extension is "" or ".txt" || Formats.Of(path) is not null || (hasFormat && !isDocument))
        {
            return;
        }

        string advice = extension == ".pdf" ? " For a PDF, print the .html report from a browser." : "";
        throw new InvalidInputException(
            "--out", $"ato cannot write {Words.Quote(extension)} files. End the name in .html, .xlsx, .csv, .json or .txt.{advice}");
    }

    private static bool IsSameFile(string one, string other) =>
        string.Equals(Path.GetFullPath(one), Path.GetFullPath(other), StringComparison.OrdinalIgnoreCase);
}
