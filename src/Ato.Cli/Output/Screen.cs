using Spectre.Console;

namespace Ato.Cli;

/// <summary>Lays out plain text and tables. Nothing given to it is read as markup.</summary>
internal sealed class Screen
{
    private readonly IAnsiConsole console;

    private Screen(TextWriter writer, int width)
    {
        console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(writer),
            Ansi = AnsiSupport.No,
            ColorSystem = ColorSystemSupport.NoColors,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = width;
        console.Profile.Capabilities.Unicode = true;
    }

    public static string Render(int? width, Action<Screen> draw)
    {
        using var writer = new StringWriter();
        draw(new Screen(writer, Math.Min(width ?? 120, 140)));
        return writer.ToString();
    }

    public void Line(string text = "") => console.Write(new Text(Words.Printable(text) + "\n"));

    public void Warnings(IEnumerable<string> warnings) => warnings.ToList().ForEach(warning => Line($"Warning: {warning}"));

    public void Table(Files.Table table) => Table([.. table.Columns.Select(column => (column.IsNumeric ? ">" : "") + column.Header)], table.Texts);

    /// <param name="headers">A header that starts with &gt; marks a column of numbers.</param>
    public void Table(string[] headers, IEnumerable<string[]> rows)
    {
        var table = new Spectre.Console.Table().Border(TableBorder.Rounded);
        foreach (string header in headers)
        {
            bool numeric = header.StartsWith('>');
            table.AddColumn(new TableColumn(new Text(header.TrimStart('>'))) { Alignment = numeric ? Justify.Right : Justify.Left, NoWrap = numeric });
        }

        foreach (string[] row in rows)
        {
            table.AddRow(row.Select(cell => new Text(Words.Printable(cell))));
        }

        if (table.Rows.Count > 0)
        {
            Line();
            console.Write(table);
        }
    }
}
