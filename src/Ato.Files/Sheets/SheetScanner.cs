using Ato.Files.Input;

namespace Ato.Files.Sheets;

/// <summary>Sorts the rows of a family's sheets into settings, tables and titles, and stops at the first limit passed.</summary>
internal sealed class SheetScanner(Remarks remarks)
{
    /// <summary>A sheet that must show its header does so within this many rows, below any title.</summary>
    private const int MostTitleRows = 50;

    private static readonly Dictionary<Vocabulary, (string Name, int Most)> Kinds = new()
    {
        [Vocabulary.Products] = ("products", Limits.Products),
        [Vocabulary.Components] = ("components", Limits.Components),
        [Vocabulary.Parts] = ("parts", ReadingLimits.PartRows),
        [Vocabulary.Points] = ("points", ReadingLimits.Points),
        [Vocabulary.Demand] = ("steps of demand", Limits.Periods),
        [Vocabulary.OpenOrders] = ("open orders", ReadingLimits.OpenOrders),
    };

    private readonly Dictionary<Vocabulary, int> counts = [];
    private readonly LogitSettings logit = new();
    private int cells;
    private int looseRows;
    private int looseCells;
    private int headerCells;

    public Dictionary<string, Field> Settings { get; } = [];
    public List<SheetTable> Tables { get; } = [];

    /// <summary>Whether the header of a kind of table stands near the top of a sheet.</summary>
    public static bool StartsWith(Sheet sheet, Vocabulary kind) =>
        sheet.Rows.Take(MostTitleRows).Any(row => Headers.KindOf(row, kind) == kind);

    /// <param name="expected">The table that the sheet's name announces.</param>
    /// <returns>Whether the sheet holds a setting or a table.</returns>
    public bool Scan(Sheet sheet, Vocabulary? expected)
    {
        int before = Settings.Count + logit.Count + Tables.Count;
        int previous = 0;
        SheetTable? table = null;

        // A row with a single text may be a title, a note or a row without its numbers. It waits here until a later row shows which.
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
            // An open order's date counts as one.
            bool hasDates = table?.Vocabulary == Vocabulary.OpenOrders;
            int numbers = row.Cells.Where(cell => cell.LooksNumeric || (hasDates && DateText.IsInDigits(cell.Text))).Take(2).Count();
            bool data = table is not null && numbers >= (table.Vocabulary == Vocabulary.Parts ? 1 : 2);
            var kind = data ? null : Headers.KindOf(row, expected);
            if (!data && row.Cells[0].Text.StartsWith('#') && row.Cells[0].Fault is null && kind is null)
            {
                Loose(sheet, row);
            }
            else if (kind is not null)
            {
                // The lone cell just above a header is its title.
                Settle(table, lone.SkipLast(lone is [.., (_, true)] ? 1 : 0));
                lone.Clear();
                table = AddTable(sheet, row, kind);
            }
            else if (table is null || (!data && afterGap && row.Cells.Count > 1 && NamesASetting(row.Cells[0].Text)))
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
        return Settings.Count + logit.Count + Tables.Count > before;
    }

    /// <summary>Takes in the settings and columns of logit customers, once every sheet has shown whether the file has them.</summary>
    public void Finish()
    {
        if (logit.Settle(Settings, Set, remarks))
        {
            Tables.FindAll(table => table.Vocabulary == Vocabulary.Products).ForEach(table => table.AlsoRead(Vocabulary.LogitColumns));
        }
    }

    private static bool NamesASetting(string label) =>
        (Vocabulary.Settings.Find(label) ?? Vocabulary.LogitSettings.Find(label)) is not null;

    /// <summary>Whether a text that follows a label in one cell is a setting's value, and not the rest of a title.</summary>
    private static bool IsValue(string label, string text) =>
        NumberText.Parse(text) is not null || (Vocabulary.Settings.Find(label)?.Key is "seasonStart" or "seasonEnd" && text.Length > 0);

    private SheetTable AddTable(Sheet sheet, Row header, Vocabulary kind)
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

        Tables.Add(new SheetTable(sheet, header, kind));
        return Tables[^1];
    }

    /// <summary>Deals with the waiting texts. One after an empty row is a note, and any other is a row that lacks its numbers.</summary>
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

        // One more than the limit may be a row of totals; it is refused later if it is not.
        var (name, most) = Kinds[table.Vocabulary];
        counts[table.Vocabulary] = counts.GetValueOrDefault(table.Vocabulary) + 1;
        if (counts[table.Vocabulary] > most + 1)
        {
            throw ReadingLimits.Passed(most, name, table.Sheet.Place(row.Number));
        }

        cells += row.Cells.Count;
        if (cells > ReadingLimits.Cells)
        {
            throw ReadingLimits.Passed(ReadingLimits.Cells, "cells", table.Sheet.Place(row.Number));
        }

        table.Rows.Add(row);
    }

    /// <summary>Counts a row that belongs to no table against the limits on such rows.</summary>
    private void Loose(Sheet sheet, Row row)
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

    private void Setting(Sheet sheet, Row row)
    {
        Loose(sheet, row);
        var label = row.Cells[0];
        var value = row.At(label.Column + 1);
        if (value is null && label.Text.Split([':', '='], 2) is [var name, var text] && IsValue(name, text.Trim()))
        {
            value = label with { Text = text.Trim() };
            label = label with { Text = name.Trim() };
        }

        value ??= row.Cells.Skip(1).FirstOrDefault(cell => cell.LooksNumeric);
        if (value is null || Vocabulary.Normal(value.Text) == "value")
        {
            return;
        }

        var field = new Field(sheet, row.Number, value.Column, label.Text, value);
        bool hasTwoNumbers = value.LooksNumeric && row.At(value.Column + 1)?.LooksNumeric == true;
        if (Vocabulary.Settings.Find(label.Text) is (var key, _))
        {
            Set(key, field, hasTwoNumbers);
        }
        else if (!logit.TryHold(field, hasTwoNumbers))
        {
            if (value.LooksNumeric && Vocabulary.Settings.Nearest(label.Text) is { } meant)
            {
                string detail = $"The setting {Words.Quote(label.Text)} is unknown. Did you mean \"{meant.Replace('/', ' ')}\"?";
                remarks.Problem($"/{meant}", sheet.Place(row.Number, label.Column), detail);
            }
            else
            {
                remarks.Warn(sheet.Place(row.Number), $"{Words.Quote(label.Text)} is not a setting, and the row is ignored.");
            }
        }
    }

    private void Set(string key, Field field, bool hasTwoNumbers)
    {
        if (hasTwoNumbers)
        {
            const string Detail = "The setting has two numbers. Give one; a number with a comma in it must stand in quotes.";
            remarks.Problem($"/{key}", field.Place, Detail);
        }
        else if (!Settings.TryAdd(key, field))
        {
            remarks.Problem($"/{key}", field.Place, $"This is already set in {Settings[key].Place}.");
        }
    }
}
