using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Ato.Planning.Customers.Vertical;

/// <summary>Finds the best offer with rewards in one pass over the pairs, with one instant in each lane of a vector.</summary>
/// <remarks>
/// As without rewards, an offer is a path whose γ rises. Every product above the path can be on sale unsold and earn its reward, so
/// an edge is charged the rewards of the products below it, which must be withheld. When the pass reaches the edge (i, j), it has seen
/// just those pairs (i, k) and (j, k) whose k lies below the edge's line. So the charge is the difference of two running sums.
/// </remarks>
internal sealed class RewardedKernel<T>(Hull hull, Pair[] pairs)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private const int CacheLine = 64;

    // The nodes live here, pinned and with room to shift them onto a cache line's boundary.
    private readonly byte[] memory = GC.AllocateArray<byte>((Unsafe.SizeOf<Node>() * (hull.Count + 1)) + CacheLine, pinned: true);

    // For each pair, the lanes in which it improved its upper end. For each position, the lanes whose path is traced back to it.
    private readonly byte[] improved = new byte[pairs.Length];
    private readonly byte[] waiting = new byte[hull.Count + 1];

    private static int Lanes => Vector256<T>.Count;

    private Span<Node> Nodes
    {
        get
        {
            int offset = (int)(-Unsafe.ByteOffset(ref Unsafe.NullRef<byte>(), ref memory[0]) & (CacheLine - 1));
            return MemoryMarshal.Cast<byte, Node>(memory.AsSpan(offset, memory.Length - CacheLine));
        }
    }

    public void Solve(ReadOnlySpan<RewardedProbe> probes)
    {
        for (int first = 0; first < probes.Length; first += Lanes)
        {
            var batch = probes[first..Math.Min(probes.Length, first + Lanes)];
            for (int lane = 0; lane < batch.Length; lane++)
            {
                Load(batch[lane], lane);
            }

            Sweep();
            Array.Clear(waiting);
            for (int lane = 0; lane < batch.Length; lane++)
            {
                ChooseTop(batch[lane], lane);
            }

            Trace(batch);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref T In(ref Vector256<T> vector, int lane) => ref Unsafe.Add(ref Unsafe.As<Vector256<T>, T>(ref vector), lane);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Load(RewardedProbe probe, int lane)
    {
        var nodes = Nodes;
        for (int i = 0; i < nodes.Length; i++)
        {
            // No value is greater than NaN, so a closed product is never reached, and no path goes on from it.
            ref var node = ref nodes[i];
            In(ref node.Value, lane) = probe.IsClosed[i] ? T.NaN : T.NegativeInfinity;
            In(ref node.Margin, lane) = T.CreateTruncating(probe.Margins[i]);
            In(ref node.Reward, lane) = T.CreateTruncating(probe.Rewards[i]);
            In(ref node.Withheld, lane) = T.Zero;
        }

        In(ref nodes[0].Value, lane) = T.Zero;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep()
    {
        var nodes = Nodes;
        var (all, marks) = (pairs, improved);
        int counted = 0;
        for (int k = 0; k < all.Length; k++)
        {
            var pair = all[k];
            ref var lower = ref nodes[pair.Lower];
            ref var upper = ref nodes[pair.Upper];
            var gain = (upper.Margin - lower.Margin) * T.CreateTruncating(pair.Mass);
            var value = lower.Value + (gain - (lower.Withheld - upper.Withheld));
            var isBetter = Vector256.GreaterThan(value, upper.Value);
            upper.Value = Vector256.ConditionalSelect(isBetter, value, upper.Value);
            marks[k] = (byte)isBetter.ExtractMostSignificantBits();
            if (pair.EndsItsSlope)
            {
                lower.Withheld += upper.Reward;
                for (; counted < k; counted++)
                {
                    nodes[all[counted].Lower].Withheld += nodes[all[counted].Upper].Reward;
                }

                counted = k + 1;
            }
        }
    }

    /// <summary>Finds the best last product of a path. All that the keenest customer would prefer to it must be withheld too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseTop(RewardedProbe probe, int lane)
    {
        var nodes = Nodes;
        int top = 0;
        double best = double.NegativeInfinity;
        double rewards = 0;
        for (int i = 0; i < nodes.Length; i++)
        {
            rewards += probe.Rewards[i];
            double value = double.CreateTruncating(In(ref nodes[i].Value, lane) - In(ref nodes[i].Withheld, lane));
            if (value > best)
            {
                best = value;
                top = i;
            }
        }

        probe.Rate = best + rewards;
        Array.Clear(probe.Shares);
        MarkOnSale(probe, top, nodes.Length, hull.Types.Top);
        waiting[top] |= (byte)(1 << lane);
    }

    /// <summary>Follows each lane's path down from its top, by reading the pass backwards.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Trace(ReadOnlySpan<RewardedProbe> batch)
    {
        var (all, marks, lanesAt) = (pairs, improved, waiting);
        for (int k = all.Length - 1; k >= 0; k--)
        {
            int lanes = marks[k] & lanesAt[all[k].Upper];
            if (lanes == 0)
            {
                continue;
            }

            var (mass, lower, upper, _) = all[k];
            lanesAt[upper] &= (byte)~lanes;
            lanesAt[lower] |= (byte)lanes;
            for (int lane = 0; lane < batch.Length; lane++)
            {
                if ((lanes & (1 << lane)) != 0)
                {
                    batch[lane].Shares[upper] += mass;
                    batch[lane].Shares[lower] -= mass;
                    MarkOnSale(batch[lane], lower, upper, hull.Type(lower, upper));
                }
            }
        }
    }

    /// <summary>Marks a product of the path as on sale, and those after it that no customer would buy beside it and the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MarkOnSale(RewardedProbe probe, int lower, int upper, double slope)
    {
        double justBelow = slope * (1 - RewardedHullFinder.SameSlope);
        probe.IsOnSale[lower] = true;
        for (int position = lower + 1; position < upper; position++)
        {
            probe.IsOnSale[position] = !probe.IsClosed[position] & !hull.IsBelow(position, lower, justBelow);
        }
    }

    private struct Node
    {
        /// <summary>The best path that ends here so far, less the rewards that it forgoes.</summary>
        public Vector256<T> Value;

        public Vector256<T> Margin;
        public Vector256<T> Reward;

        /// <summary>The rewards of the better products that lie below the line from here at the pass's slope.</summary>
        public Vector256<T> Withheld;
    }
}
