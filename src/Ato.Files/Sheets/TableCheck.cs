namespace Ato.Files.Sheets;

/// <summary>Reports a table's columns that are missing, given twice, misspelt or ignored, and its cells that have no column.</summary>
internal sealed class TableCheck(SheetTable table, Remarks remarks, string path)
{
    public const string LogitAdvice = "Only logit customers go by it. To use it, set \"customers model\" to logit.";

    /// <summary>More ignored columns than this, as an export has, share one warning.</summary>
    private const int MostNamedAlone = 3;

    private const int MostListed = 40;

    /// <summary>Only a family has settings, with which a column can be mapped or left out.</summary>
    private bool HasSettings => table.Vocabulary != Vocabulary.Feed && table.Vocabulary != Vocabulary.Purchases;

    /// <summary>The row of settings that gives a column of a table another meaning, as it would stand in a CSV file.</summary>
    public static string Setting(SheetTable table, Cell header, string meaning)
    {
        string scope = table.Vocabulary == Vocabulary.Unknown ? "" : $"{table.Vocabulary.Name}!";
        return $"\"column {scope}{Words.Quote(table.Written(header))[1..^1]},{meaning}\"";
    }

    /// <param name="required">Each entry needs one of its keys, which are joined by " or ".</param>
    /// <param name="ignored">The headers that will not be read.</param>
    public void Run(string[] required, IReadOnlyList<Cell> ignored)
    {
        CheckLosers();
        foreach (string keys in required.Where(keys => table.Rows.Count > 0 && !keys.Split(" or ").Any(table.Has)))
        {
            Missing(keys, ignored);
        }

        List<Cell> plain = [];
        foreach (var header in ignored)
        {
            if (!Explain(header, required))
            {
                plain.Add(header);
            }
        }

        WarnIgnored(plain);
        CheckStrays();
    }

    private string PlaceOf(Cell header) => table.Sheet.Place(table.Header.Number, header.Column);

    private string Quoted(Cell header) => Words.Quote(table.Written(header));

    private void CheckLosers()
    {
        foreach (var loser in table.Columns.Losers.TakeWhile(_ => !remarks.IsFull))
        {
            string key = loser.Meaning.Key;
            var winner = table.Columns[key]!;
            bool isRival = table.Columns.IsRival(loser);
            bool isDoubtful = winner.Meaning.IsWeak && (key == "unit" || !Vocabulary.IsText(key)) && key != "at";
            if (!(isRival || isDoubtful) || !Differ(winner.Header, loser.Header))
            {
                continue;
            }

            string both = $"The columns {Quoted(winner.Header)} and {Quoted(loser.Header)} both give the {key}.";
            string advice = HasSettings ? $" Or choose one with a setting, such as {Setting(table, loser.Header, key)}." : "";
            if (isRival)
            {
                string sum = key == "onHand" ? " If they are warehouses, give their sum, or a row of stock for each." : "";
                remarks.Problem(path + "/-", PlaceOf(loser.Header), $"{both} Rename or remove one.{advice}{sum}");
            }
            else if (key == "unit")
            {
                string warning = $"{both} They differ, and the first is taken to hold for both costs and counts.{advice} "
                    + "Counts are converted only if the bill of materials gives their unit.";
                remarks.Alert(PlaceOf(loser.Header), warning);
            }
            else
            {
                remarks.Alert(PlaceOf(loser.Header), $"{both} The first is read; to read the second, remove the first.{advice}");
            }
        }
    }

    /// <summary>Whether the other column could give another plan. Only a few columns are compared, to keep the work linear.</summary>
    private bool Differ(Cell chosen, Cell other) => table.Columns.Losers.Count > MostListed
        || table.Rows.Any(row => row.At(other.Column) is { } cell && cell.Text != row.At(chosen.Column)?.Text);

    private void Missing(string keys, IReadOnlyList<Cell> ignored)
    {
        string key = keys.Split(' ')[0];
        string detail = $"The table has no {keys} column.";
        if (ignored.Count > 0)
        {
            detail += $" Not recognised: {Words.List(ignored.Select(Quoted), most: 8)}.";
        }

        if (ignored.Count > 0 && HasSettings)
        {
            var likely = ignored.Take(MostListed).FirstOrDefault(header => table.HasNumbers(header) == !Vocabulary.IsText(key));
            bool looksLikeSales = key == "quality" && likely is not null && LabelUnit.Of(likely.Text).Period is not null;
            string setting = Setting(table, likely ?? ignored[0], looksLikeSales ? "units sold" : key);
            detail += $" If one of these gives it, say so with a setting, such as {setting}.";
        }

        if (key == "holding")
        {
            detail += " For a yearly rate on the cost, add a setting such as \"holding rate,25%\".";
        }

        remarks.Problem($"{path}/-/{key}", table.Place, detail);
    }

    /// <summary>Reports a column that is not read, if there is more to say than that it is ignored.</summary>
    private bool Explain(Cell header, string[] required)
    {
        if (table.IsRenamed(header) && !Vocabulary.KnowsHeader(header.Text) && table.Vocabulary.Nearest(header.Text) is { } field)
        {
            string detail = $"A setting reads the column {Quoted(header)} as {Words.Quote(header.Text)}, which is no field. "
                + $"Did you mean \"{field}\"?";
            remarks.Problem(path + "/-", PlaceOf(header), detail);
        }
        else if (table.IsRenamed(header))
        {
            string detail = $"A setting reads the column {Quoted(header)} as {Words.Quote(header.Text)}, "
                + $"but a table of {table.Vocabulary.Name} takes nothing from such a column, so it is ignored.";
            remarks.Alert(PlaceOf(header), detail);
        }
        else if (DoubtfulKey(header) is { } doubtful)
        {
            string warning = $"The column {Quoted(header)} is ignored, but may change the plan. If it stands for \"{doubtful}\", "
                + $"add the setting {Setting(table, header, doubtful)}, and otherwise {Setting(table, header, Vocabulary.Ignore)}.";
            remarks.Alert(PlaceOf(header), warning);
        }
        else if (MisspeltKey(header, required) is { } key)
        {
            string meant = table.NearMisses.GetValueOrDefault(header.Column, key);
            string advice = HasSettings ? $", or add the setting {Setting(table, header, Vocabulary.Ignore)}" : "";
            string detail = $"The column {Quoted(header)} is unknown. Did you mean {Words.Quote(meant)}? "
                + $"If it is something else, give it a name less like that{advice}.";
            remarks.Problem(path + "/-", PlaceOf(header), detail);
        }
        else if (table.Added is not null || table.Vocabulary != Vocabulary.Products || Vocabulary.LogitColumns.Find(header.Text) is null)
        {
            return false;
        }
        else if (table.Sample(header).Any())
        {
            remarks.Warn(PlaceOf(header), $"The column {Quoted(header)} is ignored. {LogitAdvice}");
        }

        return true;
    }

    private void WarnIgnored(List<Cell> headers)
    {
        if (headers.Count > MostNamedAlone)
        {
            remarks.Warn(table.Place, $"The columns {Words.List(headers.Select(Quoted), MostListed)} are ignored.");
            return;
        }

        headers.ForEach(header => remarks.Warn(PlaceOf(header), $"The column {Quoted(header)} is ignored."));
    }

    /// <summary>The key that a filled column may or may not give, unless another column settles that.</summary>
    private string? DoubtfulKey(Cell header)
    {
        string? key = table.Vocabulary.Doubtful?.FindWord(Labels.WithoutUnit(header.Text));
        bool isOpen = key is not null && (Vocabulary.IsFlag(key) || !table.Has(key));
        bool isLoser = isOpen && table.Columns.Losers.Take(MostListed).Any(loser => loser.Header.Column == header.Column);
        return isOpen && !isLoser && table.Sample(header).Any() ? key : null;
    }

    /// <summary>The optional column of numbers that a header seems to misspell. A missing required one is reported by itself.</summary>
    private string? MisspeltKey(Cell header, string[] required)
    {
        string? key = table.Vocabulary.Nearest(header.Text) ?? table.Added?.Nearest(header.Text);
        if (key is null or "share" or "quality" or "at" or "onOrder" || Vocabulary.IsName(key) || table.Has(key)
            || (table.Vocabulary.IsOfSales && Vocabulary.IsTime(key))
            || required.Any(keys => keys.Split(' ')[0] == key))
        {
            return null;
        }

        return table.Sample(header).Any(cell => cell.LooksNumeric) ? key : null;
    }

    private void CheckStrays()
    {
        // A number such as 1,450 with no quotes pushes the rest of its row one cell along. That shows as a number past the last
        // header, or as a row with more numbers than another has.
        var header = table.Header;
        int last = header.ColumnOf(header.Count - 1);
        int? fewestNumbers = null;
        HashSet<int> warned = [];
        foreach (var row in table.Rows.TakeWhile(_ => !remarks.IsFull))
        {
            int? numbers = null;
            for (int k = 0; k < row.Count; k++)
            {
                int column = row.ColumnOf(k);
                if (table.Sheet.Delimiter == ',' && column > last
                    && (row[k].LooksNumeric || (numbers ??= Numbers(row)) > (fewestNumbers ??= table.Rows.Min(Numbers))))
                {
                    const string Detail = "The row has more cells than the header. "
                        + "A number with a comma in it must stand in quotes; any other column needs a header.";
                    remarks.Problem(path + "/-", table.Sheet.Place(row.Number, column), Detail);
                    break;
                }

                if (!header.Has(column) && warned.Add(column) && remarks.TakesWarnings)
                {
                    remarks.Warn(table.Sheet.Place(row.Number, column), "The column has no header, and is ignored.");
                }
            }
        }

        static int Numbers(KeptRow row) => row.Cells.Count(cell => cell.LooksNumeric);
    }
}
