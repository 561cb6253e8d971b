using Ato.Files.Sheets;

namespace Ato.Files.Scanning;

/// <summary>A header may have a row of groups above it, and a row of units below it.</summary>
internal static class HeaderRows
{
    /// <summary>Joins a name that stands in two rows, as "Holding" above "cost", and takes down one that has nothing below it.</summary>
    public static Row Join(Row upper, Row lower)
    {
        var alone = upper.Cells.Where(above => lower.At(above.Column) is null && Vocabulary.KnowsHeader(above.Text));
        return lower with { Cells = [.. lower.Cells.Select(Joined).Concat(alone).OrderBy(cell => cell.Column)] };

        Cell Joined(Cell cell) => upper.At(cell.Column) is { } above && AreOneName(above.Text, cell.Text)
            ? cell with { Text = $"{above.Text} {cell.Text}" }
            : cell;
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
        Cell[] numbers = Array.FindAll(units, cell => cell.LooksNumeric);
        bool hasUnit = Array.Exists(units, cell => IsUnit(cell.Text));

        // The only number that a row of units may have is a scale, such as "000". Beside an item's name, it may have none.
        bool hasOnlyScales = Array.TrueForAll(numbers, cell => cell.Text.EndsWith("000", StringComparison.Ordinal));
        bool isOfUnits = named.Count > 0 ? hasUnit && numbers.Length == 0 : numbers.Length == 0 || (hasUnit && hasOnlyScales);
        if (!isOfUnits || !table.Contradicts(row))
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

    /// <summary>The "Market" above "id" only names a group, since "id" is clear by itself. "Parent" does change its meaning.</summary>
    private static bool AreOneName(string upper, string lower)
    {
        string group = Labels.Normal(upper);
        bool standsAlone = Labels.Normal(lower) is "id" or "name" or "code" && group != "parent";
        return group.Length > 0 && !standsAlone && Vocabulary.KnowsWhole($"{upper} {Labels.WithoutUnit(lower)}");
    }

    private static bool IsUnit(string text) =>
        !char.IsDigit(text[0]) && (LabelUnit.Of(text).IsGiven || Measure.Of(text) is not null || TimeUnits.Known(text) is not null);
}
