using Ato.Files.Input;
using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>Reads bills of materials from a matrix: a column for each component in the products' rows, or the other way round.</summary>
internal sealed class CountColumns(Items items, PartAmounts amounts, NamePool names, Remarks remarks)
{
    /// <summary>Only this many headers get advice, since each takes a search through all ids.</summary>
    private const int MostAdvised = 20;

    private long mergedCells;

    /// <summary>Whether any table has such columns.</summary>
    public bool AreFound { get; private set; }

    /// <summary>Reads the columns of a table of products or components that are named after items of the other kind.</summary>
    public void Read(SheetTable table)
    {
        bool isOfProducts = table.Vocabulary == Vocabulary.Products;
        var index = isOfProducts ? items.Components : items.Products;
        foreach (var column in table.Columns.Chosen.Where(c => c.Meaning.IsWeak && NamesAnItem(c)).ToList())
        {
            table.Columns.Remove(column.Meaning.Key);
        }

        Read(table, items.In(table), isOfProducts);

        // Labour may be listed as a component, with each product's hours as its count.
        bool NamesAnItem(MappedColumn column) => index.Exact(column.Header.Text) is not null
            || (column.Meaning.Key is "work" or "assemblyCost" && ItemOf(table, column.Header, index) is not null);
    }

    /// <summary>Reads a table with an unknown header, if a column names products and its header components, or the reverse.</summary>
    public bool TryReadMatrix(SheetTable table, TableRows rows)
    {
        var ofProducts = Corner(table, items.Products, items.Components);
        if ((ofProducts ?? Corner(table, items.Components, items.Products)) is not { } corner)
        {
            return false;
        }

        bool isOfProducts = ofProducts is not null;
        string noun = isOfProducts ? "product" : "component";
        table.Uses[corner.Column] = noun;
        List<(Item, TableRow)> owners = [];
        foreach (var row in rows.Of(table))
        {
            string name = table.CellAt(row.Row, corner.Column)?.Text ?? "";
            if (name.Length > 0 && (isOfProducts ? items.Products : items.Components).Find(name, () => row.Place) is { } item)
            {
                owners.Add((item, row));
            }
            else
            {
                remarks.Problem("/parts", table.Sheet.Place(row.Row.Number, corner.Column), $"There is no {noun} {Words.Quote(name)}.");
            }
        }

        Read(table, owners, isOfProducts);
        return true;
    }

    /// <summary>A cell in the column that names a matrix's rows, or null if the table is no matrix of these two kinds of item.</summary>
    private static Cell? Corner(SheetTable table, NameIndex ofRows, NameIndex ofColumns)
    {
        var ofCounts = table.Header.Cells.Where(header => ofColumns.Peek(header.Text) is not null);
        HashSet<int> counts = [.. ofCounts.Select(header => header.Column)];
        var cells = counts.Count > 0 ? table.Rows.Take(MostAdvised).SelectMany(row => row.Cells) : [];
        return cells.FirstOrDefault(cell => !counts.Contains(cell.Column) && ofRows.Peek(cell.Text) is not null);
    }

    /// <summary>The item that a header names, perhaps with a unit or a word for quantity beside it.</summary>
    private static Item? ItemOf(SheetTable table, Cell header, NameIndex index)
    {
        if (index.Exact(header.Text) is { } exact && (table.HasNumbers(header) != false || table.Sample(header).Any(Marks.IsCount)))
        {
            return exact;
        }

        string bare = Labels.WithoutUnit(header.Text).Trim();
        string?[] readings = [header.Text, bare, SlotColumns.CountedBy(bare)];
        string? name = Array.Find(readings, reading => reading?.Length > 0 && index.Peek(reading) is not null);
        bool holdsCounts = table.Sample(header).All(Marks.IsCount) || table.HasNumbers(header) == true;
        bool namesComponents = table.Sample(header).Any(cell => !Marks.IsCount(cell) && index.Peek(cell.Text) is not null);
        return name is not null && (holdsCounts || (index.Exact(header.Text) is not null && !namesComponents))
            ? index.Find(name, () => table.Sheet.Place(table.Header.Number, header.Column))
            : null;
    }

    private void Read(SheetTable table, IReadOnlyList<(Item Item, TableRow Row)> rows, bool isOfProducts)
    {
        var index = isOfProducts ? items.Components : items.Products;
        Dictionary<int, (Cell Header, Item Item)> columns = [];
        foreach (var header in table.Others.ToList())
        {
            if (index.Ids.Any() && ItemOf(table, header, index) is { Id: { } id } item)
            {
                columns[header.Column] = (header, item);
                table.Uses[header.Column] = isOfProducts ? $"count of {id}" : $"count in {id}";
            }
        }

        if (columns.Count == 0)
        {
            return;
        }

        AreFound = true;
        WarnOfNearMisses(table, index);
        int[] merged = MergedOf(table, columns.Keys);
        foreach (var (item, row) in rows.TakeWhile(_ => !remarks.IsFull))
        {
            // This goes by the row's cells and not by the header's, since a wide table may be nearly empty.
            var filled = Enumerable.Range(0, row.Row.Count).Select(row.Row.ColumnOf).Where(columns.ContainsKey);
            foreach (int column in merged.Length == 0 ? filled : filled.Union(merged).Order())
            {
                var (header, other) = columns[column];
                var (parent, part) = isOfProducts ? (item, other) : (other, item);
                if (part.Id is not null && amounts.Used(part, table.At(row.Row, header)) is { } count)
                {
                    part.IsPart = true;
                    parent.Bill ??= new Bill(names, isOfProducts ? row.Row.Count : 0);
                    parent.Bill.Add(part.Id, count, row, column);
                }
            }
        }
    }

    /// <summary>A few merged ranges can fill millions of cells that the file does not hold.</summary>
    private int[] MergedOf(SheetTable table, IEnumerable<int> columns)
    {
        int[] merged = [.. columns.Where(table.Sheet.Merges.AnyIn)];
        mergedCells += (long)merged.Length * table.Rows.Count;
        return mergedCells <= ReadingLimits.PartRows
            ? merged
            : throw ReadingLimits.Passed(ReadingLimits.PartRows, "parts in columns with merged cells", table.Place);
    }

    private void WarnOfNearMisses(SheetTable table, NameIndex index)
    {
        foreach (var header in table.Others.Take(MostAdvised).Where(header => table.HasNumbers(header) == true))
        {
            if (Words.Nearest(header.Text, index.Ids) is { } meant)
            {
                table.NearMisses[header.Column] = meant;
                string warning = $"The column {Words.Quote(header.Text)} stands among the counts, but is named after nothing in the file. "
                    + $"Did you mean {Words.Quote(meant)}?";
                remarks.Alert(table.Sheet.Place(table.Header.Number, header.Column), warning);
            }
        }
    }
}
