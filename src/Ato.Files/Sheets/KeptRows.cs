using System.Collections;

namespace Ato.Files.Sheets;

/// <summary>Rows that are kept for later, in six bytes a cell beside the <see cref="CellHeap"/>.</summary>
internal sealed class KeptRows(Sheet sheet) : IReadOnlyList<KeptRow>
{
    private readonly ChunkedList<(int Number, int End)> rows = new();
    private readonly ChunkedList<ushort> columns = new();
    private readonly ChunkedList<int> addresses = new();

    public int Count { get; private set; }

    public KeptRow this[int index] => new(this, rows[index].Number, index == 0 ? 0 : rows[index - 1].End, rows[index].End);

    /// <exception cref="InvalidInputException">The file has too much text.</exception>
    public void Add(Row row)
    {
        foreach (var cell in row.Cells)
        {
            addresses.Add(sheet.Heap.Add(cell) ?? throw CellHeap.Full(sheet.Place(row.Number, cell.Column)));
            columns.Add((ushort)cell.Column);
        }

        rows.Add((row.Number, columns.Count));
        Count++;
    }

    /// <summary>For each of a header's columns, the positions of its first few cells.</summary>
    public Dictionary<int, List<int>> FirstPositions(KeptRow header, int most)
    {
        var positions = Enumerable.Range(0, header.Count).ToDictionary(header.ColumnOf, _ => new List<int>());
        for (int position = 0; position < columns.Count; position++)
        {
            if (positions.TryGetValue(columns[position], out var found) && found.Count < most)
            {
                found.Add(position);
            }
        }

        return positions;
    }

    /// <summary>The row with this number, if it was kept.</summary>
    public KeptRow? Find(int number)
    {
        int low = 0;
        for (int high = Count; low < high;)
        {
            int middle = (low + high) / 2;
            if (rows[middle].Number < number)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low < Count && rows[low].Number == number ? this[low] : null;
    }

    /// <param name="position">Counts the cells of all rows.</param>
    public int ColumnAt(int position) => columns[position];

    public Cell CellAt(int position) => sheet.Heap.Get(addresses[position], columns[position]);

    public IEnumerator<KeptRow> GetEnumerator()
    {
        for (int k = 0; k < Count; k++)
        {
            yield return this[k];
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

/// <summary>One of the <see cref="KeptRows"/>. Its cells are unpacked only when they are asked for.</summary>
internal readonly struct KeptRow(KeptRows rows, int number, int start, int end)
{
    public int Number => number;

    /// <summary>The cells that hold something.</summary>
    public int Count => end - start;

    public IEnumerable<Cell> Cells => Enumerable.Range(start, Count).Select(rows.CellAt);

    public Cell this[int index] => rows.CellAt(start + index);

    public int ColumnOf(int index) => rows.ColumnAt(start + index);

    public bool Has(int column) => IndexOf(column) >= 0;

    public Cell? At(int column) => IndexOf(column) is >= 0 and var index ? this[index] : null;

    private int IndexOf(int column)
    {
        for (int low = 0, high = Count - 1; low <= high;)
        {
            int middle = (low + high) / 2;
            if (ColumnOf(middle) == column)
            {
                return middle;
            }

            if (ColumnOf(middle) < column)
            {
                low = middle + 1;
            }
            else
            {
                high = middle - 1;
            }
        }

        return -1;
    }
}
