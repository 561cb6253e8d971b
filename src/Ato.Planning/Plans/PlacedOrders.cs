using Ato.Planning.Demand;
using Ato.Planning.Seasons;
using Ato.Planning.Supply;

namespace Ato.Planning.Plans;

/// <summary>A plan's orders as they go to the suppliers, and what they earn.</summary>
/// <param name="Orders">For each component, one order for each of the plan's deliveries. Some may be 0.</param>
/// <param name="Units">What each position sells with these orders.</param>
/// <param name="AreCut">Whether a limit has left some order short of the plan's need.</param>
internal sealed record PlacedOrders(Arrival[][] Orders, double[] Units, double Profit, bool AreCut = false)
{
    /// <summary>Orders for known demand are rounded to whole packs. Any others were decided just as they are placed.</summary>
    public static PlacedOrders Of(SeasonRecord record)
    {
        var exact = record.Decisions;
        if (!exact.IsForKnownDemand)
        {
            return new PlacedOrders(exact.Orders, record.Units, record.Account.Profit);
        }

        var season = record.Season;
        var rounding = new PackRounding(
            season.Family,
            Array.ConvertAll(exact.Orders, own => Array.ConvertAll(own, delivery => delivery.Quantity)),
            [.. record.Purchases.Select(purchase => purchase.Use)],
            () => season.KitsFor(record.SellUntil, record.Units));
        double[][] quantities = rounding.Deliveries();
        var orders = new Arrival[quantities.Length][];
        bool areCut = false;
        for (int k = 0; k < orders.Length; k++)
        {
            orders[k] = WithQuantities(exact.Orders[k], quantities[k]);
            areCut |= IsShort(record.Purchases[k], rounding.Totals[k]);
        }

        // Orders that are only rounded up sell just what the plan does.
        var rounded = exact with { Orders = orders };
        var sales = areCut
            ? new Player(Season.LimitedToOrders(season.Family)).Play(new FixedPlan(rounded), SeasonDraw.Forecast).Sales
            : record.Sales;
        return new PlacedOrders(orders, sales.Units, season.Ledger.Settle(rounded, sales).Profit, areCut);
    }

    public static bool IsShort(Purchase purchase, double order) => order < purchase.Buy * (1 - PurchaseTerms.Rounding);

    public double TotalOf(int component) => Orders[component].Sum(order => order.Quantity);

    private static Arrival[] WithQuantities(Arrival[] deliveries, double[] quantities)
    {
        Arrival[] orders = [.. deliveries];
        for (int index = 0; index < orders.Length; index++)
        {
            orders[index] = orders[index] with { Quantity = quantities[index] };
        }

        return orders;
    }
}
