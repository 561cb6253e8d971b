using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>One row of a table.</summary>
internal readonly record struct TableRow(SheetTable Table, int Index)
{
    public KeptRow Row => Table.Rows[Index];

    public string Place => Table.Sheet.Place(Row.Number);

    /// <summary>Null when there is no such column.</summary>
    public Field? At(string key) => Table.At(Row, key);

    public Cell? CellAt(string key) => Table.Columns[key] is { } column ? Table.CellAt(Row, column.Header.Column) : null;

    /// <summary>The filled fields of all the columns that stand for a key.</summary>
    public IEnumerable<Field> AllAt(string key)
    {
        if (!Table.Has(key))
        {
            return [];
        }

        var (table, row) = (Table, Row);
        var columns = table.Columns.AllOf(key).Take(ColumnMap.MostNames);
        return columns.Select(column => table.At(row, column.Header)).Where(field => field.Cell is not null);
    }
}
