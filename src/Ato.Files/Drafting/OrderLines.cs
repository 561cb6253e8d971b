using Ato.Files.Sheets;

namespace Ato.Files.Drafting;

/// <summary>Tells what is still open in each row of a table of orders, whether they were placed with suppliers or by customers.</summary>
internal sealed class OrderLines(Vocabulary kind, FieldReader reader, Remarks remarks)
{
    /// <summary>In an export of orders with their lines, the latest row that has the fields of the order itself.</summary>
    private TableRow? head;

    /// <summary>Whether a table comes from another system, and so may have the orders of other families too.</summary>
    public static bool AreExported(SheetTable table) =>
        table.IsExport || table.Columns.HasLines || table.Has("status") || table.Has("received");

    /// <summary>Whether a row shows that all of its order has been delivered.</summary>
    public static bool IsFilled(TableRow row, double? outstanding) =>
        outstanding <= 0 && (row.Table.Has("open") || row.CellAt("received")?.Value > 0);

    /// <summary>Takes each row in turn, before anything is asked about it.</summary>
    public void MoveTo(TableRow row)
    {
        var table = row.Table;
        bool opensOrder = !table.Columns.HasLines || table.Columns.Chosen.Any(c => !c.IsOfLine && row.Row.Has(c.Header.Column));
        head = opensOrder || head?.Table != table ? row : head;
    }

    /// <summary>The row that gives a key: the line itself, or the order that it belongs to.</summary>
    public TableRow Inherited(TableRow row, string key) => row.Table.Columns[key] is { IsOfLine: false } ? head!.Value : row;

    public bool IsOpen(TableRow row)
    {
        foreach (var status in Inherited(row, "status").AllAt("status"))
        {
            string text = status.Cell!.Text;
            string? state = (kind.IsOfSales ? Vocabulary.StatusesOfSales : Vocabulary.StatusesOfOrders).FindWord(text);
            string these = $"Orders with the status {Words.Quote(text)}";
            string topic = $"{kind.Name} with the status {text}";
            bool isCode = (row.Table.IsExport || row.Table.Columns.HasLines) && !text.Any(char.IsUpper);
            if (state == "planned" || (state == "doubtful" && isCode))
            {
                string warning = $"{these} are taken not to be placed yet, and are left out. To count orders of any status, "
                    + $"add the setting \"column {kind.Name}!{status.Label},ignore\".";
                remarks.Alert(status.Place, warning, topic);
                return false;
            }

            if (state is null or "doubtful")
            {
                remarks.Alert(status.Place, $"{these} are taken to be {(kind.IsOfSales ? "still to deliver" : "on their way")}.", topic);
            }

            // Odoo calls a locked order done, whether or not it has arrived.
            if (state == "closed" || (state == "done" && !row.Table.Has("received")))
            {
                remarks.Convert(status.Place, $"{these} are not open, and are left out.", topic);
                return false;
            }
        }

        return true;
    }

    public double? Outstanding(TableRow row, string path)
    {
        if (row.CellAt("open") is not null)
        {
            return reader.Number(row.At("open"), path);
        }

        double? quantity = reader.Number(row.At("quantity"), path);
        string ordered = row.Table.Columns["quantity"]!.Header.Text;
        bool isNet = kind.MeaningsOf(ordered).Any(meaning => meaning.Key == "open");
        if (isNet || reader.Number(row.At("received"), path) is not (> 0 and var received))
        {
            return quantity;
        }

        string done = kind.IsOfSales ? "delivered" : "received";
        remarks.Convert(row.At("received")!.Place, $"What has been {done} is taken off each order.", topic: done);
        return quantity - received;
    }
}
