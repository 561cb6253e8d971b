using Ato.Files.Basics;
using Ato.Files.Scanning;
using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>Keeps what customers have ordered from counting as supply. Both kinds of order have an item, a date and a quantity.</summary>
internal static class OrderKinds
{
    public static void Settle(FoundContents found, FamilyDraft family, Items items)
    {
        HashSet<string?> withOwnParts = [.. family.Products.Where(product => product.Special is not null).Select(product => product.Id)];
        foreach (var table in found.Of(Vocabulary.OpenOrders).Where(table => table.Has("component")))
        {
            items.ChooseColumn(table, "component");
            var rows = table.Rows.Select((_, index) => new TableRow(table, index)).Where(row => row.CellAt("at") is not null).ToList();
            var ofProducts = rows.FindAll(row => ProductIn(row) is not null);
            var others = table.Others.Take(ColumnMap.MostNames).ToList();
            bool isOfSupply = Labels.Normal(table.Columns["component"]!.Header.Text) == "component"
                || others.Exists(header => Vocabulary.Products.Find(header.Text)?.Key == "supplier");
            if (ofProducts.Count == 0 || isOfSupply)
            {
                continue;
            }

            var customer = others.Find(header => Vocabulary.CustomerOrders.Find(header.Text)?.Key == "customer");
            var customers = customer is null ? [] : ofProducts.Select(row => table.At(row.Row, customer));
            if (customers.FirstOrDefault(field => field.Cell is not null) is { } named)
            {
                string detail = "This order is a customer's, but open orders are those placed with suppliers. "
                    + $"Put it in a table named \"{SheetNames.CustomerOrders}\". "
                    + $"If it is a purchase, add the setting {TableCheck.Setting(table, customer!, Vocabulary.Ignore)}.";
                found.Remarks.Problem("/onOrder", named.Place, detail);
                found.Tables.Remove(table);
            }
            else if (!table.IsAnnounced && ofProducts.Count == rows.Count)
            {
                SettleUnnamed(table, canBeSupply: ofProducts.Exists(row => withOwnParts.Contains(ProductIn(row)!.Id)), found.Remarks);
            }
        }

        Item? ProductIn(TableRow row) =>
            row.CellAt("component") is { } name && items.Components.Peek(name.Text) is null ? items.Products.Peek(name.Text) : null;
    }

    /// <summary>Settles a table that lists only products, and has neither a name nor a column to say whose orders it holds.</summary>
    private static void SettleUnnamed(SheetTable table, bool canBeSupply, Remarks remarks)
    {
        if (canBeSupply)
        {
            const string Warning = "These are read as orders placed with suppliers, for the parts that only each product uses. "
                + "If they are, head the products' column \"component\". If customers placed them, add a column \"customer\".";
            remarks.Alert(table.Place, Warning);
        }
        else if (!OrderLines.AreExported(table))
        {
            table.ReadAs(Vocabulary.CustomerOrders);
            const string Warning = "These are read as customer orders, since they are for products. "
                + "To confirm that, add a column \"customer\", which may be empty.";
            remarks.Alert(table.Place, Warning);
        }
    }
}
