using Ato.Files.Sheets;

namespace Ato.Files.Scanning;

/// <summary>A header may have a row of groups above it, and a row of units below it.</summary>
internal static class HeaderRows
{
    /// <summary>Joins a name that stands in two rows, as "Holding" above "cost", and takes down one that has nothing below it.</summary>
    public static Row Join(Row upper, Row lower)
    {
        var joined = lower.Cells.Select(cell => upper.At(cell.Column) is { } above && Vocabulary.KnowsWhole($"{above.Text} {Labels.WithoutUnit(cell.Text)}")
            && !IsRepeated(cell.Text, above.Text)
                ? cell with { Text = $"{above.Text} {cell.Text}" }
                : cell);
        var alone = upper.Cells.Where(above => lower.At(above.Column) is null && Vocabulary.KnowsHeader(above.Text));
        return lower with { Cells = [.. joined.Concat(alone).OrderBy(cell => cell.Column)] };

        // "Product" above "price" or "Market" above "id" only sorts a column that says all by itself.
        static bool IsRepeated(string name, string group) =>
            Labels.Normal(group).Length == 0 || (Labels.Normal(name) is "id" or "name" or "code" && Labels.Normal(group) != "parent");
    }

    /// <summary>Gives a group's unit, such as the "USD" of "Costs (USD)", to the columns of money below it that have none.</summary>
    public static void AddGroups(SheetTable table, Row groups)
    {
        foreach (var column in table.Columns.Chosen.Where(column => FieldReader.IsMoney(column.Meaning.Key)))
        {
            string? group = groups.Cells.LastOrDefault(cell => cell.Column <= column.Header.Column)?.Text;
            var unit = group is null ? null : LabelUnit.Of(group);
            bool isOfMoney = unit is { Currency: not null } or { Multiplier: not null } or { Per: not null } or { IsPerPack: true };
            if (isOfMoney && !LabelUnit.Of(column.Header.Text).IsGiven)
            {
                table.AddUnit(column.Header, group!);
            }
        }
    }

    /// <summary>Takes the row just below a header for its units, if it has words where numbers belong and names no item.</summary>
    public static bool TryAddUnits(SheetTable table, Row row)
    {
        var named = table.Columns.Chosen.Where(column => column.Meaning.Key is "id" or "product" or "component")
            .Select(column => row.At(column.Header.Column))
            .OfType<Cell>()
            .ToList();
        Cell[] units = [.. row.Cells.Except(named)];
        bool hasUnit = Array.Exists(units, cell => IsUnit(cell.Text));
        if (!table.Contradicts(row) || units.Any(cell => cell.LooksNumeric && !cell.Text.EndsWith("000", StringComparison.Ordinal))
            || (named.Count > 0 && (!hasUnit || units.Any(cell => cell.LooksNumeric))) || (!hasUnit && units.Any(cell => cell.LooksNumeric)))
        {
            return false;
        }

        foreach (var cell in units.Where(cell => !Marks.IsBlank(cell.Text)))
        {
            if (table.Header.At(cell.Column) is { } header)
            {
                table.AddUnit(header, cell.Text);
            }
        }

        return true;
    }

    private static bool IsUnit(string text) =>
        !char.IsDigit(text[0]) && (LabelUnit.Of(text).IsGiven || Measure.Of(text) is not null || TimeUnits.Known(text) is not null);
}
