using Ato.Planning.Customers;
using Ato.Planning.Demand;
using Ato.Planning.Seasons;
using Ato.Planning.Solvers.Running;

namespace Ato.Planning.Solvers.Purchasing;

/// <summary>
/// One step of a polish: the linear programme for the best sell-out times near given ones, in the same order. Within an order, and
/// between two dates of the calendar, the use of components is linear in the times. So the step keeps to the limits exactly, and only
/// the holding cost is approximated.
/// </summary>
internal sealed class PolishStep
{
    /// <summary>The penalty for passing a limit is so high that the programme does so only if it must.</summary>
    private const double Penalty = 1e3;

    /// <summary>This part of each limit is held back, which is more than the simplex's rounding and far less than a proof's gap.</summary>
    private const double Safety = 1e-11;

    /// <summary>Times that the programme ties come back apart by up to this part of the horizon, and are tied again.</summary>
    private const double TieRounding = 1e-13;

    private readonly LimitModel model;
    private readonly Season season;
    private readonly PurchaseBounds bounds;
    private readonly int[] order;
    private readonly CostedSales sales;

    // The times at which a period or a step of demand begins.
    private readonly double[] dates;

    // By period, and then by place in the order: the shares that a product adds and takes beside the products that outlast it.
    private readonly Share[][]?[] contributions;

    /// <param name="order">The offered positions, from the last to sell out to the first.</param>
    public PolishStep(LimitModel model, PurchaseBounds bounds, int[] order)
    {
        this.model = model;
        this.bounds = bounds;
        this.order = order;
        season = model.Season;
        sales = new CostedSales(season);
        dates = [.. season.Periods.Select(period => period.Start).Union(season.Demand.StepStarts).Order()];
        contributions = new Share[season.Periods.Length][][];
    }

    /// <summary>Returns the best times within a radius of the given ones.</summary>
    /// <param name="step">Counts the steps. A time that stands on a date may move only one way in a step, and this varies which.</param>
    public double[] From(double[] times, double radius, int step, Deadline deadline)
    {
        // Each variable is a time's rise above the low end of its range, in horizons. The low ends are themselves in order.
        int count = order.Length;
        double[] low = new double[count];
        double[] room = new double[count];
        double[] pieceStarts = new double[count];
        for (int k = count - 1; k >= 0; k--)
        {
            var (start, end) = PieceAround(times[k], looksBack: ((step + ((step / 2) * Array.IndexOf(times, times[k]))) & 1) != 0);
            pieceStarts[k] = start;
            low[k] = Math.Max(Math.Max(season.Earliest[order[k]], times[k] - radius), Math.Max(start, k + 1 < count ? low[k + 1] : 0));
            room[k] = Math.Max(0, Math.Min(Math.Min(season.Latest[order[k]], times[k] + radius), end) - low[k]);
        }

        // Row k keeps time k within its range, and row count + k keeps it no earlier than the next.
        var leads = Enumerable.Range(0, count - 1).Select(k => low[k] - low[k + 1]);
        double[] ownLimits = [.. room.Concat(leads).Select(length => length / season.Horizon)];
        var programme = new PurchaseProgramme(model, bounds, UseUntil(low), ownLimits, Penalty, Safety);
        int[] variables = [.. times.Select((time, k) => programme.AddVariable(PerHorizon(k, time, pieceStarts[k]), OwnEntries(k)))];
        programme.Solve(deadline);

        double[] moved = new double[count];
        for (int k = 0; k < count; k++)
        {
            double time = low[k] + Rise(programme.Value(variables[k]) * season.Horizon);
            bool isTied = k > 0 && time > moved[k - 1] - (TieRounding * season.Horizon);
            moved[k] = Math.Clamp(isTied ? moved[k - 1] : SnapToDate(time), season.Earliest[order[k]], season.Latest[order[k]]);
        }

        return moved;
    }

    private double Rise(double found) => found > TieRounding * season.Horizon ? found : 0;

    private double SnapToDate(double time)
    {
        double rounding = TieRounding * season.Horizon;
        double date = dates[Sorted.LastAtOrBefore(dates, time + rounding)];
        return date >= time - rounding ? date : time;
    }

    /// <summary>Returns the dates on either side of a time.</summary>
    private (double Start, double End) PieceAround(double time, bool looksBack)
    {
        int piece = Sorted.LastAtOrBefore(dates, looksBack ? Math.BitDecrement(time) : time);
        return (dates[piece], piece + 1 < dates.Length ? dates[piece + 1] : double.PositiveInfinity);
    }

    private ResourceUse UseUntil(double[] times)
    {
        sales.Clear();
        foreach (var period in season.Periods.TakeWhile(period => period.Start < times[0]))
        {
            for (int k = 0; k < order.Length && times[k] > period.Start; k++)
            {
                foreach (var (position, fraction) in ContributionsIn(period)[k])
                {
                    sales.Add(position, fraction, period.Start, Math.Min(period.End, times[k]), period);
                }
            }
        }

        return UseOfSales();
    }

    /// <summary>What a product would add by staying for one more horizon, at the rate at which it adds at this time.</summary>
    private ResourceUse PerHorizon(int k, double time, double pieceStart)
    {
        var period = season.PeriodAt(pieceStart);
        sales.Clear();
        foreach (var (position, fraction) in ContributionsIn(period)[k])
        {
            sales.AddAt(position, fraction * season.Demand.RateAt(pieceStart) * season.Horizon, time, period);
        }

        return UseOfSales();
    }

    private ResourceUse UseOfSales()
    {
        var use = new ResourceUse.Builder(model.Count);
        model.AddUse(sales, use);
        return use.Build();
    }

    /// <summary>Withdraws the products one by one, and notes how each withdrawal changes the shares.</summary>
    private Share[][] ContributionsIn(Period period)
    {
        if (contributions[period.Index] is { } known)
        {
            return known;
        }

        bool[] isOnSale = new bool[season.Count + 1];
        double[] ranks = new double[season.Count + 1];
        foreach (var (k, position) in order.Index())
        {
            isOnSale[position] = !period.IsClosed(position);
            ranks[position] = -k;
        }

        var shelf = season.Customers.NewShelf();
        double[] shares = new double[season.Count + 1];
        _ = Lost(shelf.Fill(isOnSale, ranks), shares);
        var found = new Share[order.Length][];
        for (int k = order.Length - 1; k >= 0; k--)
        {
            found[k] = Lost(shelf.Withdraw(order[k]), shares);
        }

        return contributions[period.Index] = found;
    }

    /// <summary>Takes in new shares, and returns how much each has fallen.</summary>
    private static Share[] Lost(ReadOnlySpan<Share> changes, double[] shares)
    {
        var lost = new Share[changes.Length];
        for (int k = 0; k < changes.Length; k++)
        {
            var (position, fraction) = changes[k];
            lost[k] = new Share(position, shares[position] - fraction);
            shares[position] = fraction;
        }

        return lost;
    }

    private IEnumerable<(int Row, double Value)> OwnEntries(int k)
    {
        yield return (k, 1);
        if (k + 1 < order.Length)
        {
            yield return (order.Length + k, -1);
        }

        if (k > 0)
        {
            yield return (order.Length + k - 1, 1);
        }
    }
}
