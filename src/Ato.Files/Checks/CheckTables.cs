using Ato.Files.Tables;

namespace Ato.Files.Checks;

/// <summary>How a file was read, as tables for a planner to look through.</summary>
/// <param name="all">Whether long lists are given whole.</param>
internal sealed class CheckTables(bool all)
{
    /// <summary>A longer list no longer fits on a screen.</summary>
    private const int MostRows = 25;

    private const int MostTables = 10;

    public IEnumerable<Table> Of(FileLayout layout, IReadOnlyList<ProductCost> products, string? currency, string? timeUnit)
    {
        Table[] tables = [Settings(layout.Settings), .. Found(layout.Tables), Conversions(layout.Conversions), Costs(products)];
        return tables.Where(table => table.Rows.Any());

        Table Costs(IReadOnlyList<ProductCost> costs)
        {
            var shown = Cut(costs, MostRows);
            var table = TableBuilder.For(currency is null ? "Each unit" : $"Each unit, in {currency}", shown)
                .Text("Product", product => product.Id)
                .Number("Parts", product => product.Parts)
                .Number("Common", product => product.Common)
                .Number("Own", product => product.Own)
                .Number("Cost", product => product.Cost);
            table = costs.Any(product => product.Assembly is not null) ? table.Number("Assembly", product => product.Assembly ?? 0) : table;
            table = table
                .Number($"Holding per {timeUnit ?? "time unit"}", product => product.Holding)
                .Number("Price", product => product.Price)
                .Number("Margin", product => product.Margin)
                .Percent("Of price", product => product.Price > 0 ? product.Margin / product.Price : null);
            return table.Build() with { Comments = More(costs.Count - shown.Count, "product") };
        }
    }

    private static string[] More(int count, string noun) => count > 0 ? [$"{Words.Count(count, $"more {noun}")} not shown."] : [];

    private IReadOnlyList<T> Cut<T>(IReadOnlyList<T> items, int most) => all ? items : [.. items.Take(most)];

    private Table Settings(IReadOnlyList<FoundSetting> settings)
    {
        var shown = Cut(settings, MostRows);
        var table = TableBuilder.For("Settings", shown)
            .Text("Place", setting => setting.Place)
            .Text("Label", setting => setting.Label)
            .Text("Read as", setting => setting.Field)
            .Text("Value", setting => setting.Value);
        return table.Build() with { Comments = More(settings.Count - shown.Count, "setting") };
    }

    private Table[] Found(IReadOnlyList<FoundTable> found)
    {
        Table[] tables = [.. Cut(found, MostTables).Select(Columns)];
        if (tables.Length < found.Count)
        {
            tables[^1] = tables[^1] with { Comments = [.. tables[^1].Comments, .. More(found.Count - tables.Length, "table")] };
        }

        return tables;
    }

    /// <summary>An ignored column is the likeliest mistake, so those are kept first when the list is cut.</summary>
    private Table Columns(FoundTable found)
    {
        var kept = Cut([.. found.Columns.Index().OrderBy(column => column.Item.Meaning is not null)], MostRows);
        FoundColumn[] shown = [.. kept.OrderBy(column => column.Index).Select(column => column.Item)];
        var table = TableBuilder.For($"Table of {found.Kind} at {found.Place}, with {Words.Count(found.Rows, "row")}", shown)
            .Text("Column", column => column.Letter)
            .Text("Header", column => column.Header)
            .Text("Read as", column => column.Meaning ?? "(ignored)");
        return table.Build() with { Comments = More(found.Columns.Count - shown.Length, "column") };
    }

    private Table Conversions(IReadOnlyList<string> conversions)
    {
        var shown = Cut(conversions, MostRows);
        var table = TableBuilder.For("Conversions", shown).Prose("What was changed or combined", conversion => conversion);
        return table.Build() with { Comments = More(conversions.Count - shown.Count, "conversion") };
    }
}
