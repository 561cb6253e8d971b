using System.Runtime.CompilerServices;
using Ato.Planning.Customers;
using Ato.Planning.Seasons;

namespace Ato.Planning.Solvers.Branching;

/// <summary>
/// What a box's branching decisions say of the sell-out times: a range for each, and the order of some twins. A product is forced
/// in before its earliest time, and is out after its latest.
/// </summary>
internal sealed class SellOutRanges
{
    // The positions that the branching decisions have touched.
    private readonly List<int> narrowed = [];

    private SellOutRanges(Season season)
    {
        Season = season;
        Earliest = [.. season.Earliest];
        Latest = [.. season.Latest];
    }

    public Season Season { get; }
    public double[] Earliest { get; }
    public double[] Latest { get; }

    /// <summary>The pairs of twins whose order is settled, with all the pairs that follow from them.</summary>
    public HashSet<(int First, int Second)> Precedence { get; } = [];

    /// <summary>Returns the ranges of the box that holds every plan.</summary>
    public static SellOutRanges Whole(Season season) => new(season);

    /// <summary>Returns null when no plan meets the decisions.</summary>
    public static SellOutRanges? Of(Season season, IReadOnlyList<BranchingDecision> decisions)
    {
        var ranges = new SellOutRanges(season);
        foreach (var decision in decisions)
        {
            ranges.Apply(decision);
        }

        foreach (var (first, second) in ranges.Precedence)
        {
            ranges.Earliest[second] = Math.Max(ranges.Earliest[second], ranges.Earliest[first]);
            ranges.Latest[first] = Math.Min(ranges.Latest[first], ranges.Latest[second]);
            if (first == second || !TwinTies.CanPrecede(season, first, second))
            {
                return null;
            }
        }

        return ranges.narrowed.Exists(position => ranges.Earliest[position] > ranges.Latest[position]) ? null : ranges;
    }

    /// <summary>Drops the times outside a range, which must overlap the product's own.</summary>
    /// <remarks><see cref="StillAllowed"/> knows only of branching decisions, so tightened ranges must inherit no phases.</remarks>
    public void Tighten(int position, double earliest, double latest)
    {
        Earliest[position] = Math.Clamp(earliest, Earliest[position], Latest[position]);
        Latest[position] = Math.Clamp(latest, Earliest[position], Latest[position]);
    }

    public bool IsStrictlyInside(int position, double time) => Earliest[position] < time && time < Latest[position];

    /// <summary>
    /// Returns the times within the season at which a period begins or some product's availability changes, in ascending order.
    /// </summary>
    public List<double> Breakpoints()
    {
        List<double> times = Season.Periods.Length == 1 ? [] : [.. Season.Periods.Skip(1).Select(period => period.Start)];
        for (int position = 1; position < Earliest.Length; position++)
        {
            if (Earliest[position] > 0)
            {
                times.Add(Earliest[position]);
            }

            if (Latest[position] > 0 && Latest[position] < Season.Horizon)
            {
                times.Add(Latest[position]);
            }
        }

        times.Sort();
        return times;
    }

    /// <summary>Returns the availability in a stretch that ends at this time and has no breakpoint inside it.</summary>
    public Availability Until(double end) => Restrict(allowedUntil: end, forcedUntil: end, Season.PeriodBefore(end));

    /// <summary>Returns an availability that allows every offer which is allowed at some moment from start to end, both included.</summary>
    public Availability Throughout(double start, double end, Period period) =>
        Restrict(allowedUntil: start, forcedUntil: Math.BitIncrement(end), period);

    /// <summary>
    /// Returns the part of an ancestor's phase in which its offer is still allowed, and so still the best. It may be empty.
    /// </summary>
    public Phase StillAllowed(Phase phase)
    {
        var (start, end, offer) = phase;
        var period = Season.PeriodAt(start);
        foreach (int position in narrowed)
        {
            if (Latest[position] < end && offer.Sells(position))
            {
                end = Latest[position];
            }

            if (Earliest[position] > start && period.IsReady(position) && offer.Withholds(Season.Customers, position))
            {
                start = Earliest[position];
            }
        }

        foreach (var (first, second) in Precedence)
        {
            if (Earliest[first] > start && period.IsReady(first) && offer.Sells(second))
            {
                start = Earliest[first];
            }
        }

        return new Phase(start, end, offer);
    }

    /// <summary>Changes times within the ranges so that twins are sold in the settled order.</summary>
    public void PutTwinsInOrder(double[] sellUntil)
    {
        if (Precedence.Count == 0)
        {
            return;
        }

        foreach (var (first, second) in Precedence)
        {
            sellUntil[second] = Math.Max(sellUntil[second], sellUntil[first]);
        }

        TwinTies.Separate(Season, sellUntil, position => Precedence.Count(pair => pair.Second == position));
    }

    /// <summary>A product that may run out of a part is never forced in, since a real plan could be without it too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Availability Restrict(double allowedUntil, double forcedUntil, Period period)
    {
        // The loop has no branch, since in a narrowed box no processor could foresee which products are forced.
        double[] earliest = Earliest;
        double[] latest = Latest;
        var readiness = period.Readiness;
        bool[] isAllowed = new bool[latest.Length];
        Span<int> forced = stackalloc int[latest.Length];
        int forcedCount = 0;
        for (int position = 0; position < latest.Length; position++)
        {
            isAllowed[position] = (latest[position] >= allowedUntil) & (readiness[position] != Readiness.Closed);
            forced[forcedCount] = position;
            forcedCount += (position > 0) & (earliest[position] >= forcedUntil) & (readiness[position] == Readiness.Ready) ? 1 : 0;
        }

        // A twin cannot sell while one that precedes it must be in stock.
        foreach (var (first, second) in Precedence)
        {
            isAllowed[second] &= Earliest[first] < forcedUntil || !period.IsReady(first);
        }

        return Season.Customers.Restrict(isAllowed, forced[..forcedCount]);
    }

    private void Apply(BranchingDecision decision)
    {
        int position = decision.Index;
        switch (decision.Kind)
        {
            case BranchingKind.EndsBy:
                Latest[position] = Math.Min(Latest[position], decision.Time);
                Narrow(position);
                break;
            case BranchingKind.LastsUntil:
                Earliest[position] = Math.Max(Earliest[position], decision.Time);
                Narrow(position);
                break;
            case BranchingKind.Precedes:
                int[] before = [position, .. Precedence.Where(pair => pair.Second == position).Select(pair => pair.First)];
                int[] after = [decision.Other, .. Precedence.Where(pair => pair.First == decision.Other).Select(pair => pair.Second)];
                Precedence.UnionWith(before.SelectMany(first => after.Select(second => (first, second))));
                Narrow(position);
                Narrow(decision.Other);
                break;
        }
    }

    private void Narrow(int position)
    {
        if (!narrowed.Contains(position))
        {
            narrowed.Add(position);
        }
    }
}
