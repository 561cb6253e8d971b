namespace Ato.Files;

/// <summary>A header row, matched against a vocabulary, and the rows below it.</summary>
internal sealed class SheetTable
{
    private readonly Dictionary<string, Cell> columns = [];
    private readonly List<(Cell Header, string Key)> rivals = [];
    private ILookup<int, (int Column, int FirstRow, int LastRow)>? merges;
    private Dictionary<int, Row>? byNumber;

    public SheetTable(Sheet sheet, Row header, Vocabulary vocabulary)
    {
        (Sheet, Header, Vocabulary) = (sheet, header, vocabulary);
        var matches = header.Cells.Select(cell => (Cell: cell, Name: vocabulary.Find(cell.Text))).Where(match => match.Name is not null);
        foreach (var (cell, name) in matches.OrderBy(match => match.Name!.Value.Rank))
        {
            // Of "SKU" and "Name" the likelier is the id. Two prices are a choice that only the user can make.
            var (key, rank) = name!.Value;
            if (!columns.TryAdd(key, cell) && vocabulary.Find(columns[key].Text)!.Value.Rank is var chosen && (chosen == rank || (chosen > 0 && !IsId(key))))
            {
                rivals.Add((cell, key));
            }
        }
    }

    public Sheet Sheet { get; }
    public Row Header { get; }
    public Vocabulary Vocabulary { get; }
    public List<Row> Rows { get; } = [];

    public int KnownColumns => columns.Count;

    /// <summary>The headers that stand for no key.</summary>
    public IEnumerable<Cell> Others => Header.Cells.Except(columns.Values).Except(rivals.Select(rival => rival.Header));

    public bool Has(string key) => columns.ContainsKey(key);

    /// <summary>Whether the row has anything in a column that is read.</summary>
    public bool Reads(Row row) => columns.Values.Any(header => row.At(header.Column) is not null);

    /// <summary>Null when there is no such column.</summary>
    public Field? At(Row row, string key) => columns.TryGetValue(key, out var header) ? At(row, header) : null;

    public Field At(Row row, Cell header) => new(Sheet, row.Number, header.Column, header.Text, row.At(header.Column) ?? Merged(row, header.Column));

    /// <summary>Reports columns that are missing, given twice, misspelt or ignored, and cells with no column.</summary>
    /// <param name="required">Each entry needs one of its keys, which are joined by " or ".</param>
    /// <param name="ignored">The headers that will not be read.</param>
    public void Check(Remarks remarks, string path, string[] required, IReadOnlyList<Cell> ignored)
    {
        foreach (var (header, key) in rivals)
        {
            remarks.Problem(path + "/-", Sheet.Place(Header.Number, header.Column), $"The columns {Words.Quote(columns[key].Text)} and {Words.Quote(header.Text)} both give the {key}. Rename or remove one.");
        }

        foreach (string keys in required.Where(keys => Rows.Count > 0 && !keys.Split(" or ").Any(Has)))
        {
            string unknown = ignored.Count > 0 ? $" Not recognised: {Words.List(ignored.Select(cell => Words.Quote(cell.Text)), most: 8)}." : "";
            remarks.Problem($"{path}/-/{keys.Split(' ')[0]}", Sheet.Place(Header.Number), $"The table has no {keys} column.{unknown}");
        }

        foreach (var header in ignored)
        {
            string place = Sheet.Place(Header.Number, header.Column);
            if (Vocabulary.Nearest(header.Text) is { } key and not ("share" or "quality") && !IsId(key) && !Has(key) && !required.Contains(key)
                && Rows.Exists(row => row.At(header.Column)?.LooksNumeric == true))
            {
                remarks.Problem(path + "/-", place, $"The column {Words.Quote(header.Text)} is unknown. Did you mean \"{key}\"? If it is something else, give it a name less like that.");
            }
            else
            {
                remarks.Warn(place, $"The column {Words.Quote(header.Text)} is ignored.");
            }
        }

        CheckStrays(remarks, path);
    }

    private static bool IsId(string key) => key is "id" or "product" or "component" or "family";

    private void CheckStrays(Remarks remarks, string path)
    {
        // 1,450 with no quotes pushes the rest of its row along: a number past the header, or one number more than other rows have.
        int last = Header.Cells[^1].Column;
        int? fewestNumbers = null;
        foreach (var row in Rows)
        {
            foreach (var cell in row.Cells.Where(cell => Header.At(cell.Column) is null))
            {
                string place = Sheet.Place(row.Number, cell.Column);
                if (Sheet.Delimiter == ',' && cell.Column > last && (cell.LooksNumeric || Numbers(row) > (fewestNumbers ??= Rows.Min(Numbers))))
                {
                    remarks.Problem(path + "/-", place, "The row has more cells than the header. A number with a comma in it must stand in quotes; any other column needs a header.");
                    break;
                }

                remarks.Warn(place, "The column has no header, and is ignored.", topic: $"{Sheet.Name} {Header.Number} {cell.Column}");
            }
        }

        static int Numbers(Row row) => row.Cells.Count(cell => cell.LooksNumeric);
    }

    private Cell? Merged(Row row, int column)
    {
        merges ??= Sheet.Merges.ToLookup(merge => merge.Column);
        return merges[column].FirstOrDefault(merge => merge.FirstRow < row.Number && row.Number <= merge.LastRow) is { FirstRow: > 0 and var first }
            ? (byNumber ??= Rows.DistinctBy(r => r.Number).ToDictionary(r => r.Number)).GetValueOrDefault(first)?.At(column)
            : null;
    }
}
