using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Ato.Planning.Customers.Vertical;

/// <summary>
/// Finds the best offer at four instants in one pass over the edges, with one instant in each lane of a vector.
/// </summary>
/// <remarks>
/// A hull's profit rate is the sum over its edges of (r_j(t) − r_i(t))·(1 − F(γ_ij)). So the best offer is a longest path whose γ
/// rises (Pan and Honhon, 2012), and relaxing the edges in order of γ finds it. One kernel serves one thread.
/// </remarks>
internal sealed partial class OfferKernel(Hull hull)
{
    public const int Lanes = 4;

    private const int DoublesPerNode = 3 * Lanes;
    private const int CeilingOffset = 2 * Lanes;

    // The nodes live here, with room to shift them onto a vector's boundary.
    private readonly double[] memory = new double[(DoublesPerNode * (hull.Count + 1)) + Lanes];
    private int offset;

    // The availability whose ceilings each lane holds, so that they are not written again.
    private readonly Availability?[] loaded = new Availability?[Lanes];

    // Each edge's mark has one bit for each lane in which the edge improved its upper end.
    private byte[] marks = [];

    // The edges of a path, from the top down.
    private readonly int[] path = new int[hull.Count + 1];

    private Vector256<double>[] fixedCosts = [];

    private Span<Node> Nodes => MemoryMarshal.Cast<double, Node>(memory.AsSpan(offset, memory.Length - Lanes));

    /// <param name="probes">Up to four. They may differ in their initial margins, but not in holding rates or fixed costs.</param>
    /// <param name="offers">Gets null where these edges hold no offer that is allowed.</param>
    public void Solve(EdgeList edges, ReadOnlySpan<Probe> probes, Span<Offer?> offers)
    {
        Load(probes);
        Grow(ref marks, edges.Count);
        if (probes[0].Margins.AmortisedFixedCosts is null)
        {
            Sweep<NoFixedCosts>(edges, 0, edges.Count);
        }
        else
        {
            Sweep<WithFixedCosts>(edges, 0, edges.Count);
        }

        Trace(edges, probes, offers);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Load(ReadOnlySpan<Probe> probes)
    {
        Align();
        for (int lane = 0; lane < probes.Length; lane++)
        {
            if (loaded[lane] != probes[lane].Availability)
            {
                loaded[lane] = probes[lane].Availability;
                ((Ceilings)probes[lane].Availability).Write(memory.AsSpan(offset + CeilingOffset + lane), DoublesPerNode);
            }
        }

        // A spare lane repeats the last probe.
        int last = probes.Length - 1;
        Probe a = probes[0], b = probes[Math.Min(1, last)], c = probes[Math.Min(2, last)], d = probes[last];
        double[] marginsA = a.Margins.Initial, marginsB = b.Margins.Initial, marginsC = c.Margins.Initial, marginsD = d.Margins.Initial;
        double[] holding = a.Margins.Holding;
        var time = Vector256.Create(a.Time, b.Time, c.Time, d.Time);
        var nodes = Nodes;
        for (int i = 0; i < nodes.Length; i++)
        {
            nodes[i].Value = Vector256.Create(double.NegativeInfinity);
            nodes[i].Margin = Vector256.Create(marginsA[i], marginsB[i], marginsC[i], marginsD[i]) - (time * holding[i]);
        }

        nodes[0].Value = Vector256<double>.Zero;
        if (a.Margins.AmortisedFixedCosts is { } rates)
        {
            Array.Resize(ref fixedCosts, rates.Length);
            for (int i = 0; i < rates.Length; i++)
            {
                fixedCosts[i] = Vector256.Create(rates[i].Initial) - (time * rates[i].Decline);
            }
        }
    }

    /// <summary>A vector that straddles two cache lines is slow to store and load again. The collector may have moved the array.</summary>
    private void Align()
    {
        nint address = Unsafe.ByteOffset(ref Unsafe.NullRef<double>(), ref memory[0]);
        int aligned = (int)(-address / sizeof(double)) & (Lanes - 1);
        if (aligned != offset)
        {
            offset = aligned;
            Array.Clear(loaded);
        }
    }

    /// <summary>
    /// Relaxes a run of edges. This is the hot loop. It has no branch, and needs no bounds check because edges hold only positions
    /// of this family.
    /// </summary>
    /// <remarks>
    /// Many processors let no load pass a store whose address is unknown. So no address here depends on a comparison, and each
    /// edge's ends are read some turns before they are needed.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Sweep<TKind>(EdgeList edges, int first, int end)
        where TKind : struct
    {
        ref Node nodes = ref MemoryMarshal.GetReference(Nodes);
        ref uint ends = ref MemoryMarshal.GetArrayDataReference(edges.Ends);
        ref double types = ref MemoryMarshal.GetArrayDataReference(edges.Types);
        ref double masses = ref MemoryMarshal.GetArrayDataReference(edges.Masses);
        ref byte marked = ref MemoryMarshal.GetArrayDataReference(marks);
        uint next = Unsafe.Add(ref ends, first), second = Unsafe.Add(ref ends, first + 1), third = Unsafe.Add(ref ends, first + 2);
        for (nuint edge = (nuint)first; edge < (nuint)end; edge++)
        {
            uint pair = next;
            (next, second, third) = (second, third, Unsafe.Add(ref ends, edge + EdgeList.ReadAhead));
            ref Node lower = ref Unsafe.Add(ref nodes, (nuint)EdgeList.Lower(pair));
            ref Node upper = ref Unsafe.Add(ref nodes, (nuint)EdgeList.Upper(pair));
            var mass = Vector256.Create(Unsafe.Add(ref masses, edge));
            var value = Vector256.MultiplyAddEstimate(upper.Margin - lower.Margin, mass, lower.Value);
            if (typeof(TKind) == typeof(WithFixedCosts))
            {
                value -= fixedCosts[EdgeList.Upper(pair)];
            }

            var isBetter = Vector256.GreaterThan(value, upper.Value)
                & Vector256.LessThanOrEqual(Vector256.Create(Unsafe.Add(ref types, edge)), lower.Ceiling);
            upper.Value = Vector256.ConditionalSelect(isBetter, value, upper.Value);
            Unsafe.Add(ref marked, edge) = (byte)isBetter.ExtractMostSignificantBits();
        }
    }

    /// <summary>Reads each lane's path backwards. The way to a position is the last edge before now that improved it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Trace(EdgeList edges, ReadOnlySpan<Probe> probes, Span<Offer?> offers)
    {
        var (best, tops) = BestTops();
        for (int lane = 0; lane < probes.Length; lane++)
        {
            int steps = 0;
            int edge = edges.Count;
            for (uint position = (uint)tops[lane]; position > 0; position = EdgeList.Lower(edges.Ends[edge]))
            {
                edge = LastToImprove(edges, position, lane, edge);
                path[steps++] = edge;
            }

            offers[lane] = double.IsNegativeInfinity(best[lane]) ? null : ToOffer(edges, path.AsSpan(0, steps), probes[lane].Margins);
        }
    }

    /// <summary>Searches 32 edges at a time for the last one before <paramref name="end"/> that improved a position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LastToImprove(EdgeList edges, uint position, int lane, int end)
    {
        ref uint ends = ref MemoryMarshal.GetArrayDataReference(edges.Ends);
        var wanted = Vector256.Create((ushort)position);
        for (; end >= Vector256<byte>.Count; end -= Vector256<byte>.Count)
        {
            int first = end - Vector256<byte>.Count;
            uint improved = (Vector256.LoadUnsafe(ref marks[first]).AsUInt16() << (7 - lane)).AsByte().ExtractMostSignificantBits();
            ref uint own = ref Unsafe.Add(ref ends, first);
            uint arriving = EndAt(ref own, 0, wanted) | EndAt(ref own, 8, wanted) | EndAt(ref own, 16, wanted) | EndAt(ref own, 24, wanted);
            uint found = improved & arriving;
            if (found != 0)
            {
                return first + BitOperations.Log2(found);
            }
        }

        do
        {
            end--;
        }
        while (EdgeList.Upper(edges.Ends[end]) != position || ((marks[end] >> lane) & 1) == 0);
        return end;
    }

    /// <summary>Sets a bit for each of eight edges that ends at the wanted position. An edge's top bit belongs to its upper end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint EndAt(ref uint ends, int first, Vector256<ushort> wanted) =>
        Vector256.Equals(Vector256.LoadUnsafe(ref ends, (nuint)first).AsUInt16(), wanted).AsUInt32().ExtractMostSignificantBits() << first;

    /// <summary>Finds each lane's best path among those whose last product may serve the keenest customer, and that product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (Vector256<double> Values, Vector256<long> Positions) BestTops()
    {
        var nodes = Nodes;
        var best = Vector256.Create(double.NegativeInfinity);
        var tops = Vector256<long>.Zero;
        var topType = Vector256.Create(hull.Types.Top);
        for (int i = 0; i < nodes.Length; i++)
        {
            var isBetter = Vector256.GreaterThan(nodes[i].Value, best) & Vector256.GreaterThanOrEqual(nodes[i].Ceiling, topType);
            best = Vector256.ConditionalSelect(isBetter, nodes[i].Value, best);
            tops = Vector256.ConditionalSelect(isBetter.AsInt64(), Vector256.Create((long)i), tops);
        }

        return (best, tops);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Offer ToOffer(EdgeList edges, ReadOnlySpan<int> edgesDown, Margins margins)
    {
        int[] positions = new int[edgesDown.Length];
        Rate rate = default;
        int lower = 0;
        for (int k = 0; k < positions.Length; k++)
        {
            int edge = edgesDown[^(k + 1)];
            int upper = (int)EdgeList.Upper(edges.Ends[edge]);
            rate += ((margins.Of(upper) - margins.Of(lower)) * edges.Masses[edge]) - (margins.AmortisedFixedCosts?[upper] ?? default);
            positions[k] = upper;
            lower = upper;
        }

        return new Offer(positions, rate);
    }

    // The hot loop is compiled once for each of these two, so a family without fixed costs pays nothing for them.
    private readonly struct NoFixedCosts;

    private readonly struct WithFixedCosts;

    /// <summary>One position, in every lane.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct Node
    {
        /// <summary>The profit rate of the best path to it so far.</summary>
        public Vector256<double> Value;

        /// <summary>Its margin at the lane's time, r − h·t.</summary>
        public Vector256<double> Margin;

        public Vector256<double> Ceiling;
    }
}
