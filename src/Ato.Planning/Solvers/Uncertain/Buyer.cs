using Ato.Planning.Seasons;

namespace Ato.Planning.Solvers.Uncertain;

/// <summary>Turns a coverage into orders, by the same rule as for known demand, and cuts it to the purchasing limits.</summary>
internal sealed class Buyer
{
    /// <summary>Each cut to the budget may bring further components down to their minimum order, so it can take a few.</summary>
    private const int MostBudgetCuts = 4;

    /// <summary>A cut aims this factor below the budget, so that rounding cannot leave it above.</summary>
    private const double JustInside = 1 - 1e-12;

    private readonly Season season;
    private readonly double[][]? fixedDeliveries;

    // For each component and period: the stock and open orders that have arrived, and the most that can have arrived in all.
    private readonly double[][] owned;
    private readonly double[][] mostSupply;

    /// <param name="fixedDeliveries">A planner's own orders. With them, a coverage only says how much is kept.</param>
    public Buyer(Season season, double[][]? fixedDeliveries = null)
    {
        this.season = season;
        this.fixedDeliveries = fixedDeliveries;
        owned = new double[season.Bills.Limited.Length][];
        mostSupply = new double[owned.Length][];
        foreach (var (k, timetable) in season.Bills.Pipelines)
        {
            var terms = season.Bills.Terms[k];
            owned[k] = new double[season.Periods.Length];
            mostSupply[k] = new double[season.Periods.Length];
            double ordered = 0;
            for (int period = 0; period < season.Periods.Length; period++)
            {
                ordered += fixedDeliveries?[k][period] ?? 0;
                double buyable = timetable.CanBeBoughtFor(period) ? terms.MostBought : 0;
                owned[k][period] = (period == 0 ? terms.OnHand : owned[k][period - 1]) + timetable.OpenOrdersIn(period);
                mostSupply[k][period] = owned[k][period] + (fixedDeliveries is null ? buyable : ordered);
            }
        }
    }

    /// <summary>A coverage that keeps all there is. It is finite only with fixed deliveries.</summary>
    public double[][] MostSupply => mostSupply;

    public bool OrdersAreFixed => fixedDeliveries is not null;

    /// <summary>The stock and the open orders that arrive within the season.</summary>
    public double Owned(int component) => owned[component][^1];

    /// <summary>
    /// Returns the coverage as the limits leave it, and its orders. Returns null if it cannot be brought within the budget.
    /// </summary>
    public (Coverage Coverage, Commitment Orders)? Buy(Coverage wanted)
    {
        var coverage = wanted with { Cover = [.. wanted.Cover.Select(Capped).Select(WithCustomerOrders)] };
        for (int cuts = 0; cuts <= MostBudgetCuts; cuts++)
        {
            double[][] deliveries = fixedDeliveries ?? [.. coverage.Cover.Select(DeliveriesFor)];
            double[] kept = Array.ConvertAll(coverage.Cover, cover => cover[^1]);
            var orders = new Commitment(coverage.SellUntil, deliveries, kept) { Rota = coverage.Rota };
            if (OrdersAreFixed || season.Family.Budget is not { } budget || orders.Spend(season) <= budget)
            {
                return (coverage, orders);
            }

            double flexible = orders.Deliveries.Zip(season.Bills.Terms, (own, t) => own.Sum() > t.MinOrder ? own.Sum() * t.Cost : 0).Sum();
            double factor = Math.Max(0, JustInside * (1 - ((orders.Spend(season) - budget) / flexible)));
            var less = coverage.Cover.Select((cover, k) => WithCustomerOrders(BuyingLess(cover, k, factor), k));
            coverage = coverage with { Cover = [.. less] };
        }

        return null;
    }

    private double[] Capped(double[] cover, int component)
    {
        for (int period = 0; period < cover.Length; period++)
        {
            if (cover[period] > mostSupply[component][period])
            {
                return [.. cover.Zip(mostSupply[component], Math.Min)];
            }
        }

        return cover;
    }

    private double[] WithCustomerOrders(double[] cover, int component) =>
        season.ReservedByEndOf(season.Bills.Limited[component]) is { } reserved ? [.. cover.Zip(reserved, Math.Max)] : cover;

    private double[] DeliveriesFor(double[] cover, int component)
    {
        double[] deliveries = new double[cover.Length];
        season.Bills.Pipelines[component].Timetable.Replenish(season.Bills.Terms[component], cover, trace: 0, deliveries);
        return deliveries;
    }

    private double[] BuyingLess(double[] cover, int component, double factor) =>
        [.. cover.Zip(owned[component], (units, own) => Math.Min(units, own + (factor * (units - own))))];
}
