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

    /// <summary>In an export of orders with their lines, the latest row that has the fields of the order itself.</summary>
    private TableRow? head;

    public void Add(TableRow row)
    {
        var table = row.Table;
        if (row.At("component") is not { } name || !table.Has("at") || !table.Has("quantity"))
        {
            return;
        }

        bool opensOrder = !table.Columns.HasLines || table.Columns.Chosen.Any(c => !c.IsOfLine && row.Row.Has(c.Header.Column));
        head = opensOrder || head?.Table != table ? row : head;
        if (!IsOpen(row) || OwnerOf(name, row) is not { } owner)
        {
            return;
        }

        var list = orders.GetValueOrDefault(owner, []);
        string path = $"{owner.Path}{Path}/{list.Count}";
        double? quantity = Outstanding(row, $"{path}/quantity");
        if (quantity <= 0 && (table.Has("open") || row.CellAt("received")?.Value > 0))
        {
            return;
        }

        var due = reader.Time(Inherited(row, "at").At("at"), $"{path}/at");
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

    /// <summary>The row that gives a key: the line itself, or the order that it belongs to.</summary>
    private TableRow Inherited(TableRow row, string key) => row.Table.Columns[key] is { IsOfLine: false } ? head!.Value : row;

    private bool IsOpen(TableRow row)
    {
        foreach (var status in Inherited(row, "status").AllAt("status"))
        {
            string text = status.Cell!.Text;
            string? state = Vocabulary.StatusesOfOrders.FindWord(text);
            string these = $"Orders with the status {Words.Quote(text)}";
            bool isCode = (row.Table.IsExport || row.Table.Columns.HasLines) && !text.Any(char.IsUpper);
            if (state == "planned" || (state == "doubtful" && isCode))
            {
                string warning = $"{these} are taken not to be placed yet, and are left out. To count orders of any status, "
                    + $"add the setting \"column {Vocabulary.OpenOrders.Name}!{status.Label},ignore\".";
                remarks.Alert(status.Place, warning, topic: $"status {text}");
                return false;
            }

            if (state is null or "doubtful")
            {
                remarks.Alert(status.Place, $"{these} are taken to be on their way.", topic: $"status {text}");
            }

            // Odoo calls a locked order done, whether or not it has arrived.
            if (state == "closed" || (state == "done" && !row.Table.Has("received")))
            {
                remarks.Convert(status.Place, $"{these} are not open, and are left out.", topic: $"status {text}");
                return false;
            }
        }

        return true;
    }

    private double? Outstanding(TableRow row, string path)
    {
        if (row.CellAt("open") is not null)
        {
            return reader.Number(row.At("open"), path);
        }

        double? quantity = reader.Number(row.At("quantity"), path);
        string ordered = row.Table.Columns["quantity"]!.Header.Text;
        bool isNet = Vocabulary.OpenOrders.MeaningsOf(ordered).Any(meaning => meaning.Key == "open");
        if (isNet || reader.Number(row.At("received"), path) is not (> 0 and var received))
        {
            return quantity;
        }

        remarks.Convert(row.At("received")!.Place, "What has been received is taken off each order.", topic: "received");
        return quantity - received;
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
        var table = row.Table;
        if (table.IsExport || table.Columns.HasLines || table.Has("status") || table.Has("received"))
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
