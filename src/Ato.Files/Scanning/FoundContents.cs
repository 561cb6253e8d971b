using Ato.Files.Input;
using Ato.Files.Sheets;

namespace Ato.Files.Scanning;

/// <summary>The settings and tables of a family's sheets. It stops the reading at the first limit passed.</summary>
internal sealed class FoundContents(Remarks remarks)
{
    private static readonly Dictionary<Vocabulary, (string Name, int Most)> Kinds = new()
    {
        [Vocabulary.Products] = ("products", Limits.Products),
        [Vocabulary.Components] = ("components", ReadingLimits.ItemRows),
        [Vocabulary.Parts] = ("parts", ReadingLimits.PartRows),
        [Vocabulary.Operations] = ("operations", ReadingLimits.ItemRows),
        [Vocabulary.Stock] = ("rows of stock", ReadingLimits.StockRows),
        [Vocabulary.Points] = ("points", ReadingLimits.Points),
        [Vocabulary.Demand] = ("steps of demand", Limits.Periods),
        [Vocabulary.OpenOrders] = ("open orders", ReadingLimits.OpenOrders),
        [Vocabulary.CustomerOrders] = ("rows of customer orders", ReadingLimits.OpenOrders),
        [Vocabulary.Promotions] = ("promotions", Limits.Promotions),
        [Vocabulary.CapacityProfile] = ("steps of capacity", Limits.Periods),
        [Vocabulary.Unknown] = ("rows below headers that are not recognised", ReadingLimits.PartRows),
    };

    private readonly Dictionary<Vocabulary, int> counts = [];
    private int cells;
    private int looseRows;
    private int looseCells;
    private int headerCells;

    public Remarks Remarks => remarks;
    public SettingRows Settings { get; } = new(remarks);
    public List<SheetTable> Tables { get; } = [];

    /// <summary>Whether a sheet gave nothing, although no setting leaves it out.</summary>
    public bool HasUnreadSheet { get; set; }

    public List<SheetTable> Of(Vocabulary kind) => Tables.FindAll(table => table.Vocabulary == kind);

    /// <summary>Counts a header against the limits, before its table is made.</summary>
    public void CountHeader(Sheet sheet, Row header)
    {
        if (Tables.Count == ReadingLimits.Tables)
        {
            throw ReadingLimits.Passed(ReadingLimits.Tables, "tables", sheet.Place(header.Number));
        }

        headerCells += header.Cells.Count;
        if (headerCells > ReadingLimits.HeaderCells)
        {
            throw ReadingLimits.Passed(ReadingLimits.HeaderCells, "cells in headers", sheet.Place(header.Number));
        }
    }

    public void Keep(SheetTable table, Row row)
    {
        if (!table.Reads(row))
        {
            CountLoose(table.Sheet, row);
            remarks.Warn(table.Sheet.Place(row.Number), "The row has nothing in the table's columns, and is ignored.");
            return;
        }

        // One more than the limit may be a row of totals; it is refused later if it is not.
        var kind = table.Vocabulary == Vocabulary.Products && MayBeAComponent(table, row) ? Vocabulary.Components : table.Vocabulary;
        var (name, most) = Kinds[kind];
        counts[kind] = counts.GetValueOrDefault(kind) + 1;
        if (counts[kind] > most + 1)
        {
            throw ReadingLimits.Passed(most, name, table.Sheet.Place(row.Number));
        }

        cells += row.Cells.Count;
        if (cells > ReadingLimits.Cells)
        {
            throw ReadingLimits.Passed(ReadingLimits.Cells, "cells", table.Sheet.Place(row.Number));
        }

        table.Rows.Add(row);
        if (row.IsHidden)
        {
            table.HiddenRows.Add(row.Number);
        }
    }

    /// <summary>Counts a row that belongs to no table against the limits on such rows.</summary>
    public void CountLoose(Sheet sheet, Row row)
    {
        if (++looseRows > ReadingLimits.LooseRows)
        {
            string detail = $"More than {Words.Number(ReadingLimits.LooseRows)} rows belong to no table. "
                + "A table of products needs a header such as id, quality, price.";
            throw new InvalidInputException([new Problem("", detail, sheet.Place(row.Number))]);
        }

        looseCells += row.Cells.Count;
        if (looseCells > ReadingLimits.LooseCells)
        {
            throw ReadingLimits.Passed(ReadingLimits.LooseCells, "cells outside tables", sheet.Place(row.Number));
        }
    }

    /// <summary>A list of all items has components among its products. They are the rows that say nothing of demand.</summary>
    private static bool MayBeAComponent(SheetTable table, Row row) => row.Cells.Count > 1
        && !TableKinds.DemandKeys.Any(key => table.Columns[key] is { } column && row.At(column.Header.Column) is not null);
}
