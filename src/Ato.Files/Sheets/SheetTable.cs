namespace Ato.Files.Sheets;

/// <summary>A header row, matched against a vocabulary, and the rows below it.</summary>
internal sealed class SheetTable
{
    private readonly Dictionary<string, Cell> columns = [];
    private readonly List<(Cell Header, string Key)> rivals = [];
    private readonly KeptRows headerRow;
    private HashSet<int>? numericColumns;
    private Vocabulary? added;

    /// <exception cref="InvalidInputException">The file has too much text.</exception>
    public SheetTable(Sheet sheet, Row header, Vocabulary vocabulary)
    {
        Sheet = sheet;
        Vocabulary = vocabulary;
        Rows = new KeptRows(sheet);
        headerRow = new KeptRows(sheet) { header };
        Match(header.Cells, vocabulary);

        // Beside a component's other fields, a due date means something only with a quantity on order.
        if (vocabulary != Vocabulary.OpenOrders && vocabulary != Vocabulary.Purchases && !Has("onOrder"))
        {
            columns.Remove("at");
            rivals.RemoveAll(rival => rival.Key == "at");
        }
    }

    public Sheet Sheet { get; }
    public KeptRow Header => headerRow[0];
    public Vocabulary Vocabulary { get; }
    public KeptRows Rows { get; }

    /// <summary>The headers that stand for no key.</summary>
    public IEnumerable<Cell> Others => Header.Cells.Except(columns.Values).Except(rivals.Select(rival => rival.Header));

    /// <summary>The keys that have a column.</summary>
    public IEnumerable<string> Keys => columns.Keys;

    public bool Has(string key) => columns.ContainsKey(key);

    /// <summary>Matches the headers that stand for no key so far against further names.</summary>
    public void AlsoRead(Vocabulary more)
    {
        added = more;
        Match([.. Others], more);
    }

    /// <summary>Whether the row has anything in a column that is read.</summary>
    public bool Reads(Row row)
    {
        foreach (var header in columns.Values)
        {
            if (row.At(header.Column) is not null)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Null when there is no such column.</summary>
    public Field? At(KeptRow row, string key) => columns.TryGetValue(key, out var header) ? At(row, header) : null;

    public Field At(KeptRow row, Cell header) =>
        new(Sheet, row.Number, header.Column, header.Text, row.At(header.Column) ?? Merged(row, header.Column));

    /// <summary>Reports columns that are missing, given twice, misspelt or ignored, and cells with no column.</summary>
    /// <param name="required">Each entry needs one of its keys, which are joined by " or ".</param>
    /// <param name="ignored">The headers that will not be read.</param>
    public void Check(Remarks remarks, string path, string[] required, IReadOnlyList<Cell> ignored)
    {
        foreach (var (header, key) in rivals.TakeWhile(_ => !remarks.IsFull))
        {
            string both = $"{Words.Quote(columns[key].Text)} and {Words.Quote(header.Text)}";
            string detail = $"The columns {both} both give the {key}. Rename or remove one.";
            remarks.Problem(path + "/-", Sheet.Place(Header.Number, header.Column), detail);
        }

        foreach (string keys in required.Where(keys => Rows.Count > 0 && !keys.Split(" or ").Any(Has)))
        {
            string names = Words.List(ignored.Select(cell => Words.Quote(cell.Text)), most: 8);
            string unknown = ignored.Count > 0 ? $" Not recognised: {names}." : "";
            remarks.Problem($"{path}/-/{keys.Split(' ')[0]}", Sheet.Place(Header.Number), $"The table has no {keys} column.{unknown}");
        }

        foreach (var header in ignored)
        {
            string place = Sheet.Place(Header.Number, header.Column);
            if (MisspeltKey(header, required) is { } key)
            {
                string detail = $"The column {Words.Quote(header.Text)} is unknown. Did you mean \"{key}\"? "
                    + "If it is something else, give it a name less like that.";
                remarks.Problem(path + "/-", place, detail);
            }
            else if (added is not null || Vocabulary != Vocabulary.Products || Vocabulary.LogitColumns.Find(header.Text) is null)
            {
                remarks.Warn(place, $"The column {Words.Quote(header.Text)} is ignored.");
            }
            else if (remarks.TakesWarnings && Rows.Any(row => row.Has(header.Column)))
            {
                remarks.Warn(place, $"The column {Words.Quote(header.Text)} is ignored. {LogitSettings.Advice}");
            }
        }

        CheckStrays(remarks, path);
    }

    private static bool IsName(string key) => key is "id" or "product" or "component" or "family" or "supplier" or "segment";

    private void Match(IEnumerable<Cell> headers, Vocabulary vocabulary)
    {
        var matches = headers.Select(cell => (Cell: cell, Name: vocabulary.Find(cell.Text))).Where(match => match.Name is not null);
        foreach (var (cell, name) in matches.OrderBy(match => match.Name!.Value.Rank))
        {
            // Of "SKU" and "Name" the likelier is the id, and a plain "Date" gives way to "Due date".
            // Two prices are a choice that only the user can make.
            var (key, rank) = name!.Value;
            if (columns.TryAdd(key, cell))
            {
                continue;
            }

            int chosenRank = vocabulary.Find(columns[key].Text)!.Value.Rank;
            if (chosenRank == rank || (chosenRank > 0 && !IsName(key) && Vocabulary.Normal(cell.Text) != "date"))
            {
                rivals.Add((cell, key));
            }
        }
    }

    /// <summary>The optional column of numbers that a header seems to misspell. A missing required one is reported by itself.</summary>
    private string? MisspeltKey(Cell header, string[] required)
    {
        string? key = Vocabulary.Nearest(header.Text) ?? added?.Nearest(header.Text);
        if (key is null or "share" or "quality" or "at" or "onOrder" || IsName(key) || Has(key) || required.Contains(key))
        {
            return null;
        }

        return HasNumbers(header.Column) ? key : null;
    }

    private bool HasNumbers(int column)
    {
        numericColumns ??= [.. Rows.SelectMany(row => row.Cells).Where(cell => cell.LooksNumeric).Select(cell => cell.Column)];
        return numericColumns.Contains(column);
    }

    private void CheckStrays(Remarks remarks, string path)
    {
        // A number such as 1,450 with no quotes pushes the rest of its row one cell along. That shows as a number past the last
        // header, or as a row with more numbers than another has.
        var header = Header;
        int last = header.ColumnOf(header.Count - 1);
        int? fewestNumbers = null;
        HashSet<int> warned = [];
        foreach (var row in Rows.TakeWhile(_ => !remarks.IsFull))
        {
            int? numbers = null;
            for (int k = 0; k < row.Count; k++)
            {
                int column = row.ColumnOf(k);
                if (Sheet.Delimiter == ',' && column > last
                    && (row[k].LooksNumeric || (numbers ??= Numbers(row)) > (fewestNumbers ??= Rows.Min(Numbers))))
                {
                    const string Detail = "The row has more cells than the header. "
                        + "A number with a comma in it must stand in quotes; any other column needs a header.";
                    remarks.Problem(path + "/-", Sheet.Place(row.Number, column), Detail);
                    break;
                }

                if (!header.Has(column) && warned.Add(column) && remarks.TakesWarnings)
                {
                    remarks.Warn(Sheet.Place(row.Number, column), "The column has no header, and is ignored.");
                }
            }
        }

        static int Numbers(KeptRow row) => row.Cells.Count(cell => cell.LooksNumeric);
    }

    private Cell? Merged(KeptRow row, int column) =>
        Sheet.Merges.SourceRow(row.Number, column) is { } first ? Rows.Find(first)?.At(column) : null;
}
