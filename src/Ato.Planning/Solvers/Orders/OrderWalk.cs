using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ato.Planning.Solvers.Orders;

/// <summary>Finds the sell-out times of an order one product at a time, keeping what each prefix has worked out.</summary>
internal interface IOrderTimer
{
    /// <summary>The profit, once every member is placed.</summary>
    double Profit { get; }

    /// <summary>
    /// Puts a member at a depth of the order, after those placed above it. Returns false if no order with this prefix is valid.
    /// </summary>
    bool Place(int depth, int member);

    /// <summary>Writes the sell-out time at each depth, once every member is placed.</summary>
    void CopyTimes(Span<double> times);
}

/// <summary>Walks ranges of sell-out orders and keeps the best.</summary>
internal abstract class OrderWalk(int members)
{
    public double BestProfit { get; protected set; } = double.NegativeInfinity;

    /// <summary>This is null until a valid order has been found.</summary>
    public long? BestRank { get; protected set; }

    /// <summary>The best order's sell-out times, last to first.</summary>
    public double[] BestTimes { get; } = new double[members];

    /// <summary>Ranges must come in ascending order, so that of equal profits the lowest rank stays.</summary>
    public abstract void Walk(OrderRange range);
}

/// <summary>
/// A depth-first walk that allocates nothing per order. The timer is a struct, so the walk is compiled for it with no virtual call.
/// </summary>
internal sealed class OrderWalk<TTimer>(TTimer timer, int members) : OrderWalk(members)
    where TTimer : struct, IOrderTimer
{
    private readonly long[] ordersBelow = [.. Enumerable.Range(0, members).Select(depth => SellOutOrder.Count(members - 1 - depth))];
    private long first;
    private long end;

    public override void Walk(OrderRange range)
    {
        (first, end) = range;
        if (ordersBelow.Length == 0)
        {
            BestProfit = 0;
            BestRank = 0;
            return;
        }

        Descend(0, (1 << ordersBelow.Length) - 1, 0);
    }

    /// <param name="unplaced">The set of members that the prefix does not hold.</param>
    /// <param name="rank">The rank of the first order with this prefix.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Descend(int depth, int unplaced, long rank)
    {
        long below = ordersBelow[depth];
        for (int untried = unplaced; untried != 0 && rank < end; untried &= untried - 1, rank += below)
        {
            int member = BitOperations.TrailingZeroCount(untried);
            if (rank + below <= first || !timer.Place(depth, member))
            {
                continue;
            }

            if (depth + 1 < ordersBelow.Length)
            {
                Descend(depth + 1, unplaced & ~(1 << member), rank);
            }
            else if (timer.Profit > BestProfit)
            {
                BestProfit = timer.Profit;
                BestRank = rank;
                timer.CopyTimes(BestTimes);
            }
        }
    }
}
