using Ato.Planning.Seasons;
using Ato.Planning.Supply;

namespace Ato.Planning.Plans;

/// <summary>Turns a season's purchases into what is sent out: each delivery in whole packs, with the day by which to order it.</summary>
internal static class OrderList
{
    public static PlannedComponent[] Components(SeasonRecord record, PlacedOrders placed) =>
        [.. record.Purchases.Select((purchase, k) => Line(record.Season.Family, purchase, placed.Orders[k], record.Decisions.Kept?[k]))];

    /// <summary>Returns the totals in order of supplier, with the components that name none last. Returns null if none names one.</summary>
    public static SupplierTotal[]? Suppliers(IReadOnlyList<PlannedComponent> components)
    {
        if (components.All(component => component.Supplier is null))
        {
            return null;
        }

        return
        [
            .. components.Where(component => component.Order > 0)
                .GroupBy(component => component.Supplier, StringComparer.Ordinal)
                .OrderBy(own => own.Key is null)
                .ThenBy(own => own.Key, StringComparer.OrdinalIgnoreCase)
                .Select(own => new SupplierTotal(
                    own.Key, own.Sum(c => c.Deliveries!.Count(delivery => delivery.Order > 0)), own.Sum(c => c.OrderSpend))),
        ];
    }

    private static PlannedComponent Line(Family family, Purchase purchase, Arrival[] orders, double? kept)
    {
        var component = purchase.Component;
        double order = orders.Sum(own => own.Quantity);
        double spend = Ledger.CostOf(component, purchase.Buy);
        return new PlannedComponent(component.Id, purchase.Use, purchase.Buy, order, spend, Ledger.CostOf(component, order))
        {
            Supplier = component.Supplier,
            Keep = kept,
            Deliveries = [.. purchase.Deliveries.Zip(orders, (exact, placed) => Delivery(family, component, exact, placed.Quantity))],
        };
    }

    private static PlannedDelivery Delivery(Family family, Component component, Arrival arrival, double order)
    {
        double orderBy = arrival.At - component.LeadTime;
        return new PlannedDelivery(orderBy, arrival.At, arrival.Quantity, order, Ledger.CostOf(component, order))
        {
            OrderByDate = family.DateAt(orderBy),
            Date = family.DateAt(arrival.At),
            IsDueToday = family.Clock.IsByToday(orderBy),
        };
    }
}
