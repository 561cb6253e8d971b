using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Ato.Planning;

/// <summary>The best path through every edge: the best way to it from a forward pass, and the best way on from a backward one.</summary>
internal sealed partial class OfferKernel
{
    /// <summary>Returns null when the allowance ends first.</summary>
    /// <param name="best">The best offer's rate at each probe.</param>
    public EdgeLosses? Losses(EdgeList edges, ReadOnlySpan<Probe> probes, Rate[] best, Allowance allowance)
    {
        Load(probes);
        var nodes = Nodes;

        // Holding the way to every edge would take 32 bytes each. Only the state at the start of each block is kept, and
        // a block's forward pass is repeated on the way back.
        int size = Math.Max(1 << 14, (int)Math.Sqrt((double)edges.Count * nodes.Length)), blocks = (edges.Count + size - 1) / size;
        var ways = GC.AllocateUninitializedArray<Vector256<double>>(Math.Min(size, edges.Count));
        var starts = GC.AllocateUninitializedArray<Vector256<double>>(blocks * nodes.Length);
        var onward = new Vector256<double>[nodes.Length];
        for (int block = 0; block < blocks && !allowance.IsOver; block++)
        {
            for (int i = 0; i < nodes.Length; i++)
            {
                starts[(block * nodes.Length) + i] = nodes[i].Value;
            }

            Forward(edges, block * size, Math.Min(edges.Count, (block + 1) * size), ways);
        }

        double scale = double.Epsilon;
        for (int i = 0; i < nodes.Length; i++)
        {
            var mayEnd = Vector256.GreaterThanOrEqual(nodes[i].Ceiling, Vector256.Create(lineup.Customers.Top));
            onward[i] = Vector256.ConditionalSelect(mayEnd, Vector256<double>.Zero, Vector256.Create(double.NegativeInfinity));
            scale = Math.Max(scale, Math.Abs(lineup.Margin[i]) + (lineup.Holding[i] * probes[^1].Time));
        }

        var losses = new EdgeLosses(edges, Math.Max(scale, Limits.SmallestNumber));
        var top = Vector256.Create(best[0].At(probes[0].Time), best[1].At(probes[1].Time), best[2].At(probes[2].Time), best[3].At(probes[3].Time));
        for (int block = blocks - 1; block >= 0 && !allowance.IsOver; block--)
        {
            int first = block * size, end = Math.Min(edges.Count, first + size);
            if (block < blocks - 1)
            {
                for (int i = 0; i < nodes.Length; i++)
                {
                    nodes[i].Value = starts[(block * nodes.Length) + i];
                }

                Forward(edges, first, end, ways);
            }

            Backward(edges, first, end, ways, onward, top, losses);
        }

        return allowance.IsOver ? null : losses;
    }

    /// <summary>What an edge adds to a path, or −∞ where its lower end's ceiling forbids it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Weight(in Node lower, in Node upper, double type, double mass) => Vector256.ConditionalSelect(
        Vector256.LessThanOrEqual(Vector256.Create(type), lower.Ceiling), (upper.Earning - lower.Earning) * mass, Vector256.Create(double.NegativeInfinity));

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Forward(EdgeList edges, int first, int end, Vector256<double>[] ways)
    {
        var (ends, types, masses) = edges;
        var all = Nodes;
        for (int e = first; e < end; e++)
        {
            ref Node lower = ref all[(int)(ends[e] & 0xFFFF)], upper = ref all[(int)(ends[e] >> 16)];
            upper.Value = Vector256.MaxNative(upper.Value, ways[e - first] = lower.Value + Weight(lower, upper, types[e], masses[e]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Backward(EdgeList edges, int first, int end, Vector256<double>[] ways, Vector256<double>[] onward, Vector256<double> best, EdgeLosses losses)
    {
        var (ends, types, masses) = edges;
        var all = Nodes;
        for (int e = end - 1; e >= first; e--)
        {
            int lower = (int)(ends[e] & 0xFFFF), upper = (int)(ends[e] >> 16);
            losses.Set(e, best - ways[e - first] - onward[upper]);
            onward[lower] = Vector256.MaxNative(onward[lower], onward[upper] + Weight(all[lower], all[upper], types[e], masses[e]));
        }
    }
}
