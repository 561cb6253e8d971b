using System.Runtime.CompilerServices;

namespace Ato.Planning;

/// <summary>
/// The best sell-out times for a fixed order, by dynamic programming from the season's end to its start.
/// </summary>
/// <remarks>
/// Level k is the set of the first k members, those that sell longest. In a best plan the members that end together form
/// a block between two levels j and k, and end where the two levels' rates cross or at a limit of the block. So each
/// level has at most two candidate end times for each level before it, whether or not the terms are concave.
/// </remarks>
internal readonly struct OrderProgramme : IOrderSolver
{
    private readonly OrderTables tables;
    private readonly Level[] levels;

    // Level k owns the entries from k·Stride, latest first. Each earns more than the one before, or it would be dropped.
    private readonly Entry[] entries;
    private readonly int stride;

    public OrderProgramme(OrderTables tables)
    {
        this.tables = tables;
        stride = (2 * tables.Count) + 1;
        levels = new Level[tables.Count + 1];
        entries = new Entry[levels.Length * stride];
        levels[0].Entries = 1;
        entries[0].Time = double.PositiveInfinity;
    }

    public double Profit => entries[Best].Profit;

    private int Best => (tables.Count * stride) + levels[^1].Entries - 1;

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
        level.Rate = tables.Rates[level.Sellers];
        level.Member = member;
        level.Entries = 0;
        double earliest = 0, latest = double.PositiveInfinity;
        for (int j = depth; j >= 0; j--)
        {
            earliest = Math.Max(earliest, tables.Earliest[levels[j + 1].Member]);
            latest = Math.Min(latest, tables.Latest[levels[j + 1].Member]);
            if (earliest > latest)
            {
                break;
            }

            var gain = level.Rate - levels[j].Rate;
            if (gain.B > 0)
            {
                EndBlock(j, depth + 1, gain, Math.Clamp(gain.A / gain.B, earliest, latest));
            }
            else
            {
                EndBlock(j, depth + 1, gain, earliest);
                EndBlock(j, depth + 1, gain, latest);
            }
        }

        // A level with no entry may still lie inside a later block, but the last level must have one.
        return level.Entries > 0 || depth + 1 < tables.Count;
    }

    public void CopyTimes(Span<double> times)
    {
        for (int at = Best; at >= stride; at = entries[at].Previous)
        {
            times[(entries[at].Previous / stride)..(at / stride)].Fill(entries[at].Time);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndBlock(int from, int to, Rate gain, double time)
    {
        int previous = (from * stride) + levels[from].Entries - 1;
        while (previous >= from * stride && entries[previous].Time < time)
        {
            previous--;
        }

        if (previous < from * stride)
        {
            return;
        }

        double profit = entries[previous].Profit + gain.Over(0, time);
        var own = entries.AsSpan(to * stride, stride);
        int count = levels[to].Entries, at = 0;
        for (; at < count && own[at].Time >= time; at++)
        {
            if (own[at].Profit >= profit)
            {
                return;
            }
        }

        int kept = at;
        while (kept < count && own[kept].Profit <= profit)
        {
            kept++;
        }

        own[kept..count].CopyTo(own[(at + 1)..]);
        own[at] = new Entry { Time = time, Profit = profit, Previous = previous };
        levels[to].Entries = at + 1 + count - kept;
    }

    private struct Level
    {
        public Rate Rate;
        public int Member, Placed, Sellers, Entries;
    }

    /// <summary>The level's newest members end at <see cref="Time"/>; with no others offered, the plan earns <see cref="Profit"/>.</summary>
    private struct Entry
    {
        public double Time, Profit;
        public int Previous;
    }
}
