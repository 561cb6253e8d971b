using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>Sorts the rows of the tables of open orders to their components. An export lists closed and unplaced orders too.</summary>
internal sealed class OpenOrderRows(Supplies supplies, PartAmounts amounts, FieldReader reader, Remarks remarks, Places places)
{
    private const string Path = "/onOrder";

    /// <summary>Only the first few problems get advice, since each takes a search through all ids.</summary>
    private const int MostAdvised = 20;

    private readonly Dictionary<Supplied, List<OpenOrderDraft>> orders = [];
    private readonly Dictionary<string, TableRow> unknown = [];
    private readonly OrderLines lines = new(Vocabulary.OpenOrders, reader, remarks);

    public void Add(TableRow row)
    {
        var table = row.Table;
        if (row.At("component") is not { } name || !table.Has("at") || !table.Has("quantity"))
        {
            return;
        }

        lines.MoveTo(row);
        if (!lines.IsOpen(row) || OwnerOf(name, row) is not { } owner)
        {
            return;
        }

        var list = orders.GetValueOrDefault(owner, []);
        string path = $"{owner.Path}{Path}/{list.Count}";
        double? quantity = lines.Outstanding(row, $"{path}/quantity");
        if (OrderLines.IsFilled(row, quantity))
        {
            return;
        }

        var due = reader.Time(lines.Inherited(row, "at").At("at"), $"{path}/at");
        quantity = quantity is null ? null : amounts.Held(owner, quantity.Value, row, row.At("quantity")!);
        list.Add(new OpenOrderDraft(due, quantity));
        orders[owner] = list;
        places.AddOpenOrder(path, row);
    }

    /// <summary>Gives each component its orders.</summary>
    public void Finish()
    {
        foreach (var (owner, list) in orders)
        {
            owner.Draft = owner.Draft with { OnOrder = list };
        }

        if (unknown.Count > 0)
        {
            string names = Words.List(unknown.Keys.Select(Words.Quote), most: 8);
            remarks.Alert(unknown.Values.First().Place, $"The orders of {names} are ignored, since the family has no such component.");
        }
    }

    private Supplied? OwnerOf(Field field, TableRow row)
    {
        if (field.Cell is null)
        {
            remarks.Problem(Path, field.Place, "An open order needs a component.");
            return null;
        }

        if (reader.Text(field, Path) is not { } id)
        {
            return null;
        }

        var owner = supplies.Find(id, field);
        if (owner is { Draft.OnOrder: not null })
        {
            string detail = $"{Words.Quote(id)} also has a quantity on order in its own row. Give its open orders in one place.";
            remarks.Problem(Path, field.Place, detail);
            return null;
        }

        if (owner is null && !supplies.IsLeftOut(id))
        {
            ReportUnknown(id, field, row);
        }

        return owner;
    }

    /// <summary>An export has the orders for other families too. In the planner's own table, an unknown name is a slip.</summary>
    private void ReportUnknown(string id, Field field, TableRow row)
    {
        if (OrderLines.AreExported(row.Table))
        {
            unknown.TryAdd(id, row);
            return;
        }

        string advice = remarks.Problems.Count < MostAdvised ? AdviceOn(id) : "";
        remarks.Problem(Path, field.Place, $"There is no component {Words.Quote(id)}.{advice}");
    }

    private string AdviceOn(string id) => supplies.IsProduct(id)
        ? " The product of that name has no cost of its own, and so no special component."
        : supplies.Suggestion(id);
}
