using System.Text;

namespace Ato.Cli.Output;

/// <summary>Draws a table in a box.</summary>
/// <remarks>Spectre.Console can draw these too, but starting its layout takes a new process longer than a small solve does.</remarks>
internal sealed class Grid
{
    /// <summary>A border, and a space on each side of the text.</summary>
    private const int CellsAroundText = 3;

    /// <summary>Narrower text cannot be read. A table that still does not fit runs over the edge.</summary>
    private const int LeastWrapped = 4;

    private readonly StringBuilder text;
    private readonly IReadOnlyList<Column> columns;
    private readonly int[] widths;

    private Grid(StringBuilder text, IReadOnlyList<Column> columns)
    {
        this.text = text;
        this.columns = columns;
        widths = new int[columns.Count];
    }

    public static void Draw(StringBuilder text, IReadOnlyList<Column> columns, List<string[]> rows, int width)
    {
        string[] headers = [.. columns.Select(column => Words.Printable(column.Header))];
        var grid = new Grid(text, columns);
        grid.Fit(headers, rows, width - 1 - (CellsAroundText * columns.Count));
        grid.Rule('╭', '┬', '╮');
        grid.Row(headers);
        grid.Rule('├', '┼', '┤');
        rows.ForEach(grid.Row);
        grid.Rule('╰', '┴', '╯');
    }

    /// <summary>Narrows the widest columns until the table fits, at first without breaking a word. It never breaks a number.</summary>
    private void Fit(string[] headers, List<string[]> rows, int room)
    {
        int[] words = new int[widths.Length];
        int[] least = new int[widths.Length];
        for (int k = 0; k < widths.Length; k++)
        {
            least[k] = LeastWrapped;
            Measure(k, headers[k], isNumber: false);
            foreach (string[] row in rows)
            {
                Measure(k, k < row.Length ? row[k] : "", columns[k].IsNumeric);
            }

            room -= widths[k];
        }

        room = Narrow(room, words);
        _ = Narrow(room, least);

        void Measure(int k, string cell, bool isNumber)
        {
            widths[k] = Math.Max(widths[k], TextFlow.WidthOf(cell));
            foreach (string word in cell.Split(' '))
            {
                words[k] = Math.Max(words[k], TextFlow.WidthOf(word));
            }

            least[k] = isNumber ? Math.Max(least[k], words[k]) : least[k];
        }
    }

    /// <summary>Returns the room that is then left, which is below 0 if the table is still too wide.</summary>
    private int Narrow(int room, int[] floors)
    {
        for (; room < 0; room++)
        {
            int widest = -1;
            for (int k = 0; k < widths.Length; k++)
            {
                widest = widths[k] > floors[k] && (widest < 0 || widths[k] >= widths[widest]) ? k : widest;
            }

            if (widest < 0)
            {
                break;
            }

            widths[widest]--;
        }

        return room;
    }

    private void Rule(char left, char between, char right)
    {
        for (int k = 0; k < widths.Length; k++)
        {
            text.Append(k == 0 ? left : between).Append('─', widths[k] + 2);
        }

        text.Append(right).AppendLine();
    }

    private void Row(string[] row)
    {
        var cells = new List<string>[widths.Length];
        int height = 0;
        for (int k = 0; k < widths.Length; k++)
        {
            cells[k] = TextFlow.Wrap(k < row.Length ? row[k] : "", widths[k]);
            height = Math.Max(height, cells[k].Count);
        }

        for (int line = 0; line < height; line++)
        {
            for (int k = 0; k < widths.Length; k++)
            {
                string part = line < cells[k].Count ? cells[k][line] : "";
                int spare = Math.Max(0, widths[k] - TextFlow.WidthOf(part));
                int before = columns[k].IsNumeric ? spare : 0;
                text.Append('│').Append(' ', 1 + before).Append(part).Append(' ', 1 + spare - before);
            }

            text.Append('│').AppendLine();
        }
    }
}
