using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>Reports a table whose header is not known, with the settings that would map it.</summary>
internal static class UnknownTables
{
    public static void Report(SheetTable table, Items items, bool hasBills, Remarks remarks)
    {
        Cell[] headers = [.. table.Header.Cells.Take(ColumnMap.MostNames)];
        if (Array.Exists(headers, table.IsLeftOut))
        {
            return;
        }

        var product = Array.Find(headers, header => Names(header, items.Products));
        var component = Array.Find(headers, header => header != product && Names(header, items.Components));
        var number = Array.Find(headers, header => header != product && header != component && table.HasNumbers(header) == true);
        (Cell? Header, string Key)[] guesses = (product, component) switch
        {
            (not null, _) => [(product, "product"), (component, "component"), (number, "count")],
            (_, not null) => [(component, "component"), (number, "onHand")],
            _ => [(headers[0], "component"), (number, "cost")],
        };
        var settings = guesses.Where(guess => guess.Header is not null)
            .Select(guess => TableCheck.Setting(table, guess.Header!, guess.Key));
        string written = Words.List(headers.Select(header => Words.Quote(table.Written(header))), most: 8);
        string text = $"The header of this table is not recognised: {written}. "
            + $"Say what each column gives with settings such as {Words.List(settings)}. "
            + $"To leave the table out, add the setting {TableCheck.Setting(table, headers[0], Vocabulary.Ignore)}.";

        // Below another table, its rows might also be that table's own.
        if (table.Follows || (product is not null && component is not null && !hasBills))
        {
            remarks.Problem("/parts", table.Place, text);
        }
        else
        {
            remarks.Alert(table.Place, $"The table is ignored. {text}");
        }

        bool Names(Cell header, NameIndex index) => table.Sample(header).Any(cell => index.Peek(cell.Text) is not null);
    }
}
