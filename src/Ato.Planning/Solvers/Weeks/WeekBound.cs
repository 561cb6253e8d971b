using Ato.Planning.Customers;
using Ato.Planning.Seasons;
using Ato.Planning.Solvers.Running;
using Ato.Planning.Supply;

namespace Ato.Planning.Solvers.Weeks;

/// <summary>
/// A profit that no plan passes, by Lagrangian relaxation (Geoffrion, 1974). At any shadow prices, a seller who pays them for parts and
/// work, and a buyer who is paid them, earn together at least as much as any plan. Each of the two is easy to solve.
/// </summary>
/// <remarks>
/// The bound holds for plans that change their offer at any instant, and not only for the programme's. Within a period the best offer's
/// rate is convex in time, so the trapezoid between its two ends lies above it.
/// </remarks>
internal sealed class WeekBound
{
    private readonly Season season;
    private readonly BestOffers offers;
    private readonly (Period Period, double End)[] periods;
    private readonly SupplyTimetable[] timetables;

    // By position: the potential customers who come while it can be on sale, and the most of them that can buy it.
    private readonly double[] mostCustomers;
    private readonly double[] mostSales;

    public WeekBound(WeekGrid grid, BestOffers offers)
    {
        season = grid.Season;
        this.offers = offers;
        double end = double.IsFinite(season.Family.LastSellingTime) ? season.Family.LastSellingTime : grid.End;
        periods = [.. season.Periods.TakeWhile(period => period.Start < end).Select(period => (period, Math.Min(period.End, end)))];
        timetables = [.. season.Family.Components.Select(season.Calendar.TimetableOf)];
        mostCustomers = new double[season.Count + 1];
        mostSales = new double[season.Count + 1];
        foreach (var (period, periodEnd) in periods)
        {
            double customers = season.Demand.Customers(period.Start, periodEnd);
            foreach (int position in season.Lineup.Positions.Where(own => season.FixedCosts[own] > 0 && CanSell(own, period)))
            {
                mostCustomers[position] += customers;
                mostSales[position] += customers * period.Customers.ShareAlone(position);
            }
        }
    }

    /// <summary>Returns a product's fixed cost, spread over the most that it can sell.</summary>
    public double LeastFixedCostOfASale(int position) => mostSales[position] > 0 ? season.FixedCosts[position] / mostSales[position] : 0;

    /// <summary>Returns the prices at which nothing is scarce: each part is worth what a new one costs.</summary>
    public ShadowPrices PlainPrices()
    {
        var parts = season.Family.Components.Zip(timetables, (component, timetable) =>
            Array.ConvertAll(season.Periods, period => component.Cost - timetable.HoldingSaved(timetable.LastDelivery(period.Index) ?? 0)));
        return new ShadowPrices([.. parts], new double[season.Periods.Length], Budget: 0);
    }

    /// <summary>Returns what a sale of each position earns at time 0 in a period, after paying the shadow prices.</summary>
    public double[] MarginsIn(Period period, ShadowPrices prices)
    {
        double[] margins = new double[season.Count + 1];
        for (int position = 1; position < margins.Length; position++)
        {
            var product = season.Lineup[position];
            margins[position] = period.Prices[position] - product.AssemblyCost - (product.Work * prices.Work[period.Index]);
            foreach (var (component, count) in season.Bills.AllParts[position])
            {
                margins[position] -= count * prices.Parts[component][period.Index];
            }
        }

        return margins;
    }

    /// <summary>Returns the bound on all plans that keep to some choices.</summary>
    /// <param name="isQuick">Whether to do without the search for best offers. The bound is then looser.</param>
    public double At(ShadowPrices given, Choices choices, Deadline deadline, bool isQuick = false)
    {
        var prices = given with { Parts = [.. given.Parts.Select((own, k) => WithoutEndlessGain(k, own, given.Budget, choices))] };
        double buyer = prices.Parts.Select((own, k) => ValueOfSupply(k, own, prices.Budget, choices)).Sum();
        double limits = (prices.Budget * (season.Family.Budget ?? 0)) + periods.Sum(own => ValueOfCapacity(own.Period, own.End, prices));
        double fixedCosts = choices.Offered.Where(own => own.Value).Sum(own => season.FixedCosts[own.Key]);
        return buyer + limits + ValueOfOrders(prices) + ValueOfSales(prices, choices, deadline, isQuick) - fixedCosts;
    }

    private bool CanSell(int position, Period period) => !period.IsClosed(position) && season.Lineup[position].MaxDuration > period.Start;

    /// <summary>A part that can be bought without end must not be worth more than it costs.</summary>
    private double[] WithoutEndlessGain(int k, double[] prices, double budgetPrice, Choices choices)
    {
        var terms = PurchaseTerms.Of(season.Family.Components[k]);
        if (double.IsFinite(choices.PurchaseOf(k, terms).Most))
        {
            return prices;
        }

        double cost = (1 + budgetPrice) * terms.Cost;
        return [.. prices.Select(Capped)];

        double Capped(double price, int period) =>
            LastDelivery(k, period, choices) is { } last ? Math.Min(price, cost - Saved(k, last)) : price;
    }

    private int? LastDelivery(int k, int period, Choices choices) =>
        choices.DatesOf(k) is var (first, last) && timetables[k].LastDelivery(period) is { } own && own >= first
            ? Math.Min(own, last)
            : null;

    private double Saved(int k, int period) => timetables[k].HoldingSaved(period);

    /// <summary>Each lot goes where it is worth most, or is sold off. The buyer buys all or the least, as that pays or does not.</summary>
    private double ValueOfSupply(int k, double[] prices, double budgetPrice, Choices choices)
    {
        var terms = PurchaseTerms.Of(season.Family.Components[k]);
        double value = terms.StockValue;
        double bestLater = double.NegativeInfinity;
        double bestNew = terms.Salvage;
        for (int period = prices.Length - 1; period >= 0; period--)
        {
            bestLater = Math.Max(bestLater, prices[period]);
            double lot = timetables[k].OpenOrdersIn(period) + (period == 0 ? terms.OnHand : 0);
            value += lot * Math.Max(0, bestLater + Saved(k, period) - terms.Salvage);
            bestNew = LastDelivery(k, period, choices) is { } last ? Math.Max(bestNew, prices[period] + Saved(k, last)) : bestNew;
        }

        var (least, most) = choices.PurchaseOf(k, terms);
        double gain = bestNew - ((1 + budgetPrice) * terms.Cost);
        return value + (gain * (gain > 0 && double.IsFinite(most) ? most : least));
    }

    private static double ValueOfCapacity(Period period, double end, ShadowPrices prices) =>
        prices.Work[period.Index] > 0 ? prices.Work[period.Index] * period.Capacity * (end - period.Start) : 0;

    private double ValueOfOrders(ShadowPrices prices) => season.Backlog.Shipments.Sum(shipment =>
    {
        var product = shipment.Order.Product;
        int period = season.PeriodOf(shipment);
        double parts = season.Bills.AllParts[shipment.Position].Sum(part => part.Count * prices.Parts[part.Component][period]);
        return shipment.Units * (shipment.Order.Price - product.AssemblyCost - (product.Holding * shipment.At) - parts);
    });

    /// <summary>A fixed cost that is still open is spread over the customers who could meet the product. No plan pays less.</summary>
    private double ValueOfSales(ShadowPrices prices, Choices choices, Deadline deadline, bool isQuick)
    {
        Rate[] open = [.. mostCustomers.Select((customers, position) =>
            new Rate(customers > 0 && !choices.Offered.ContainsKey(position) ? season.FixedCosts[position] / customers : 0, 0))];
        var fixedCosts = Array.Exists(open, cost => cost.Initial > 0) ? open : null;
        double value = 0;
        foreach (var (period, end) in periods)
        {
            bool[] isAllowed = [false, .. season.Lineup.Positions.Select(own => CanSell(own, period) && !choices.IsLeftOut(own))];

            // Where assembly may be full, any customer may be turned away, so no product has to sell.
            int[] forced = double.IsFinite(period.Capacity)
                ? []
                : [.. season.Lineup.Positions.Where(own => season.Earliest[own] >= end && period.IsReady(own))];
            var margins = new Margins(MarginsIn(period, prices), season.Holding, fixedCosts);
            var line = (isQuick ? null : offers.Chord(period.Customers, margins, isAllowed, forced, period.Start, end, deadline))
                ?? BestOffers.QuickChord(period.Customers, margins, isAllowed, period.Start, end);
            value += season.Demand.Total(line, period.Start, end);
        }

        return value;
    }
}
