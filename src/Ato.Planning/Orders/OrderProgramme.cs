using System.Runtime.CompilerServices;

namespace Ato.Planning;

/// <summary>
/// The best sell-out times for a fixed order, by dynamic programming from the season's end to its start.
/// </summary>
/// <remarks>
/// Level k is the set of the first k members, those that sell longest. In a best plan the members that end together form
/// a block between two levels, and end where those levels' rates cross or at a limit of the block, whether or not the terms
/// are concave. A label is one way to reach a level, from which a block may start. A block never passes over a level
/// whose rate is higher when it ends, since its first members would then do better to stay. That rules most labels out
/// within a few levels, so placing a member costs a few steps and not one for each level before it.
/// </remarks>
internal readonly struct OrderProgramme : IOrderSolver
{
    private readonly OrderTables tables;
    private readonly Level[] levels;

    // Level k owns `capacity` places from k·capacity: in labels for those still alive, in steps for those that it adds.
    private readonly Label[] labels;
    private readonly Step[] steps;
    private readonly int capacity;
    private readonly double leastLatest, rounding;

    public OrderProgramme(OrderTables tables)
    {
        this.tables = tables;
        levels = new Level[tables.Count + 1];

        // A level has at most two end times for each level before it.
        capacity = (tables.Count * (tables.Count + 1)) + 1;
        (labels, steps) = (new Label[levels.Length * capacity], new Step[levels.Length * capacity]);
        leastLatest = tables.Latest.Min();
        rounding = 1e-12 * tables.Rates.Max(rate => Math.Abs(rate.A) + (rate.B * tables.Latest.Max()));
        labels[0] = new Label { Time = double.PositiveInfinity, Latest = double.PositiveInfinity, To = double.PositiveInfinity };
        levels[0] = new Level { Labels = 1, Closed = tables.Required == 0 ? 0 : double.NegativeInfinity };
    }

    public double Profit => levels[^1].Closed;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Place(int depth, int member)
    {
        ref Level before = ref levels[depth], level = ref levels[depth + 1];
        if ((before.Placed & tables.CannotPrecede[member]) != 0)
        {
            return false;
        }

        level.Placed = before.Placed | (1 << member);
        level.Sellers = (before.Sellers & ~tables.Twins[member]) | (1 << member);
        var rate = tables.Rates[level.Sellers];
        var (ownEarliest, ownLatest) = (tables.Earliest[member], tables.Latest[member]);
        int first = (depth + 1) * capacity, alive = first, added = first;
        foreach (ref readonly var label in labels.AsSpan(depth * capacity, before.Labels))
        {
            double earliest = double.MaxNative(label.Earliest, ownEarliest), latest = double.MinNative(label.Latest, ownLatest);
            if (earliest > double.MinNative(latest, label.Time))
            {
                continue;
            }

            // A concave block ends at its crossing, or the nearest limit. Any other ends at one limit or the other.
            var gain = rate - label.Rate;
            double time = gain.B > 0 ? double.MinNative(double.MaxNative(gain.A / gain.B, earliest), latest) : earliest;
            if (time > 0 && (time == latest ? time <= label.Time : time >= label.From && time <= label.To))
            {
                added = Add(first, added, time, label.Profit + gain.Over(0, time), label.Step);
            }

            if (gain.B <= 0 && latest <= label.Time && latest > earliest)
            {
                added = Add(first, added, latest, label.Profit + gain.Over(0, latest), label.Step);
            }

            // A longer block from this label must end where this level's rate is no higher, unless a maxDuration holds it.
            double crossing = (gain.A - rounding) / gain.B;
            double from = gain.B > 0 ? double.MaxNative(label.From, crossing) : label.From;
            double to = gain.B < 0 ? double.MinNative(label.To, crossing) : gain.B == 0 && gain.A > rounding ? -1 : label.To;
            if (from <= to || leastLatest <= label.Time)
            {
                labels[alive++] = label with { Earliest = earliest, Latest = latest, From = from, To = to };
            }
        }

        // The order's other members may all end at 0, unless a minDuration requires one.
        bool mayClose = (tables.Required & ~level.Placed) == 0;
        (level.Closed, level.ClosedStep) = (before.Closed, before.ClosedStep);
        for (int k = first; k < added; k++)
        {
            var (time, profit, _) = steps[k];
            labels[alive++] = new Label { Rate = rate, Time = time, Profit = profit, Latest = double.PositiveInfinity, To = time, Step = k };
            if (mayClose && profit > level.Closed)
            {
                (level.Closed, level.ClosedStep) = (profit, k);
            }
        }

        level.Labels = alive - first;
        return true;
    }

    public void CopyTimes(Span<double> times)
    {
        times.Clear();
        for (int k = levels[^1].ClosedStep; k > 0; k = steps[k].Previous)
        {
            times[(steps[k].Previous / capacity)..(k / capacity)].Fill(steps[k].Time);
        }
    }

    /// <summary>Adds a step to a level, unless one that ends no earlier earns as much. Returns the level's new end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Add(int first, int end, double time, double profit, int previous)
    {
        int at = end;
        for (int k = first; k < end; k++)
        {
            if (steps[k].Time >= time && steps[k].Profit >= profit)
            {
                return end;
            }

            at = steps[k].Time == time ? k : at;
        }

        steps[at] = new Step(time, profit, previous);
        return Math.Max(end, at + 1);
    }

    /// <summary>A block ends at a time, after the step before it. With no later member offered, the plan earns the profit.</summary>
    private readonly record struct Step(double Time, double Profit, int Previous);

    private struct Label
    {
        /// <summary>Its level's rate, and its step's time and profit.</summary>
        public Rate Rate;

        public double Time, Profit;

        /// <summary>The duration limits of the members placed since.</summary>
        public double Earliest, Latest;

        /// <summary>The times at which no level since has a higher rate.</summary>
        public double From, To;

        public int Step;
    }

    private struct Level
    {
        /// <summary>The members so far, and those of them that no twin hides.</summary>
        public int Placed, Sellers;

        public int Labels;

        /// <summary>The best plan so far in which every later member ends at 0, and its last step.</summary>
        public double Closed;

        public int ClosedStep;
    }
}
