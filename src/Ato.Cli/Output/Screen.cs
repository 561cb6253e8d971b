using System.Text;

namespace Ato.Cli.Output;

/// <summary>Lays out plain text and tables. Nothing given to it is read as markup.</summary>
internal sealed class Screen
{
    /// <summary>The width for a file or a pipe, which has none of its own.</summary>
    private const int DefaultWidth = 120;

    /// <summary>Longer lines are hard to read, however wide the screen is.</summary>
    private const int GreatestWidth = 140;

    private readonly StringBuilder output = new();
    private readonly int width;

    private Screen(int width) => this.width = width;

    public static string Render(int? width, Action<Screen> draw)
    {
        var screen = new Screen(Math.Min(width ?? DefaultWidth, GreatestWidth));
        draw(screen);
        return screen.output.ToString();
    }

    public void Line(string text = "")
    {
        foreach (string line in TextFlow.Wrap(Words.Printable(text), width))
        {
            output.AppendLine(line);
        }
    }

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

    public void Tables(IEnumerable<Table> tables)
    {
        foreach (var table in tables)
        {
            Table(table);
        }
    }

    public void Table(Table content) => Table(content, heading: null);

    /// <summary>Shows a table under its name, and its comments below it.</summary>
    public void Section(Table content)
    {
        Table(content, content.Name);
        foreach (string comment in content.Comments)
        {
            Line(comment);
        }
    }

    private void Table(Table content, string? heading)
    {
        List<string[]> rows = [.. content.Texts.Select(row => Array.ConvertAll(row, Words.Printable))];
        if (rows.Count > 0)
        {
            Line();
            if (heading is not null)
            {
                Line(heading);
            }

            Grid.Draw(output, content.Columns, rows, width);
        }
    }
}
