using Ato.Planning.Demand;
using Ato.Planning.Families;

namespace Ato.Planning.Supply;

/// <summary>Cuts the season into periods, and places each component's deliveries and open orders among them.</summary>
internal sealed class Calendar
{
    /// <summary>A time that falls short of a period's start by this part of it is at that start but for rounding.</summary>
    private const double Rounding = 1e-11;

    private readonly double[] starts;
    private readonly double seasonEnd;

    // Most components share their schedule of deliveries with many others.
    private readonly Dictionary<DeliverySchedule, int?[]> schedules = [];

    public Calendar(Family family, DemandCurve demand, IEnumerable<double>? dates = null)
    {
        // A stretch with no customers is a period of its own, so that no solver has anything to decide in it.
        var steps = demand.StepStarts;
        var pauses = steps.Where((start, k) => k > 0 && (demand.RateAt(start) == 0) != (demand.RateAt(steps[k - 1]) == 0));
        starts = demand.IsFlat ? family.SupplyDates : [.. family.SupplyDates.Union(pauses).Order()];
        seasonEnd = family.HasCalendar ? family.LastSellingTime : double.PositiveInfinity;
        if (dates is not null)
        {
            double[] own = [.. dates.Where(time => !BeginsAPeriod(time)).Order()];
            starts = [.. starts.Concat(own.Where((time, k) => k == 0 || time > own[k - 1] * (1 + Rounding))).Order()];
        }
    }

    /// <summary>The number of periods.</summary>
    public int Count => starts.Length;

    public double StartOf(int period) => starts[period];

    public double EndOf(int period) => period + 1 < starts.Length ? starts[period + 1] : double.PositiveInfinity;

    public int PeriodAt(double time) => starts.Length == 1 ? 0 : Sorted.LastAtOrBefore(starts, time);

    /// <summary>
    /// Returns the period that begins with a launch or an arrival at this time, or <see cref="Count"/> if that is too late.
    /// </summary>
    public int PeriodOpenedAt(double time) => time > 0 && time >= seasonEnd * (1 - Rounding) ? Count : PeriodAt(time * (1 + Rounding));

    /// <summary>Whether a period begins at a time, or the season is over by then.</summary>
    public bool BeginsAPeriod(double time) =>
        PeriodOpenedAt(time) is var period && (period == Count || time <= starts[period] * (1 + Rounding));

    /// <summary>Returns what some orders bring as each period begins. One that is due after the season brings nothing.</summary>
    public double[] ByPeriod(IEnumerable<Arrival> orders)
    {
        double[] deliveries = new double[Count + 1];
        foreach (var (at, quantity) in orders)
        {
            deliveries[PeriodOpenedAt(at)] += quantity;
        }

        return deliveries[..Count];
    }

    /// <summary>Returns the deliveries that bring so much as each period begins.</summary>
    public Arrival[] ArrivalsOf(double[] byPeriod)
    {
        var arrivals = new Arrival[byPeriod.Count(units => units > 0)];
        int next = 0;
        for (int period = 0; next < arrivals.Length; period++)
        {
            if (byPeriod[period] > 0)
            {
                arrivals[next++] = new Arrival(starts[period], byPeriod[period]);
            }
        }

        return arrivals;
    }

    public SupplyTimetable TimetableOf(Component component)
    {
        double[] openOrders = component.OnOrder.Count == 0 ? [] : new double[Count + 1];
        foreach (var order in component.OnOrder)
        {
            openOrders[PeriodOpenedAt(order.At)] += order.Quantity;
        }

        return new SupplyTimetable(this, component, LastDeliveries(component.Schedule), openOrders);
    }

    /// <summary>Returns, for each period, the period that began with the last date of a new delivery, or null before the first.</summary>
    private int?[] LastDeliveries(DeliverySchedule schedule)
    {
        lock (schedules)
        {
            if (!schedules.TryGetValue(schedule, out int?[]? lastDeliveries))
            {
                lastDeliveries = schedules[schedule] = new int?[Count];
                for (int period = PeriodOpenedAt(schedule.First); period < Count; period++)
                {
                    lastDeliveries[period] = Math.Min(period, PeriodOpenedAt(schedule.LastBy(starts[period])));
                }
            }

            return lastDeliveries;
        }
    }
}
