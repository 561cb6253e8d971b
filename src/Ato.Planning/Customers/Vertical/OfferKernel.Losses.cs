using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Ato.Planning.Customers.Vertical;

/// <summary>
/// Finds the best path through every edge: the best way to it from a forward pass, and the best way on from a backward one.
/// </summary>
internal sealed partial class OfferKernel
{
    private const int LeastEdgesPerReplay = 1 << 11;

    private Vector256<double>[] waysTo = [];
    private Vector256<double>[] valuesAtStart = [];
    private byte[] grades = [];

    /// <summary>Solves four probes, and grades every edge. Returns null if some probe has no offer, or if time runs out first.</summary>
    public EdgeLosses? Losses(EdgeList edges, ReadOnlySpan<Probe> probes, Span<Offer?> offers, Func<bool> isOutOfTime)
    {
        Load(probes);
        Grow(ref marks, edges.Count);
        int nodeCount = hull.Count + 1;

        // Holding the way to every edge would take 32 bytes each. Only the nodes' values at the start of each block are kept,
        // and a block's forward pass is repeated on the way back.
        int size = Math.Max(LeastEdgesPerReplay, (int)Math.Sqrt((double)edges.Count * nodeCount));
        int blocks = (edges.Count + size - 1) / size;
        Grow(ref waysTo, Math.Min(size, edges.Count));
        Grow(ref valuesAtStart, blocks * nodeCount);
        for (int block = 0; block < blocks; block++)
        {
            SaveValues(valuesAtStart.AsSpan(block * nodeCount));
            Sweep<NoFixedCosts>(edges, block * size, Math.Min(edges.Count, (block + 1) * size));
        }

        Trace(edges, probes, offers);
        var best = BestTops().Values;
        if (Vector256.EqualsAny(best, Vector256.Create(double.NegativeInfinity)))
        {
            return null;
        }

        Grow(ref grades, 2 * edges.Count);
        var losses = new EdgeLosses(edges, LargestMargin(probes), grades);
        var waysOn = PathEnds();
        for (int block = blocks - 1; block >= 0; block--)
        {
            if (isOutOfTime())
            {
                return null;
            }

            int first = block * size;
            int end = Math.Min(edges.Count, first + size);
            RestoreValues(valuesAtStart.AsSpan(block * nodeCount));
            Forward(edges, first, end);
            Backward(edges, first, end, waysOn);
            losses.Set(first, best, waysTo.AsSpan(0, end - first));
        }

        return losses;
    }

    private static void Grow<T>(ref T[] scratch, int length)
    {
        if (scratch.Length < length)
        {
            scratch = GC.AllocateUninitializedArray<T>(length);
        }
    }

    /// <summary>What an edge adds to a path, or −∞ where its lower end's ceiling forbids it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Weight(in Node lower, in Node upper, double type, double mass) => Vector256.ConditionalSelect(
        Vector256.LessThanOrEqual(Vector256.Create(type), lower.Ceiling),
        (upper.Margin - lower.Margin) * mass,
        Vector256.Create(double.NegativeInfinity));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double LargestMargin(ReadOnlySpan<Probe> probes)
    {
        var margins = probes[0].Margins;
        double time = Math.Max(probes[1].Time, probes[^1].Time);
        double largest = Limits.SmallestNumber;
        for (int i = 0; i < margins.Initial.Length; i++)
        {
            largest = Math.Max(largest, Math.Abs(margins.Initial[i]) + (margins.Holding[i] * time));
        }

        return largest;
    }

    /// <summary>Gives 0 to each position at which a path may end, and −∞ to the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector256<double>[] PathEnds()
    {
        var nodes = Nodes;
        var ends = new Vector256<double>[nodes.Length];
        for (int i = 0; i < nodes.Length; i++)
        {
            var mayEnd = Vector256.GreaterThanOrEqual(nodes[i].Ceiling, Vector256.Create(hull.Types.Top));
            ends[i] = Vector256.ConditionalSelect(mayEnd, Vector256<double>.Zero, Vector256.Create(double.NegativeInfinity));
        }

        return ends;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SaveValues(Span<Vector256<double>> values)
    {
        var nodes = Nodes;
        for (int i = 0; i < nodes.Length; i++)
        {
            values[i] = nodes[i].Value;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RestoreValues(ReadOnlySpan<Vector256<double>> values)
    {
        var nodes = Nodes;
        for (int i = 0; i < nodes.Length; i++)
        {
            nodes[i].Value = values[i];
        }
    }

    /// <summary>Notes the best way to each edge of a block, with the edge itself. It reads ahead as <see cref="Sweep"/> does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Forward(EdgeList edges, int first, int end)
    {
        ref Node nodes = ref MemoryMarshal.GetReference(Nodes);
        ref uint ends = ref edges.Ends[first];
        ref double types = ref edges.Types[first];
        ref double masses = ref edges.Masses[first];
        ref var ways = ref waysTo[0];
        uint next = ends, second = Unsafe.Add(ref ends, 1), third = Unsafe.Add(ref ends, 2);
        for (nint k = 0, count = end - first; k < count; k++)
        {
            uint pair = next;
            (next, second, third) = (second, third, Unsafe.Add(ref ends, k + EdgeList.ReadAhead));
            ref Node lower = ref Unsafe.Add(ref nodes, (nuint)EdgeList.Lower(pair));
            ref Node upper = ref Unsafe.Add(ref nodes, (nuint)EdgeList.Upper(pair));
            var way = lower.Value + Weight(lower, upper, Unsafe.Add(ref types, k), Unsafe.Add(ref masses, k));
            Unsafe.Add(ref ways, k) = way;
            upper.Value = Vector256.MaxNative(upper.Value, way);
        }
    }

    /// <summary>Adds the best way on from each edge of a block to the way to it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Backward(EdgeList edges, int first, int end, Vector256<double>[] waysOn)
    {
        ref Node nodes = ref MemoryMarshal.GetReference(Nodes);
        ref uint ends = ref edges.Ends[first];
        ref double types = ref edges.Types[first];
        ref double masses = ref edges.Masses[first];
        ref var ways = ref waysTo[0];
        ref var onward = ref waysOn[0];
        nint k = end - first - 1;
        uint next = Unsafe.Add(ref ends, k), second = Unsafe.Add(ref ends, Math.Max(k - 1, 0));
        for (; k >= 0; k--)
        {
            nuint lower = EdgeList.Lower(next);
            nuint upper = EdgeList.Upper(next);
            (next, second) = (second, Unsafe.Add(ref ends, Math.Max(k - 2, 0)));
            var wayOn = Unsafe.Add(ref onward, upper);
            Unsafe.Add(ref ways, k) += wayOn;
            double type = Unsafe.Add(ref types, k);
            wayOn += Weight(Unsafe.Add(ref nodes, lower), Unsafe.Add(ref nodes, upper), type, Unsafe.Add(ref masses, k));
            Unsafe.Add(ref onward, lower) = Vector256.MaxNative(Unsafe.Add(ref onward, lower), wayOn);
        }
    }
}
