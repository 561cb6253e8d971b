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

    public void Table(Files.Table content)
    {
        var table = new Spectre.Console.Table().Border(TableBorder.Rounded);
        foreach (var column in content.Columns)
        {
            table.AddColumn(new TableColumn(new Text(column.Header)) { Alignment = column.IsNumeric ? Justify.Right : Justify.Left, NoWrap = column.IsNumeric });
        }

        foreach (string[] row in content.Texts)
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
