using Ato.Files.Sheets;

namespace Ato.Files.Scanning;

/// <summary>A table's row with a single text may be a title, a note or a heading. It waits here until a later row shows which.</summary>
internal sealed class LoneRows(Sheet sheet, FoundContents found)
{
    private readonly List<(Row Row, bool AfterGap)> waiting = [];

    /// <summary>Whether an empty row parts the latest of them from the table's data.</summary>
    public bool EndsAfterGap => waiting is [.., (_, true)];

    public void Add(Row row, bool afterGap) => waiting.Add((row, afterGap || EndsAfterGap));

    /// <summary>Is called when data follows, which makes them rows of its table.</summary>
    public void KeepIn(SheetTable table)
    {
        foreach (var (row, _) in waiting)
        {
            found.Keep(table, row);
        }

        waiting.Clear();
    }

    /// <summary>Is called when a header follows. The latest is then its title, unless it adjoins the table above.</summary>
    public void DropTitle()
    {
        if (EndsAfterGap)
        {
            waiting.RemoveAt(waiting.Count - 1);
        }
    }

    /// <summary>Is called when no data follows. A text after an empty row is then a note, and any other lacks its numbers.</summary>
    public void Finish(SheetTable table)
    {
        foreach (var (row, afterGap) in waiting)
        {
            if (afterGap)
            {
                found.Remarks.Warn(sheet.Place(row.Number), $"{Words.Quote(row.Cells[0].Text)} stands alone, and is ignored as a note.");
            }
            else
            {
                found.Keep(table, row);
            }
        }

        waiting.Clear();
    }
}
