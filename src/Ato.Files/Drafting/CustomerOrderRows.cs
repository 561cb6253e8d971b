using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>Drafts what customers have ordered. An export also lists quotations, orders that have shipped, and other families'.</summary>
internal sealed class CustomerOrderRows(Items items, FieldReader reader, Remarks remarks, Places places)
{
    private static readonly NumberField<CustomerOrderDraft>[] Price =
        [new("price", order => order.Price, (order, price) => order with { Price = price })];

    private readonly OrderLines lines = new(Vocabulary.CustomerOrders, reader, remarks);
    private readonly SoldProducts products = new(items, reader, remarks);

    /// <summary>Returns null if no order is open.</summary>
    public List<CustomerOrderDraft>? Read(IEnumerable<TableRow> rows)
    {
        List<CustomerOrderDraft> orders = [];
        foreach (var row in rows)
        {
            lines.MoveTo(row);
            string path = $"/customerOrders/{orders.Count}";
            if (!lines.IsOpen(row) || products.IsForeign(row))
            {
                continue;
            }

            double? quantity = row.Table.Has("quantity") ? lines.Outstanding(row, $"{path}/quantity") : null;
            if (!OrderLines.IsFilled(row, quantity))
            {
                orders.Add(Order(row, path, quantity));
            }
        }

        products.WarnOfForeign("customer orders");
        return orders.Count > 0 ? orders : null;
    }

    private CustomerOrderDraft Order(TableRow row, string path, double? quantity)
    {
        places.Add(path, row);
        if (row.Table.Columns.HasLines && FieldOf("at") is { } due)
        {
            places.Add($"{path}/at", due);
        }

        var order = new CustomerOrderDraft(products.IdIn(row, $"{path}/product"), reader.Time(FieldOf("at"), $"{path}/at"), quantity)
        {
            Customer = reader.Text(FieldOf("customer"), $"{path}/customer"),
        };
        order = reader.Numbers(order, path, Price, FieldOf);
        if (order.Price == 0 && OrderLines.AreExported(row.Table))
        {
            const string Warning = "An order with a price of 0 earns nothing. For the product's own price, leave the cell empty.";
            remarks.Alert(FieldOf("price")!.Place, Warning, topic: "free order");
        }

        return order;

        Field? FieldOf(string key) => lines.Inherited(row, key).At(key);
    }
}
