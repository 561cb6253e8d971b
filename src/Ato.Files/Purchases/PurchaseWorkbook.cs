using Ato.Files.Basics;
using Ato.Files.Scanning;
using Ato.Files.Sheets;

namespace Ato.Files.Purchases;

/// <summary>
/// Finds the purchase list in a workbook. A plan's workbook may hold it twice, as totals in Purchases and as deliveries in Orders.
/// Where the two differ, the one that was edited counts.
/// </summary>
internal static class PurchaseWorkbook
{
    public static PurchaseRow[] Read(IReadOnlyList<Sheet> sheets, Family family, Remarks remarks)
    {
        var totals = ReadNamed(SheetNames.Purchases);
        var deliveries = ReadNamed(SheetNames.Orders);
        if (totals is not null && deliveries is not null)
        {
            return remarks.Problems.Count > 0 ? [] : Reconcile(totals, deliveries, remarks);
        }

        return totals ?? deliveries ?? PurchaseTable.Read(OnlyList(sheets), family, remarks) ?? throw PurchaseTable.Missing();

        PurchaseRow[]? ReadNamed(string name)
        {
            if (sheets.FirstOrDefault(own => name.Equals(own.Name, StringComparison.OrdinalIgnoreCase)) is not { } sheet)
            {
                return null;
            }

            var rows = PurchaseTable.Read(sheet, family, remarks);
            if (rows is null)
            {
                remarks.Warn(null, $"The sheet {Words.Quote(name)} is ignored, since it has no header with component and quantity.");
            }

            return rows;
        }
    }

    /// <summary>A family's own sheets, such as its open orders, are never taken for the list.</summary>
    private static Sheet OnlyList(IReadOnlyList<Sheet> sheets)
    {
        bool isFamily = sheets.Any(sheet => SheetRoles.OfName(sheet.Name) is { Key: "products", IsWeak: false });
        var others = sheets.Where(sheet => !isFamily || SheetRoles.OfName(sheet.Name) is null);
        Sheet[] lists = [.. others.Where(sheet => !sheet.IsHidden && PurchaseTable.IsIn(sheet))];
        if (lists.Length > 1)
        {
            string names = Words.List(lists.Select(sheet => Words.Quote(sheet.Name!)));
            throw new InvalidInputException("", $"The sheets {names} each hold a list. Name the one to play \"{SheetNames.Purchases}\".");
        }

        return lists.FirstOrDefault() ?? throw PurchaseTable.Missing();
    }

    private static PurchaseRow[] Reconcile(PurchaseRow[] totals, PurchaseRow[] deliveries, Remarks remarks)
    {
        var totalsOf = totals.ToLookup(row => row.Order.Component);
        var deliveriesOf = deliveries.ToLookup(row => row.Order.Component);
        var ids = totals.Concat(deliveries).Select(row => row.Order.Component).Distinct();
        return [.. ids.SelectMany(id => Choose(id, [.. totalsOf[id]], [.. deliveriesOf[id]], remarks))];
    }

    /// <summary>Returns the orders of one component.</summary>
    private static PurchaseRow[] Choose(string id, PurchaseRow[] totals, PurchaseRow[] deliveries, Remarks remarks)
    {
        double total = totals.Sum(row => row.Order.Quantity);
        double delivered = deliveries.Sum(row => row.Order.Quantity);
        if (PurchaseRow.AreSame(total, delivered))
        {
            return deliveries;
        }

        double? written = Written(totals, deliveries);
        string both = $"{Words.Quote(id)} has {Words.Number(total)} in the sheet {SheetNames.Purchases} "
            + $"and {Words.Number(delivered)} in the sheet {SheetNames.Orders}.";
        if (PurchaseRow.AreSame(total, written))
        {
            remarks.Warn(null, $"{both} {SheetNames.Orders} was edited, so it counts.");
            return deliveries;
        }

        if (PurchaseRow.AreSame(delivered, written))
        {
            string spread = deliveries.Length > 1 ? ", and each delivery changes in proportion" : "";
            remarks.Warn(null, $"{both} {SheetNames.Purchases} was edited, so it counts{spread}.");
            return delivered > 0 ? Scaled(deliveries, total, delivered) : totals;
        }

        string place = totals.Concat(deliveries).First().Quantity.Place;
        remarks.Problem("", place, $"{both} Make them agree, or delete one of the two sheets.");
        return [];
    }

    /// <summary>Returns the total that ato wrote for a component, or null if that cannot be told.</summary>
    private static double? Written(PurchaseRow[] totals, PurchaseRow[] deliveries) => totals switch
    {
        [{ Written: { } written }] => written,

        // All of ato's rows have a cost, so a component with none in either sheet is one that the planner added.
        _ when !totals.Concat(deliveries).Any(row => row.HasCost) => 0,
        _ => null,
    };

    /// <summary>Rounds the running total, so that the deliveries are whole units and still sum to the planner's figure.</summary>
    private static PurchaseRow[] Scaled(PurchaseRow[] deliveries, double total, double delivered)
    {
        var scaled = new PurchaseRow[deliveries.Length];
        double running = 0;
        double given = 0;
        foreach (var (k, row) in deliveries.Index())
        {
            running += row.Order.Quantity;
            double upTo = k == deliveries.Length - 1 ? total : Math.Min(total, Math.Round(total * running / delivered));
            scaled[k] = row with { Order = row.Order with { Quantity = upTo - given } };
            given = upTo;
        }

        return scaled;
    }
}
