using Spectre.Console;

namespace Ato.Cli.Output;

/// <summary>Lays out plain text and tables. Nothing given to it is read as markup.</summary>
internal sealed class Screen
{
    /// <summary>The width for a file or a pipe, which has none of its own.</summary>
    private const int DefaultWidth = 120;

    /// <summary>Longer lines are hard to read, however wide the screen is.</summary>
    private const int GreatestWidth = 140;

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
        draw(new Screen(writer, Math.Min(width ?? DefaultWidth, GreatestWidth)));
        return writer.ToString();
    }

    public void Line(string text = "") => console.Write(new Text(Words.Printable(text) + "\n"));

    /// <summary>The warnings come last, where they stay on a screen. This line is for those who read from the top.</summary>
    public void AnnounceWarnings(IReadOnlyList<string> warnings)
    {
        if (warnings.Count > 0)
        {
            Line($"! Read the {(warnings.Count == 1 ? "warning" : Words.Count(warnings.Count, "warning"))} at the end before you act.");
        }
    }

    public void Warnings(IReadOnlyList<string> warnings)
    {
        if (warnings.Count > 0)
        {
            Line();
        }

        foreach (string warning in warnings)
        {
            Line($"Warning: {warning}");
        }
    }

    public void Tables(IEnumerable<Files.Table> tables)
    {
        foreach (var table in tables)
        {
            Table(table);
        }
    }

    public void Table(Files.Table content) => Table(content, heading: null);

    /// <summary>Shows a table under its name, and its comments below it.</summary>
    public void Section(Files.Table content)
    {
        Table(content, content.Name);
        foreach (string comment in content.Comments)
        {
            Line(comment);
        }
    }

    private void Table(Files.Table content, string? heading)
    {
        var table = new Spectre.Console.Table().Border(TableBorder.Rounded);
        foreach (var column in content.Columns)
        {
            table.AddColumn(new TableColumn(new Text(column.Header))
            {
                Alignment = column.IsNumeric ? Justify.Right : Justify.Left,
                NoWrap = column.IsNumeric,
            });
        }

        foreach (string[] row in content.Texts)
        {
            table.AddRow(row.Select(cell => new Text(Words.Printable(cell))));
        }

        if (table.Rows.Count > 0)
        {
            Line();
            if (heading is not null)
            {
                Line(heading);
            }

            console.Write(table);
        }
    }
}
