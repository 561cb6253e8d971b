using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>Adds up the rows of the tables of stock, which may have one for each warehouse or lot.</summary>
internal sealed class StockRows(Supplies supplies, PartAmounts amounts, FieldReader reader, Remarks remarks, Places places)
{
    private readonly Dictionary<Supplied, (double Total, TableRow First)> totals = [];
    private readonly Dictionary<string, TableRow> unknown = [];

    public void Add(TableRow row)
    {
        if (row.At("component") is not { } name || row.At("onHand") is not { } field)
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
        }
        else if (row.AllAt("status").FirstOrDefault(IsUnusable) is { } status)
        {
            string warning = $"Stock with a status such as {Words.Quote(status.Cell!.Text)} is not counted.";
            remarks.Warn(status.Place, warning, topic: "unusable");
        }
        else if (supplies.Find(name.Cell.Text, name) is { } component)
        {
            Count(component, amounts.InUnitOf(component.Item, amount, row.CellAt("unit")?.Text, field), row);
        }
        else if (!supplies.IsLeftOut(name.Cell.Text))
        {
            unknown.TryAdd(name.Cell.Text, row);
        }
    }

    /// <summary>Gives each component its total.</summary>
    public void Finish()
    {
        foreach (var (component, (total, first)) in totals)
        {
            if (component.Draft.OnHand is null or 0)
            {
                component.Draft = component.Draft with { OnHand = total };
                places.Add($"{component.Path}/onHand", first.At("onHand")!);
            }
            else if (component.Draft.OnHand is { } own && own != total)
            {
                string warning = $"The stock of {Words.Quote(first.CellAt("component")!.Text)} comes to {Words.Exact(total)} here, "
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

    private static bool IsUnusable(Field status) => Vocabulary.StatusesOfStock.FindWord(status.Cell!.Text) is not null;

    private void Count(Supplied component, double amount, TableRow row)
    {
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

        totals[component] = (known.Total + amount, known.First);
        remarks.Convert(row.Place, "A component's rows of stock are added up.", topic: "stock");
        if (known.First.Table != row.Table)
        {
            string warning = $"This stock is added to that in {known.First.Table.Place}. If the tables are of different dates, keep one.";
            remarks.Alert(row.Table.Place, warning, topic: $"stock in {row.Table.Place}");
        }
    }
}
