using Ato.Files.Input;
using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>One item's parts, with the cell that gives each.</summary>
internal sealed class Bill(NamePool names, int capacity)
{
    /// <summary>A file can hold millions of parts, so their tables are kept apart from their cells, once for each run.</summary>
    private readonly List<(SheetTable Table, int Start)> tables = [];

    private readonly List<(int Row, int Column)> cells = new(capacity);

    public PartList Parts { get; } = new(names, capacity);

    /// <param name="column">That of the cell which names the part, or which holds its count in a matrix.</param>
    /// <exception cref="InvalidInputException">The file names too many different parts.</exception>
    public void Add(string part, double? count, TableRow row, int column)
    {
        if (tables is not [.., var (latest, _)] || latest != row.Table)
        {
            tables.Add((row.Table, Parts.Count));
        }

        // An id that is too long names no valid component, so no more of it is kept than shows that.
        cells.Add((row.Index, column));
        if (!Parts.TryAdd(part.AsSpan(0, Math.Min(part.Length, Limits.TextLength + 1)), count))
        {
            throw new InvalidInputException([new Problem("", ReadingLimits.TooManyNames, FieldOf(row.Table, cells.Count - 1).Place)]);
        }
    }

    /// <summary>The cell of each part by its JSON pointer. For a part that is given twice, it is the later one.</summary>
    public Dictionary<string, Field> Fields(string path)
    {
        Dictionary<string, Field> fields = [];
        foreach (var (run, (table, start)) in tables.Index())
        {
            for (int k = start; k < (run + 1 < tables.Count ? tables[run + 1].Start : Parts.Count); k++)
            {
                fields[Problem.PathTo(path + "/parts", Parts[k].Component)] = FieldOf(table, k);
            }
        }

        return fields;
    }

    private Field FieldOf(SheetTable table, int part) =>
        new(table.Sheet, table.Rows[cells[part].Row].Number, cells[part].Column, table.Header.At(cells[part].Column)?.Text ?? "", null);
}
