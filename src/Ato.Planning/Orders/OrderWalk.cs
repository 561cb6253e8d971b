using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ato.Planning;

/// <summary>Solves sell-out orders one product at a time, keeping what each prefix has worked out.</summary>
internal interface IOrderSolver
{
    /// <summary>Puts a member at a depth of the order, after the members placed above it.</summary>
    /// <returns>False when no order with this prefix is valid.</returns>
    bool Place(int depth, int member);

    /// <summary>The profit per unit of demand once every member is placed.</summary>
    double Profit { get; }

    /// <summary>The sell-out time at each depth, once every member is placed.</summary>
    void CopyTimes(Span<double> times);
}

/// <summary>Walks ranges of sell-out orders depth first and keeps the best. It allocates nothing per order.</summary>
internal sealed class OrderWalk<TSolver>(TSolver solver, int members)
    where TSolver : struct, IOrderSolver
{
    private readonly long[] ordersBelow = [.. Enumerable.Range(0, members).Select(depth => SellOutOrder.Count(members - 1 - depth))];
    private long first, end;

    public double BestProfit { get; private set; } = double.NegativeInfinity;
    public long BestRank { get; private set; } = -1;

    /// <summary>The best order's sell-out times, last to first.</summary>
    public double[] BestTimes { get; } = new double[members];

    /// <summary>Ranges must come in rising order, so that of equal profits the lowest rank stays.</summary>
    public void Walk(RankRange range)
    {
        (first, end) = (range.First, range.End);
        if (members == 0)
        {
            (BestProfit, BestRank) = (0, 0);
            return;
        }

        Descend(0, (1 << members) - 1, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Descend(int depth, int unplaced, long rank)
    {
        long below = ordersBelow[depth];
        for (int rest = unplaced; rest != 0 && rank < end; rest &= rest - 1, rank += below)
        {
            int member = BitOperations.TrailingZeroCount(rest);
            if (rank + below <= first || !solver.Place(depth, member))
            {
                continue;
            }

            if (depth + 1 < members)
            {
                Descend(depth + 1, unplaced & ~(1 << member), rank);
            }
            else if (solver.Profit > BestProfit)
            {
                (BestProfit, BestRank) = (solver.Profit, rank);
                solver.CopyTimes(BestTimes);
            }
        }
    }
}
