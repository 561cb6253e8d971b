using System.Runtime.CompilerServices;
using Ato.Planning.Customers;
using Ato.Planning.Seasons;
using Ato.Planning.Solvers.Running;

namespace Ato.Planning.Solvers.Branching;

/// <summary>
/// Narrows a box by iterated dominance. A sell-out time is dropped if another time for the same product earns as much, whatever the other
/// products do within their ranges. Narrower ranges leave less in doubt, so the next sweep drops more. A best plan stays in the box.
/// </summary>
/// <remarks>
/// Where each product wins a few customers from all the others, hundreds can be withheld and sold later, and branching on each would
/// never end. This settles all but the few that are nearly a tie. It holds only where no purchasing limit links the products.
/// </remarks>
internal sealed class Dominance(Season season, EntryBounds bounds)
{
    /// <summary>The season is cut evenly into this many cells, and further at the ends of the ranges.</summary>
    private const int EvenCells = 16;

    /// <summary>When sweeps stop paying, this many times more of the ranges' ends are used to cut cells.</summary>
    private const int Refinement = 4;

    /// <summary>A sweep pays if it leaves at most this part of the doubt.</summary>
    private const double Paying = 0.95;

    /// <summary>No sweep is refined past this many undecided products, summed over its cells: a few tenths of a second.</summary>
    private const long MostWork = 400_000;

    /// <summary>Ranges whose widths come to less than this much doubt are as good as points.</summary>
    private const double NoDoubt = 1e-3;

    private readonly EntryRange[] entries = new EntryRange[season.Count];
    private readonly int[] undecided = new int[season.Count];
    private readonly Tail[] leastTails = new Tail[season.Count + 1];
    private readonly Tail[] mostTails = new Tail[season.Count + 1];
    private readonly Dilemma[] dilemmas = new Dilemma[season.Count + 1];

    /// <summary>Narrows the ranges in place, until that stops paying or time runs out.</summary>
    public void Narrow(SellOutRanges ranges, Deadline deadline)
    {
        Array.Clear(dilemmas);
        int cuts = EvenCells;
        double doubt = DoubtIn(ranges);
        while (doubt > NoDoubt && !deadline.IsOver)
        {
            double[] breakpoints = [.. ranges.Breakpoints().Distinct()];
            long work = Sweep(ranges, CellEdges(breakpoints, cuts));
            double left = DoubtIn(ranges);
            if (left > Paying * doubt)
            {
                if (cuts >= breakpoints.Length || work * Refinement > MostWork)
                {
                    return;
                }

                cuts *= Refinement;
            }

            doubt = left;
        }
    }

    /// <summary>
    /// Returns the branch on the product that is surest to be withheld and sold later, and about how far all such products lift the
    /// relaxation above the box's best plan. It reads the last sweep, and returns null if that found none.
    /// </summary>
    public (BranchingDecision[] Branch, double Excess)? SureConflicts(SellOutRanges ranges)
    {
        int[] torn = [.. season.Lineup.Positions.Where(p => dilemmas[p].Stake > 0 && ranges.IsStrictlyInside(p, dilemmas[p].Turn))];
        if (torn.Length == 0)
        {
            return null;
        }

        int worst = torn.MaxBy(position => dilemmas[position].Stake);
        double turn = dilemmas[worst].Turn;
        BranchingDecision[] branch = [new(BranchingKind.EndsBy, worst, turn), new(BranchingKind.LastsUntil, worst, turn)];
        return (branch, torn.Sum(position => dilemmas[position].Stake));
    }

    /// <summary>Sums the square roots of the ranges' relative widths, so that many narrow ones count beside a few wide ones.</summary>
    private double DoubtIn(SellOutRanges ranges)
    {
        double doubt = 0;
        for (int position = 1; position <= season.Count && season.Horizon > 0; position++)
        {
            doubt += Math.Sqrt((ranges.Latest[position] - ranges.Earliest[position]) / season.Horizon);
        }

        return doubt;
    }

    /// <summary>Returns the edges of the cells from the horizon down to 0. No cell reaches into two periods.</summary>
    private double[] CellEdges(double[] breakpoints, int cuts)
    {
        int stride = (breakpoints.Length + cuts - 1) / cuts;
        var even = Enumerable.Range(0, EvenCells + 1).Select(k => season.Horizon * k / EvenCells);
        var periods = season.PeriodsInPlay.Select(own => own.Period.Start);
        var edges = breakpoints.Where((_, k) => k % stride == 0).Concat(even).Concat(periods);
        return [.. edges.Where(time => time <= season.Horizon).Distinct().OrderDescending()];
    }

    /// <summary>
    /// Walks back through the season. It sums for each product the least and the most that selling on from each time can add, and
    /// notes where each sum is lowest. Those two times are its new range. Returns the work that it took.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Sweep(SellOutRanges ranges, double[] edges)
    {
        int[] byLatest = [.. season.Lineup.Positions.OrderByDescending(position => ranges.Latest[position])];
        foreach (int position in byLatest)
        {
            leastTails[position] = mostTails[position] = new Tail(ranges.Latest[position]);
            dilemmas[position] = default;
        }

        Period? period = null;
        int entered = 0;
        int count = 0;
        long work = 0;
        for (int cell = 0; cell + 1 < edges.Length; cell++)
        {
            double end = edges[cell];
            double start = edges[cell + 1];
            if (season.PeriodAt(start) is var own && !ReferenceEquals(own, period))
            {
                period = own;
                bounds.Begin(period.Margins);
                entered = 0;
                count = 0;
            }

            for (; entered < byLatest.Length && ranges.Latest[byLatest[entered]] > start; entered++)
            {
                if (!own.IsClosed(byLatest[entered]))
                {
                    undecided[count++] = byLatest[entered];
                }
            }

            count = ForceThoseThatLast(ranges, count, end);
            AddCell(ranges, count, start, end);
            work += count;
        }

        foreach (int position in byLatest)
        {
            double earliest = leastTails[position].LowestAt;
            ranges.Tighten(position, earliest, Math.Max(earliest, mostTails[position].LowestAt));
        }

        return work;
    }

    /// <summary>Moves the products that must last until a time from the undecided to the forced, and returns how many are left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ForceThoseThatLast(SellOutRanges ranges, int count, double until)
    {
        int left = 0;
        foreach (int position in undecided.AsSpan(0, count))
        {
            if (ranges.Earliest[position] >= until)
            {
                bounds.Force(position);
            }
            else
            {
                undecided[left++] = position;
            }
        }

        return left;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddCell(SellOutRanges ranges, int count, double start, double end)
    {
        if (count == 0)
        {
            return;
        }

        bounds.Bound(undecided.AsSpan(0, count), start, end, entries);
        for (int k = 0; k < count; k++)
        {
            int position = undecided[k];
            double from = Math.Max(start, ranges.Earliest[position]);
            double to = Math.Min(end, ranges.Latest[position]);
            var (leastShare, mostShare, leastGain, mostGain) = entries[k];
            double least = Extend(ref leastTails[position], leastGain, shareIfGain: leastShare, shareIfLoss: mostShare, from, to);
            double most = Extend(ref mostTails[position], mostGain, shareIfGain: mostShare, shareIfLoss: leastShare, from, to);
            dilemmas[position].Add(least, most, to);
        }
    }

    /// <summary>Extends a sum back over one cell, in two parts if the gain changes its sign there. Returns what it added.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Extend(ref Tail tail, Rate gain, double shareIfGain, double shareIfLoss, double from, double to)
    {
        double added = 0;
        double zero = gain.Crossing(default);
        double middle = zero > from && zero < to ? zero : from;
        foreach (var (start, end) in (ReadOnlySpan<(double, double)>)[(middle, to), (from, middle)])
        {
            if (end > start)
            {
                double total = season.Demand.Total(gain, start, end);
                double profit = total * (total > 0 ? shareIfGain : shareIfLoss);
                tail.Add(profit, start);
                added += profit;
            }
        }

        return added;
    }

    /// <summary>What a product is sure to gain late in its range, and sure to lose before that. It is summed backwards in time.</summary>
    private struct Dilemma
    {
        private double lateGain;
        private double earlyLoss;

        /// <summary>The time at which the sure losses end.</summary>
        public double Turn { get; private set; }

        /// <summary>A plan must forgo the gain or bear the loss, while a relaxed plan does neither.</summary>
        public readonly double Stake => Math.Min(lateGain, earlyLoss);

        public void Add(double least, double most, double end)
        {
            if (earlyLoss == 0 && least > 0)
            {
                lateGain += least;
            }
            else if (lateGain > 0 && most < 0)
            {
                Turn = earlyLoss == 0 ? end : Turn;
                earlyLoss -= most;
            }
        }
    }

    /// <summary>What a product adds from some time to the end of its range. Where that is lowest, it does best to end.</summary>
    private struct Tail(double end)
    {
        // What has been added since the sum was at its lowest.
        private double sinceLowest;

        public double LowestAt { get; private set; } = end;

        public void Add(double profit, double start)
        {
            sinceLowest += profit;
            if (sinceLowest < 0)
            {
                sinceLowest = 0;
                LowestAt = start;
            }
        }
    }
}
