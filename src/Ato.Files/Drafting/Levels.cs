using System.Globalization;
using System.Text.RegularExpressions;
using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>The column of levels in an indented bill of materials: 0, 1, 2; or 0, .1, ..2; or an outline such as 1, 1.1, 1.1.1.</summary>
internal sealed partial class Levels
{
    private readonly bool isOutline;

    private Levels(bool isOutline) => this.isOutline = isOutline;

    /// <summary>Returns null if the table has no such column. One that holds words beside a column of parents is something else.</summary>
    public static Levels? Of(SheetTable table)
    {
        if (table.Columns["level"] is not { } column)
        {
            return null;
        }

        var sample = table.Sample(column.Header).ToList();
        if (table.Has("product") && table.Has("component") && !sample.Exists(cell => Depth().IsMatch(cell.Text)))
        {
            table.Columns.Remove("level");
            return null;
        }

        return new Levels(sample.Exists(cell => Outline().IsMatch(cell.Text)));
    }

    public static string Fault(TableRow row) => row.CellAt("level") is { } cell
        ? $"{Words.Quote(cell.Text)} is no level that can follow the row above. A part stands one level below its parent."
        : "The row has no level.";

    /// <summary>Gives each row with the row that it is a part of, which is null at the top.</summary>
    /// <param name="onGap">Is called for a row with no level, or with no parent on the level above.</param>
    public IEnumerable<(TableRow Row, TableRow? Above)> Nest(IEnumerable<TableRow> rows, Action<TableRow> onGap)
    {
        Stack<(TableRow Row, int Level)> open = [];
        foreach (var row in rows)
        {
            int? level = LevelOf(row.CellAt("level"));
            while (open.Count > 0 && open.Peek().Level >= level)
            {
                open.Pop();
            }

            if (level is null || (open.Count > 0 && level > open.Peek().Level + 1))
            {
                onGap(row);
                continue;
            }

            yield return (row, open.Count > 0 ? open.Peek().Row : null);
            open.Push((row, level.Value));
        }
    }

    /// <summary>A spreadsheet may have turned ".1" into 0.1, and "1" into 1.0.</summary>
    [GeneratedRegex(@"^(?:0?[.,]+|[-_>+*…· ]*|L(?:evel)? ?)(?<depth>[0-9]{1,3})(?:[.,]0+)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Depth();

    [GeneratedRegex(@"^[1-9][0-9]*(?:[.,][0-9]*[1-9][0-9]*)+$")]
    private static partial Regex Outline();

    [GeneratedRegex(@"^(?:\.+|\*+)$")]
    private static partial Regex Indent();

    private int? LevelOf(Cell? cell)
    {
        if (cell is not null && isOutline)
        {
            return cell.Text switch
            {
                "0" => 0,
                [var first, ..] when char.IsDigit(first) => cell.Text.TrimEnd('.').Split('.', ',').Length,
                _ => null,
            };
        }

        if (cell is not null && Indent().IsMatch(cell.Text))
        {
            return cell.Text.Length;
        }

        return cell is not null && Depth().Match(cell.Text) is { Success: true } match
            ? int.Parse(match.Groups["depth"].Value, CultureInfo.InvariantCulture)
            : null;
    }
}
