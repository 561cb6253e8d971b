using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>Tells a table's rows of data from its totals and headings.</summary>
internal sealed class TableRows(Remarks remarks)
{
    /// <summary>A total that was rounded for show may differ from the true sum by this fraction.</summary>
    private const double TotalTolerance = 1e-4;

    /// <summary>The rows with a single text and data below them. They are taken for the headings of sections.</summary>
    private readonly List<TableRow> headings = [];

    /// <summary>Whether a row holds one text and nothing else, not even by a merged cell.</summary>
    public static bool IsLone(TableRow row) =>
        row.Row.Count == 1 && !row.Row[0].LooksNumeric && row.Table.Keys.Count(key => row.CellAt(key) is not null) <= 1;

    /// <summary>Gives a table's rows of data, until more problems are known than will be listed. It is called once for a table.</summary>
    /// <param name="isData">Whether a row with a single text is data all the same.</param>
    public IEnumerable<TableRow> Of(SheetTable table, Func<TableRow, bool>? isData = null)
    {
        int lastFull = table.Rows.Count - 1;
        while (lastFull >= 0 && IsLone(new TableRow(table, lastFull)))
        {
            lastFull--;
        }

        WarnOfHidden(table);
        for (int index = 0; index < table.Rows.Count && !remarks.IsFull; index++)
        {
            var row = new TableRow(table, index);
            string first = row.Row[0].Text;
            if (IsTotal(row, first))
            {
                remarks.Warn(row.Place, "The row of totals is ignored.");
            }
            else if (index < lastFull && IsLone(row) && isData?.Invoke(row) != true)
            {
                headings.Add(row);
            }
            else
            {
                if (table.Sheet.Name is null && first[0] == '#')
                {
                    const string Warning = "The row starts with # but has numbers, so it is read, and not skipped as a comment.";
                    remarks.Warn(row.Place, Warning, topic: "#");
                }

                yield return row;
            }
        }
    }

    /// <param name="isUsed">Whether a heading has turned out to be an item's own row.</param>
    public void WarnOfHeadings(Func<TableRow, bool> isUsed)
    {
        foreach (var rows in headings.Where(row => !isUsed(row)).GroupBy(row => row.Table))
        {
            string texts = Words.List(rows.Select(row => Words.Quote(row.Row[0].Text)), most: 8);
            remarks.Alert(rows.First().Place, $"Rows with a name and no numbers are read as headings, and are not planned: {texts}.");
        }
    }

    /// <summary>The values without which a row of this table is no product, component or order.</summary>
    private static string[] Needed(SheetTable table) => table.Vocabulary switch
    {
        var kind when kind == Vocabulary.Products => ["price", Array.Find(["share", "unitsSold"], table.Has) ?? "quality"],
        var kind when kind == Vocabulary.Components => table.Has("holding") ? ["cost", "holding"] : ["cost"],
        var kind when kind == Vocabulary.Stock => ["onHand"],
        _ => [],
    };

    /// <summary>A row called Total is one if it lacks what a real row needs, or if it is the last and sums the rows above.</summary>
    private static bool IsTotal(TableRow row, string first)
    {
        var table = row.Table;
        bool mayBeTotal = first.Contains("total", StringComparison.OrdinalIgnoreCase)
            || first.Equals("sum", StringComparison.OrdinalIgnoreCase);
        if (table.Rows.Count < 2 || !mayBeTotal)
        {
            return false;
        }

        string[] words = [.. first.Split(' ').Select(Labels.Normal)];
        bool isSubtotal = Labels.Normal(first).StartsWith("subtotal", StringComparison.Ordinal);
        bool isGrand = row.Index == table.Rows.Count - 1 && Labels.Normal(first) is "total" or "totals" or "grandtotal" or "sum";
        if (isSubtotal || !(isGrand || words is ["total", _, ..] or [_, .., "total"]))
        {
            return isSubtotal;
        }

        bool lacksName = table.Vocabulary == Vocabulary.OpenOrders || table.Vocabulary == Vocabulary.CustomerOrders
            ? row.CellAt("at") is null
            : table.Vocabulary == Vocabulary.Parts && (row.CellAt("component") is null || row.CellAt("count") is null);
        return lacksName || Needed(table).Any(key => row.CellAt(key)?.Value is not { } value || (isGrand && IsSumOfRowsAbove(key, value)));

        // A value that equals that of a single row above it shows nothing, so at least two are needed.
        bool IsSumOfRowsAbove(string key, double value) => table.Rows.Count > 2
            && value > 0
            && Math.Abs(SumAbove(key) - value) <= TotalTolerance * value;

        double SumAbove(string key) => Enumerable.Range(0, row.Index).Sum(k => new TableRow(table, k).CellAt(key)?.Value ?? 0);
    }

    private void WarnOfHidden(SheetTable table)
    {
        if (table.HiddenRows.Count > 0)
        {
            var rows = table.HiddenRows.Select(number => $"{number} ({Words.Quote(table.Rows.Find(number)!.Value[0].Text)})");
            string warning = $"Rows that are hidden or filtered out are read like any other: {Words.List(rows, most: 8)}. "
                + "To leave them out of the plan, delete them.";
            remarks.Alert(table.Place, warning);
        }
    }
}
