using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>Adds up the rows of the tables of stock, which may have one for each warehouse or lot.</summary>
internal sealed class StockRows(Supplies supplies, PartAmounts amounts, FieldReader reader, Remarks remarks, Places places)
{
    private readonly Dictionary<Supplied, (double Total, TableRow First)> totals = [];
    private readonly Dictionary<string, TableRow> unknown = [];

    /// <summary>What the rows that stand for all warehouses give. It counts only for a component that has no other rows.</summary>
    private readonly Dictionary<Supplied, (double Total, TableRow First)> subtotals = [];

    /// <summary>For each component with several rows, how many it has and the one with most stock.</summary>
    private readonly Dictionary<Supplied, (int Rows, double Most, TableRow Largest)> spreads = [];

    private readonly Dictionary<SheetTable, bool> namesOnce = [];
    private readonly Warehouses warehouses = new(remarks);

    /// <summary>The latest row that names a component.</summary>
    private TableRow? named;

    public void Add(TableRow row)
    {
        named = row.CellAt("component") is null ? named : row;
        if (NameOf(row) is not { } name || row.At("onHand") is not { } field)
        {
            return;
        }

        double amount = reader.Number(field, "/onHand") ?? 0;
        if (amount == 0)
        {
            return;
        }

        if (name.Cell is null)
        {
            remarks.Problem("/onHand", name.Place, "A row of stock needs a component.");
            return;
        }

        if (!warehouses.CanBeUsed(row))
        {
            return;
        }

        if (supplies.Find(name.Cell.Text, name) is { } component)
        {
            Count(component, amounts.Held(component, amount, row, field), row);
        }
        else if (!supplies.IsLeftOut(name.Cell.Text))
        {
            unknown.TryAdd(name.Cell.Text, row);
        }
    }

    /// <summary>Gives each component its total.</summary>
    public void Finish()
    {
        WarnOfUnnamedTotals();
        foreach (var (component, subtotal) in subtotals)
        {
            if (!totals.TryAdd(component, subtotal) && Words.Number(totals[component].Total) != Words.Number(subtotal.Total))
            {
                string warning = $"This total is ignored. The component's other rows come to {Words.Number(totals[component].Total)}.";
                remarks.Alert(subtotal.First.Place, warning, topic: "other total");
            }
        }

        foreach (var (component, (total, first)) in totals)
        {
            if (component.Draft.OnHand is null or 0)
            {
                component.Draft = component.Draft with { OnHand = total };
                places.Add($"{component.Path}/onHand", first.At("onHand")!);
            }
            else if (component.Draft.OnHand is { } own && own != total)
            {
                string id = component.Item?.Id ?? Component.CommonId;
                string warning = $"The stock of {Words.Quote(id)} comes to {Words.Exact(total)} here, "
                    + $"but its own row gives {Words.Exact(own)}. Where the two differ, the component's own row is used.";
                remarks.Alert(first.Place, warning, topic: "two stocks");
            }
        }

        foreach (var names in unknown.GroupBy(name => supplies.IsProduct(name.Key)))
        {
            string list = Words.List(names.Select(name => Words.Quote(name.Key)), most: 8);
            string why = names.Key ? "ato plans the stock of components, and not of finished products" : "the family has no such component";
            remarks.Alert(names.First().Value.Place, $"The stock of {list} is ignored, since {why}.");
        }
    }

    /// <summary>One row may equal the sum of the others by chance, but hardly for every component that has three or more.</summary>
    private void WarnOfUnnamedTotals()
    {
        var spread = spreads.Where(component => component.Value.Rows > 2).ToList();
        if (spread.Count > 0 && spread.TrueForAll(own => Words.Number(2 * own.Value.Most) == Words.Number(totals[own.Key].Total)))
        {
            const string Warning = "This row equals the sum of its component's other rows, and is added to them. "
                + "If such rows are totals, delete them.";
            remarks.Alert(spread[0].Value.Largest.Place, Warning);
        }
    }

    /// <summary>A warehouse's row with no component belongs to the one above, unless the table repeats its components.</summary>
    private Field? NameOf(TableRow row)
    {
        var table = row.Table;
        if (row.CellAt("component") is not null || row.CellAt("location") is null || named?.Table != table)
        {
            return row.At("component");
        }

        if (!namesOnce.TryGetValue(table, out bool once))
        {
            var names = Enumerable.Range(0, table.Rows.Count).Select(index => new TableRow(table, index).CellAt("component")?.Text);
            once = names.OfType<string>().CountBy(name => name).All(name => name.Value == 1);
            namesOnce[table] = once;
        }

        return (once ? named.Value : row).At("component");
    }

    private void Count(Supplied component, double amount, TableRow row)
    {
        if (warehouses.IsTotal(row))
        {
            var (sum, first) = subtotals.GetValueOrDefault(component, (0, row));
            subtotals[component] = (sum + amount, first);
            remarks.Convert(row.Place, "A row for all warehouses counts only if its component has no other.", topic: "subtotal");
            return;
        }

        if (amount < 0)
        {
            remarks.Alert(row.Place, "Negative stock is taken off the component's other rows.", topic: "negative stock");
        }

        if (row.CellAt("reserved")?.Value > 0)
        {
            const string Warning = "Reserved stock is counted as free to use. If it is not, give the available quantity.";
            remarks.Alert(row.At("reserved")!.Place, Warning, topic: "reserved");
        }

        if (!totals.TryGetValue(component, out var known))
        {
            totals[component] = (amount, row);
            return;
        }

        var (rows, most, largest) = spreads.GetValueOrDefault(component, (1, known.Total, known.First));
        spreads[component] = (rows + 1, Math.Max(most, amount), amount > most ? row : largest);
        totals[component] = (known.Total + amount, known.First);
        remarks.Convert(row.Place, "A component's rows of stock are added up.", topic: "stock");
        if (known.First.Table == row.Table && known.First.CellAt("asOf")?.Text != row.CellAt("asOf")?.Text)
        {
            string warning = $"This stock is added to that of another date, in row {known.First.Row.Number}. "
                + "If the rows are counts of the same stock, keep only the latest.";
            remarks.Alert(row.Place, warning, topic: "dates of stock");
        }

        if (known.First.Table != row.Table)
        {
            string warning = $"This stock is added to that in {known.First.Table.Place}. If the tables are of different dates, keep one.";
            remarks.Alert(row.Table.Place, warning, topic: $"stock in {row.Table.Place}");
        }
    }
}
