using Ato.Files.Scanning;
using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>Describes how a file's sheets were read.</summary>
internal static class Layouts
{
    public static FileLayout Of(FoundContents found) => new(
        [.. found.Settings.All.Select(setting => Of(setting.Key.Replace('/', ' '), setting.Value))],
        found.Tables.ConvertAll(Of),
        found.Remarks.Conversions);

    private static FoundSetting Of(string key, Field field) =>
        new(field.Sheet.Place(field.Row), field.Label, key, field.Cell!.Date?.ToString("O", null) ?? field.Cell.Text);

    private static FoundTable Of(SheetTable table)
    {
        var flags = table.Columns.Losers.Where(loser => Vocabulary.IsFlag(loser.Meaning.Key));
        var keys = table.Columns.Chosen.Concat(flags).ToDictionary(column => column.Header.Column, column => column.Meaning.Key);
        var columns = table.Header.Cells.Select(header => new FoundColumn(
            Sheet.Letters(header.Column),
            table.Written(header),
            keys.TryGetValue(header.Column, out string? key) ? InWords(key, table) : table.Uses.GetValueOrDefault(header.Column)));
        return new FoundTable(KindOf(table), table.Place, table.Rows.Count, [.. columns]);
    }

    private static string KindOf(SheetTable table) => table.Vocabulary switch
    {
        var kind when kind == Vocabulary.Products && table.IsExport => "products and components",
        var kind when kind == Vocabulary.Parts => "bill of materials",
        var kind when kind == Vocabulary.Points => "customers",
        var kind when kind == Vocabulary.Unknown => table.Uses.Count > 0 ? "bill of materials" : "not recognised",
        var kind => kind.Name,
    };

    /// <summary>A field keeps its name. A column that only says how to read others gets a phrase.</summary>
    private static string InWords(string key, SheetTable table) => key switch
    {
        "product" when table.Vocabulary == Vocabulary.Parts => "product or sub-assembly",
        "unitsSold" => "units sold, for the share",
        "priceUnit" => "pieces that the cost is for",
        "costCurrency" => "currency",
        "unit" => "unit of measure",
        "location" => "warehouse",
        "batch" => "quantity that the counts are for",
        "netCount" => "count before scrap",
        "asOf" => "date of the stock",
        "overage" => "scrap",
        "alternate" or "alternateOf" or "active" or "lineType" => "whether the line is used",
        "open" => "quantity still to come",
        "at" => "due date",
        "received" when table.Vocabulary.IsOfSales => "quantity delivered",
        "salesOrder" => "number of the order",
        "lastDay" => "last day",
        _ => key,
    };
}
