namespace Ato.Files.Sheets;

/// <summary>A header row, matched against a vocabulary, and the rows below it.</summary>
internal sealed class SheetTable
{
    /// <summary>This many cells show what kind of thing a column holds.</summary>
    private const int SampleSize = 30;

    private readonly Dictionary<int, string> units = [];
    private readonly Dictionary<int, string> labels = [];
    private KeptRows headerRow;
    private IReadOnlyDictionary<int, string>? renamed;
    private Dictionary<int, List<int>>? samples;

    /// <param name="renamed">The headers as they were written, for the columns to which a setting has given another.</param>
    /// <exception cref="InvalidInputException">The file has too much text.</exception>
    public SheetTable(Sheet sheet, Row header, Vocabulary vocabulary, IReadOnlyDictionary<int, string>? renamed = null)
    {
        this.renamed = renamed;
        Sheet = sheet;
        Rows = new KeptRows(sheet);
        headerRow = new KeptRows(sheet) { header };
        Vocabulary = vocabulary;
        Columns = new ColumnMap(header.Cells, vocabulary, IsRenamed);
    }

    public Sheet Sheet { get; }
    public KeptRow Header => headerRow[0];
    public KeptRows Rows { get; }
    public Vocabulary Vocabulary { get; private set; }
    public ColumnMap Columns { get; private set; }

    /// <summary>The further names that the headers were matched against.</summary>
    public Vocabulary? Added { get; private set; }

    /// <summary>Whether the table is known to come from another system, and so may list things that the family does not use.</summary>
    public bool IsExport { get; set; }

    /// <summary>Whether it stands on a sheet that is read only because the family needs what it holds.</summary>
    public bool IsBorrowed { get; init; }

    /// <summary>Whether its sheet's name or its title says what kind of table it is.</summary>
    public bool IsAnnounced { get; init; }

    /// <summary>Whether it follows another table on its sheet.</summary>
    public bool Follows { get; init; }

    /// <summary>The numbers of the kept rows that a workbook hides.</summary>
    public List<int> HiddenRows { get; } = [];

    /// <summary>In a planner's words, the meaning of each column that is read although it gives no key.</summary>
    public Dictionary<int, string> Uses { get; } = [];

    /// <summary>For a column among the counts that is named after no item, the id that it comes nearest to.</summary>
    public Dictionary<int, string> NearMisses { get; } = [];

    /// <summary>The headers of the columns that are not read, bar those that a setting leaves out.</summary>
    public IEnumerable<Cell> Others
    {
        get
        {
            var losers = Columns.Losers.Where(loser => Vocabulary.IsFlag(loser.Meaning.Key) || Columns.IsRival(loser));
            HashSet<int> taken = [.. Columns.Chosen.Concat(losers).Select(column => column.Header.Column), .. Uses.Keys];
            return Header.Cells.Where(header => !taken.Contains(header.Column) && !IsLeftOut(header));
        }
    }

    /// <summary>The keys that have a column.</summary>
    public IEnumerable<string> Keys => Columns.Keys;

    public string Place => Sheet.Place(Header.Number);

    public bool Has(string key) => Columns.Has(key);

    public bool IsRenamed(Cell header) => renamed?.ContainsKey(header.Column) == true;

    public bool IsLeftOut(Cell header) => IsRenamed(header) && header.Text == Vocabulary.Ignore;

    /// <summary>A header as it stands in the file.</summary>
    public string Written(Cell header) => renamed?.GetValueOrDefault(header.Column) ?? header.Text;

    /// <summary>Matches the headers afresh, now that the rows show what each column holds.</summary>
    public void ReadAs(Vocabulary vocabulary)
    {
        Vocabulary = vocabulary;
        Columns = new ColumnMap([.. Header.Cells], vocabulary, IsRenamed, HasNumbers, HasAnswers);
    }

    /// <summary>Takes the header that the settings for its kind of table give.</summary>
    /// <param name="written">The headers that were renamed, as they were.</param>
    public void Rename(Row header, IReadOnlyDictionary<int, string> written)
    {
        renamed = (renamed ?? written).UnionBy(written, column => column.Key).ToDictionary();
        headerRow = new KeptRows(Sheet) { header };
        ReadAs(Vocabulary);
    }

    /// <summary>Matches the headers that stand for no key so far against further names.</summary>
    public void AlsoRead(Vocabulary more)
    {
        Added = more;
        Columns.Add([.. Others], more);
    }

    /// <summary>Adds a unit, from a row above or below the header, to a column's label.</summary>
    public void AddUnit(Cell header, string unit) => units[header.Column] = unit.Trim('(', ')', '[', ']', ' ');

    /// <summary>Whether a row has a word where the table has numbers, so that it is none of its rows of data.</summary>
    public bool Contradicts(Row row) => Columns.Chosen.Any(column => !Vocabulary.IsText(column.Meaning.Key)
        && column.Meaning.Key != "priceUnit"
        && !Vocabulary.IsTime(column.Meaning.Key)
        && row.At(column.Header.Column) is { Fault: null } cell
        && !char.IsDigit(cell.Text[0])
        && !Marks.IsCount(cell));

    /// <summary>Whether the row has anything in a column that is read.</summary>
    public bool Reads(Row row)
    {
        foreach (var column in Columns.Chosen)
        {
            if (row.At(column.Header.Column) is not null)
            {
                return true;
            }
        }

        return Vocabulary == Vocabulary.Unknown;
    }

    /// <summary>Null when there is no such column.</summary>
    public Field? At(KeptRow row, string key) => Columns[key] is { } column ? At(row, column.Header, column.Meaning.Unit) : null;

    /// <param name="implied">The unit that the column has if nothing gives one.</param>
    public Field At(KeptRow row, Cell header, string? implied = null) =>
        new(Sheet, row.Number, header.Column, LabelOf(header, implied), CellAt(row, header.Column));

    /// <summary>The cell, or the one above with which it is merged.</summary>
    public Cell? CellAt(KeptRow row, int column) =>
        row.At(column) ?? (Sheet.Merges.SourceRow(row.Number, column) is { } first ? Rows.Find(first)?.At(column) : null);

    /// <summary>The first cells of a column that hold something. All rows must have been added.</summary>
    public IEnumerable<Cell> Sample(Cell header)
    {
        samples ??= Rows.FirstPositions(Header, SampleSize);
        return samples.GetValueOrDefault(header.Column, []).Select(Rows.CellAt);
    }

    /// <summary>Whether a column holds numbers or words. It is null for a column that holds neither.</summary>
    public bool? HasNumbers(Cell header)
    {
        var filled = Sample(header).Where(cell => !Marks.IsBlank(cell.Text));
        return filled.Any() ? filled.Any(cell => cell.LooksNumeric || char.IsDigit(cell.Text[0]) || Marks.Answer(cell.Text) == true) : null;
    }

    /// <summary>A header with the unit that its column has.</summary>
    public string LabelOf(Cell header, string? implied)
    {
        if (!labels.TryGetValue(header.Column, out string? label))
        {
            string? unit = units.GetValueOrDefault(header.Column) ?? (Labels.UnitOf(header.Text).Length == 0 ? implied : null);
            label = unit is null ? header.Text : $"{header.Text} ({unit})";
            labels[header.Column] = label;
        }

        return label;
    }

    /// <summary>Single letters that all say yes, such as X and Y, may as well be ids. So may 0 and 1, unless they repeat.</summary>
    private bool HasAnswers(Cell header)
    {
        var filled = Sample(header).Select(cell => cell.Text).Where(text => !Marks.IsBlank(text));
        if (Labels.Normal(header.Text) == "component" && filled.All(text => text is "0" or "1"))
        {
            return filled.Count() > filled.Distinct().Count();
        }

        return filled.All(text => Marks.Answer(text) is not null) && filled.Any(text => text.Length > 1 || Marks.Answer(text) == false);
    }
}
