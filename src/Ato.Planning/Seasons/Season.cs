using Ato.Planning.Customers;
using Ato.Planning.Demand;
using Ato.Planning.Supply;

namespace Ato.Planning.Seasons;

/// <summary>
/// The terms on which a family sells: its customers, its demand over time, its periods with their margins, and the range of each
/// sell-out time. The player and the solvers read all of these from here. Arrays go by position in the lineup.
/// </summary>
internal sealed class Season
{
    private readonly Dictionary<Component, double[]> reserved = [];

    /// <summary>Makes the season of a plan for known demand, in which a part runs out only before any delivery of it can come.</summary>
    /// <param name="dates">Further times at which a period begins.</param>
    public Season(Family family, IEnumerable<double>? dates = null)
        : this(family, isLimitedToOrders: false, dates)
    {
    }

    private Season(Family family, bool isLimitedToOrders, IEnumerable<double>? dates)
    {
        IsLimitedToOrders = isLimitedToOrders;
        Family = family;
        Customers = ChoiceModel.Of(family);
        Lineup = Customers.Lineup;
        Demand = new DemandCurve(family);
        Backlog = new Backlog(Lineup);

        // Against a capacity, demand must be steady within each period.
        Calendar = new Calendar(family, Demand, family.Capacity is null ? dates : [.. dates ?? [], .. Demand.StepStarts, .. Backlog.Dates]);
        Prices = Lineup.Column(product => product.Price);
        FixedCosts = Lineup.Column(product => product.FixedCost);
        Bills = new Bills(Lineup, Calendar, isLimitedToOrders);
        Periods = new PeriodBuilder(Customers, Prices, Demand, Calendar, Backlog).Build();
        Holding = Periods[0].Margins.Holding;
        Earliest = Lineup.Column(product => product.MinDuration);
        Horizon = FindHorizon();
        Latest = Lineup.Column(product => Math.Min(product.MaxDuration, Horizon));
        Latest[0] = Horizon;
        ReserveForCustomerOrders();
    }

    /// <summary>Whether there is only what has been ordered, so that any part can run out.</summary>
    public bool IsLimitedToOrders { get; }

    public Family Family { get; }
    public ChoiceModel Customers { get; }
    public Lineup Lineup { get; }
    public DemandCurve Demand { get; }
    public Calendar Calendar { get; }
    public Bills Bills { get; }

    public Backlog Backlog { get; }

    public Ledger Ledger => field ??= new Ledger(this);

    /// <summary>The periods in order. The last has no end.</summary>
    public Period[] Periods { get; }

    /// <summary>The number of products.</summary>
    public int Count => Lineup.Count;

    public double[] Prices { get; }
    public double[] FixedCosts { get; }

    /// <summary>The holding rates h, which are the same in every period.</summary>
    public double[] Holding { get; }

    /// <summary>The earliest that each product may sell out.</summary>
    public double[] Earliest { get; }

    /// <summary>The latest that each product may sell out, cut at the horizon.</summary>
    public double[] Latest { get; }

    /// <summary>The time after which no sale earns anything and no product must stay. Some best plan ends by then.</summary>
    public double Horizon { get; }

    /// <summary>The periods that begin before the horizon, each with its end cut at the horizon.</summary>
    public IEnumerable<(Period Period, double End)> PeriodsInPlay =>
        Periods.TakeWhile(period => period.Start < Horizon).Select(period => (period, Math.Min(period.End, Horizon)));

    /// <summary>Returns the season in which there is only what has been ordered.</summary>
    /// <param name="dates">Further times at which a period begins, for orders and reviews that are not on the family's own dates.</param>
    public static Season LimitedToOrders(Family family, IEnumerable<double>? dates = null) => new(family, isLimitedToOrders: true, dates);

    /// <summary>Returns the period in which the moments just after a time lie.</summary>
    public Period PeriodAt(double time) => Periods[Calendar.PeriodAt(time)];

    /// <summary>Returns the period in which the moments just before a time lie.</summary>
    public Period PeriodBefore(double time) => PeriodAt(Math.BitDecrement(time));

    /// <summary>Returns the index of the period from whose supply a shipment takes its parts.</summary>
    public int PeriodOf(Shipment shipment) => Math.Min(Calendar.PeriodOpenedAt(shipment.At), Periods.Length - 1);

    /// <summary>Returns what the customer orders use of a component up to the end of each period, or null if they use none.</summary>
    public double[]? ReservedByEndOf(Component component) => reserved.Count == 0 ? null : reserved.GetValueOrDefault(component);

    /// <summary>Returns the last time at which a sale of a product can earn anything, or 0 if none ever can.</summary>
    public double LastEarningTime(int position)
    {
        double maxDuration = Lineup[position].MaxDuration;
        for (int index = Periods.Length - 1; index >= 0; index--)
        {
            var period = Periods[index];
            double marginIsGone = period.BestMargins[position] > 0 ? period.BestMargins[position] / Holding[position] : 0;
            double end = Math.Min(Math.Min(period.End, maxDuration), marginIsGone);
            if (end > period.Start && !period.IsClosed(position))
            {
                return end;
            }
        }

        return 0;
    }

    /// <summary>Returns the kits that some sales take, for the rounding to packs.</summary>
    public Kits[] KitsFor(double[] sellUntil, double[] units)
    {
        return [.. Lineup.Positions.Where(position => units[position] > 0).Select(KitsOf)];

        Kits KitsOf(int position)
        {
            double end = sellUntil[position];
            double ordered = Backlog.Units[position];
            double lastWorth = PeriodBefore(end).Margins.Of(position).At(end) + Lineup[position].UnitCost;
            double forced = Earliest[position] > 0 ? Demand.Customers(0, Earliest[position]) / Demand.Customers(0, end) : 0;
            return new Kits(Bills.AllParts[position], units[position], lastWorth, ordered + (forced * (units[position] - ordered)));
        }
    }

    private void ReserveForCustomerOrders()
    {
        foreach (var shipment in Backlog.Shipments)
        {
            int first = PeriodOf(shipment);
            foreach (var (component, count) in shipment.Order.Product.Parts)
            {
                double[] own = reserved[component] = reserved.GetValueOrDefault(component) ?? new double[Periods.Length];
                for (int period = first; period < own.Length; period++)
                {
                    own[period] += count * shipment.Units;
                }
            }
        }
    }

    private double FindHorizon()
    {
        double horizon = 0;
        for (int position = 1; position <= Count; position++)
        {
            horizon = Math.Max(horizon, Earliest[position]);
            if (Customers.ShareAlone(position) > 0 || Family.Promotions.Count > 0)
            {
                horizon = Math.Max(horizon, LastEarningTime(position));
            }
        }

        return horizon;
    }
}
