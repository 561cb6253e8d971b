using Ato.Planning.Demand;
using Ato.Planning.Seasons;
using Ato.Planning.Supply;

namespace Ato.Planning.Plans;

/// <summary>A plan's orders as they go to the suppliers, and what they earn.</summary>
/// <param name="Orders">For each component, one order for each of the plan's deliveries. Some may be 0.</param>
/// <param name="Units">What each position sells with these orders.</param>
internal sealed record PlacedOrders(Arrival[][] Orders, double[] Units, double Profit)
{
    /// <summary>Orders for known demand are rounded to whole packs. Any others were decided just as they are placed.</summary>
    public static PlacedOrders Of(SeasonRecord record)
    {
        var exact = record.Decisions;
        if (exact.Kept is not null)
        {
            return new PlacedOrders(exact.Orders, record.Units, record.Account.Profit);
        }

        var season = record.Season;
        var rounding = new PackRounding(
            season.Family,
            Array.ConvertAll(exact.Orders, own => Array.ConvertAll(own, delivery => delivery.Quantity)),
            [.. record.Purchases.Select(purchase => purchase.Use)],
            () => season.KitsFor(record.SellUntil, record.Units));
        var rounded = exact with { Orders = [.. exact.Orders.Zip(rounding.Deliveries(), WithQuantities)] };

        // Orders that are only rounded up sell just what the plan does.
        bool isShort = record.Purchases.Zip(rounding.Totals, IsShort).Any(own => own);
        var sales = isShort
            ? new Player(Season.WithFixedOrders(season.Family)).Play(new FixedPlan(rounded), SeasonDraw.Forecast).Sales
            : record.Sales;
        return new PlacedOrders(rounded.Orders, sales.Units, new Ledger(season).Settle(rounded, sales).Profit);

        static Arrival[] WithQuantities(Arrival[] deliveries, double[] quantities) =>
            [.. deliveries.Zip(quantities, (delivery, quantity) => delivery with { Quantity = quantity })];
    }

    public static bool IsShort(Purchase purchase, double order) => order < purchase.Buy * (1 - PurchaseTerms.Rounding);

    public double TotalOf(int component) => Orders[component].Sum(order => order.Quantity);
}
