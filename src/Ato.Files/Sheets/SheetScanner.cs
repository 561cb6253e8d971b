namespace Ato.Files;

/// <summary>Sorts the rows of a family's sheets into settings, tables and titles, and stops at the first limit passed.</summary>
internal sealed class SheetScanner(Remarks remarks)
{
    /// <summary>Rows and cells that are kept. They bound the memory that a file can take, and fit any family that JSON can hold.</summary>
    private const int MostCells = 4_000_000, MostLooseRows = 5_000;

    private static readonly Dictionary<Vocabulary, (string Name, int Most)> Kinds = new()
    {
        [Vocabulary.Products] = ("products", Limits.Products),
        [Vocabulary.Components] = ("components", Limits.Components),
        [Vocabulary.Parts] = ("parts", 1_000_000),
        [Vocabulary.Points] = ("points", 10_000),
    };

    private readonly Dictionary<Vocabulary, int> counts = [];
    private int cells, looseRows;

    public Dictionary<string, Field> Settings { get; } = [];
    public List<SheetTable> Tables { get; } = [];

    /// <param name="expected">The table that the sheet's name announces.</param>
    /// <returns>Whether the sheet holds a setting or a table.</returns>
    public bool Scan(Sheet sheet, Vocabulary? expected)
    {
        int before = Settings.Count + Tables.Count, previous = 0;
        SheetTable? table = null;
        List<(Row Row, bool AfterGap)> lone = [];
        foreach (var row in sheet.Rows)
        {
            bool afterGap = row.Number > previous + 1;
            previous = row.Number;
            if (sheet.Name is null && row.Cells.FirstOrDefault(cell => cell.Fault is not null) is { } broken)
            {
                throw new InvalidInputException([new Problem("", broken.Fault!, sheet.Place(row.Number, broken.Column))]);
            }

            // Two numbers make a row of data, whatever its words: an id may be "budget", or start with #.
            int numbers = row.Cells.Where(cell => cell.LooksNumeric).Take(2).Count();
            bool data = table is not null && numbers >= (table.Vocabulary == Vocabulary.Parts ? 1 : 2);
            if (!data && row.Cells[0].Text.StartsWith('#') && row.Cells[0].Fault is null && HeaderOf(sheet, row, expected) is null)
            {
                Loose(sheet, row);
            }
            else if (!data && HeaderOf(sheet, row, expected) is { } header)
            {
                // The lone cell just above a header is its title.
                Settle(table, lone.SkipLast(lone is [.., (_, true)] ? 1 : 0));
                lone.Clear();
                Tables.Add(table = header);
            }
            else if (table is null || (!data && afterGap && row.Cells.Count > 1 && Vocabulary.Settings.Find(row.Cells[0].Text) is not null))
            {
                Settle(table, lone);
                lone.Clear();
                table = null;
                Setting(sheet, row);
            }
            else if (row.Cells.Count == 1 && numbers == 0)
            {
                Loose(sheet, row);
                lone.Add((row, afterGap || lone is [.., (_, true)]));
            }
            else
            {
                Settle(table, lone);
                lone.Clear();
                Keep(table, row);
            }
        }

        Settle(table, lone);
        return Settings.Count + Tables.Count > before;
    }

    private static SheetTable? HeaderOf(Sheet sheet, Row row, Vocabulary? expected)
    {
        if (row.Cells.Count < 2 || row.Cells.Count(cell => cell.Number is null && (Vocabulary.Knows(cell.Text) || Vocabulary.Points.Find(cell.Text) is not null)) < 2)
        {
            return null;
        }

        SheetTable products = new(sheet, row, Vocabulary.Products), components = new(sheet, row, Vocabulary.Components);
        SheetTable parts = new(sheet, row, Vocabulary.Parts), points = new(sheet, row, Vocabulary.Points);
        return expected == Vocabulary.Components && components.KnownColumns >= 2 ? components
            : products.KnownColumns >= 2 && (products.Has("quality") || products.Has("share")) ? products
            : parts.Has("product") && parts.Has("component") && (parts.Has("count") || !components.Has("cost")) ? parts
            : products.KnownColumns >= 2 && products.Has("price") ? products
            : components.KnownColumns >= 2 && components.Has("cost") ? components
            : points.KnownColumns == 2 ? points
            : null;
    }

    /// <summary>A lone text that stands apart is a note. One among the rows is a row that lacks its numbers.</summary>
    private void Settle(SheetTable? table, IEnumerable<(Row Row, bool AfterGap)> lone)
    {
        foreach (var (row, afterGap) in lone)
        {
            if (afterGap)
            {
                remarks.Warn(table!.Sheet.Place(row.Number), $"{Words.Quote(row.Cells[0].Text)} stands alone, and is ignored as a note.");
            }
            else
            {
                Keep(table!, row);
            }
        }
    }

    private void Keep(SheetTable table, Row row)
    {
        if (!table.Reads(row))
        {
            Loose(table.Sheet, row);
            remarks.Warn(table.Sheet.Place(row.Number), "The row has nothing in the table's columns, and is ignored.");
            return;
        }

        // One more than the limit may be a row of totals; the family's rules refuse it if it is not.
        var (name, most) = Kinds[table.Vocabulary];
        counts[table.Vocabulary] = counts.GetValueOrDefault(table.Vocabulary) + 1;
        cells += row.Cells.Count;
        string? passed = counts[table.Vocabulary] > most + 1 ? $"{Words.Number(most)} {name}" : cells > MostCells ? $"{Words.Number(MostCells)} cells" : null;
        if (passed is not null)
        {
            throw new InvalidInputException([new Problem("", $"The file passes the limit of {passed}.", table.Sheet.Place(row.Number))]);
        }

        table.Rows.Add(row);
    }

    private void Loose(Sheet sheet, Row row)
    {
        if (++looseRows > MostLooseRows)
        {
            throw new InvalidInputException([new Problem("", $"More than {Words.Number(MostLooseRows)} rows belong to no table. A table of products needs a header such as id, quality, price.", sheet.Place(row.Number))]);
        }
    }

    private void Setting(Sheet sheet, Row row)
    {
        Loose(sheet, row);
        var (label, value) = (row.Cells[0], row.At(row.Cells[0].Column + 1));
        if (value is null && label.Text.Split([':', '='], 2) is [var name, var text] && NumberText.Parse(text.Trim()) is not null)
        {
            (label, value) = (label with { Text = name.Trim() }, label with { Text = text.Trim() });
        }

        value ??= row.Cells.Skip(1).FirstOrDefault(cell => cell.LooksNumeric);
        if (value is null || Vocabulary.Normal(value.Text) == "value")
        {
            return;
        }

        var field = new Field(sheet, row.Number, value.Column, label.Text, value);
        if (Vocabulary.Settings.Find(label.Text) is not (var key, _))
        {
            if (value.LooksNumeric && Vocabulary.Settings.Nearest(label.Text) is { } meant)
            {
                remarks.Problem($"/{meant}", sheet.Place(row.Number, label.Column), $"The setting {Words.Quote(label.Text)} is unknown. Did you mean \"{meant.Replace('/', ' ')}\"?");
            }
            else
            {
                remarks.Warn(sheet.Place(row.Number), $"{Words.Quote(label.Text)} is not a setting, and the row is ignored.");
            }
        }
        else if (value.LooksNumeric && row.At(value.Column + 1)?.LooksNumeric == true)
        {
            remarks.Problem($"/{key}", field.Place, "The setting has two numbers. Give one; a number with a comma in it must stand in quotes.");
        }
        else if (!Settings.TryAdd(key, field))
        {
            remarks.Problem($"/{key}", field.Place, $"This is already set in {Settings[key].Place}.");
        }
    }
}
