using Ato.Files.Scanning;
using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>Sets up the reading of a family's numbers: its decimal separator, time unit, currency and scale of money.</summary>
internal static class FieldReaders
{
    /// <summary>The settings that never hold a number, whatever they look like.</summary>
    private static readonly string[] Texts = ["name", "currency", "seasonStart", "seasonEnd", "common/supplier", "customers/model"];

    public static FieldReader For(FoundContents found)
    {
        var reader = new FieldReader(found.Remarks, FieldsOfNumbers(found), DeclaredSeparator(found), TimeUnitOf(found.Settings));
        reader.Currency = found.Settings["currency"]?.Cell is { } cell ? reader.UnitOf(cell.Text).Currency : null;
        reader.MoneyScale = MoneyScale(found.Of(Vocabulary.Products)[0], reader);
        return reader;
    }

    public static string? TimeUnitOf(SettingRows settings) => settings["timeUnit"]?.Cell?.Text.ToLowerInvariant() switch
    {
        "days" or "daily" => "day",
        "weeks" or "weekly" => "week",
        "months" or "monthly" => "month",
        var other => other,
    };

    private static IEnumerable<Field?> FieldsOfNumbers(FoundContents found)
    {
        var settings = found.Settings.All.Where(setting => !Texts.Contains(setting.Key));
        var cells =
            from table in found.Tables
            from key in table.Keys
            where !Vocabulary.IsText(key)
            from row in table.Rows
            select table.At(row, key);
        return settings.Select(setting => setting.Value).Concat<Field?>(cells);
    }

    private static char? DeclaredSeparator(FoundContents found)
    {
        var field = found.Settings["decimalSeparator"];
        char? separator = field?.Cell?.Text.ToLowerInvariant() switch
        {
            "." or "point" or "dot" or "period" => '.',
            "," or "comma" => ',',
            _ => null,
        };
        if (field is not null && separator is null)
        {
            found.Remarks.Problem("", field.Place, "The decimal separator must be point or comma.");
        }

        return separator;
    }

    /// <summary>If prices are in thousands, and qualities with no unit are of their size, the whole file is in thousands.</summary>
    private static double MoneyScale(SheetTable products, FieldReader reader)
    {
        var row = products.Rows.Select((_, index) => new TableRow(products, index)).FirstOrDefault(row => row.CellAt("quality")?.Value > 0);
        if (row.Table is null || row.At("price") is not { Cell.Value: > 0 } price || reader.UnitOf(price.Label).Multiplier is not { } scale
            || reader.UnitOf(row.At("quality")!.Label) is not { Multiplier: null, Currency: null })
        {
            return 1;
        }

        double ratio = row.CellAt("quality")!.Value!.Value / price.Cell.Value.Value;
        return Math.Abs(Math.Log(ratio)) < Math.Abs(Math.Log(ratio / scale)) ? scale : 1;
    }
}
