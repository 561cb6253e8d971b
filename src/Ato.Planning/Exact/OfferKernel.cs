using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Ato.Planning;

/// <summary>An instant at which the best offer is wanted.</summary>
/// <param name="Reached">The rate of an offer that is known to be allowed then, if any.</param>
internal readonly record struct Probe(double Time, Stock Stock, double? Reached = null);

/// <summary>What offers are valued by, by position.</summary>
/// <param name="Tolls">What a product pays for each time unit on sale, per unit of demand; null when none pays.</param>
internal sealed record Prices(double[] Margins, Rate[]? Tolls = null);

/// <summary>
/// Finds the best offer at four instants in one pass over the edges. The profit rate of a hull is the sum over its
/// edges of (r_j(t) − r_i(t))·(1 − F(γ_ij)), so the best offer is a longest path whose γ rises. One kernel serves one thread.
/// </summary>
internal sealed partial class OfferKernel(Lineup lineup)
{
    public const int Lanes = 4;

    private const int BlockSize = 1 << 12;
    private const int DoublesPerNode = 3 * Lanes;

    private readonly double[] memory = new double[(DoublesPerNode * (lineup.Count + 1)) + Lanes];
    private readonly Stock?[] loaded = new Stock?[Lanes];
    private readonly byte[] wanted = new byte[lineup.Count + 1];
    private readonly int[] path = new int[Lanes * (lineup.Count + 1)];

    // One entry each time that an edge improves its upper end: the edge's index, then four bits for the lanes.
    private uint[] trail = [];
    private int offset;
    private Vector256<double>[] tolls = [];

    public Prices Prices { get; set; } = new(lineup.Margin);

    private Span<Node> Nodes => MemoryMarshal.Cast<double, Node>(memory.AsSpan(offset, memory.Length - Lanes));

    /// <param name="offers">Null where these edges hold no offer that is allowed.</param>
    public void Solve(EdgeList edges, ReadOnlySpan<Probe> probes, Span<Offer?> offers)
    {
        Load(probes);
        int length = 0;
        for (int first = 0; first < edges.Count; first += BlockSize)
        {
            int count = Math.Min(BlockSize, edges.Count - first);
            if (trail.Length <= length + count)
            {
                Array.Resize(ref trail, 2 * (length + count));
            }

            length = Prices.Tolls is null ? Sweep<Free>(edges, first, first + count, length) : Sweep<Tolled>(edges, first, first + count, length);
        }

        Trace(edges, length, offers[..probes.Length]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Load(ReadOnlySpan<Probe> probes)
    {
        // A vector that straddles two cache lines is slow to store and load again. The collector may have moved the array.
        int aligned = (int)(-Unsafe.ByteOffset(ref Unsafe.NullRef<double>(), ref memory[0]) >> 3) & (Lanes - 1);
        if (aligned != offset)
        {
            offset = aligned;
            Array.Clear(loaded);
        }

        var nodes = Nodes;
        Span<double> times = stackalloc double[Lanes];
        times.Fill(probes[0].Time);
        for (int lane = 0; lane < probes.Length; lane++)
        {
            times[lane] = probes[lane].Time;
            if (loaded[lane] != probes[lane].Stock)
            {
                loaded[lane] = probes[lane].Stock;
                probes[lane].Stock.WriteCeilings(memory.AsSpan(offset + (2 * Lanes) + lane), DoublesPerNode);
            }
        }

        var time = Vector256.Create<double>(times);
        double[] margins = Prices.Margins, holding = lineup.Holding;
        for (int i = 0; i < nodes.Length; i++)
        {
            nodes[i].Value = Vector256.Create(double.NegativeInfinity);
            nodes[i].Earning = Vector256.Create(margins[i]) - (time * holding[i]);
        }

        nodes[0].Value = Vector256<double>.Zero;
        if (Prices.Tolls is { } rates)
        {
            Array.Resize(ref tolls, rates.Length);
            for (int i = 0; i < rates.Length; i++)
            {
                tolls[i] = Vector256.Create(rates[i].A) - (time * rates[i].B);
            }
        }
    }

    /// <summary>The hot loop. It has no branch, and no bounds check: edges hold only positions of this lineup.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Sweep<TKind>(EdgeList edges, int first, int end, int length)
        where TKind : struct
    {
        ref Node node = ref MemoryMarshal.GetReference(Nodes);
        ref uint ends = ref MemoryMarshal.GetArrayDataReference(edges.Ends);
        ref double types = ref MemoryMarshal.GetArrayDataReference(edges.Types);
        ref double masses = ref MemoryMarshal.GetArrayDataReference(edges.Masses);
        ref uint log = ref MemoryMarshal.GetArrayDataReference(trail);
        nuint logged = (nuint)length;
        for (nuint e = (nuint)first; e < (nuint)end; e++)
        {
            uint pair = Unsafe.Add(ref ends, e);
            ref Node lower = ref Unsafe.Add(ref node, (nuint)(pair & 0xFFFF)), upper = ref Unsafe.Add(ref node, (nuint)(pair >> 16));
            var value = Vector256.MultiplyAddEstimate(upper.Earning - lower.Earning, Vector256.Create(Unsafe.Add(ref masses, e)), lower.Value);
            if (typeof(TKind) == typeof(Tolled))
            {
                value -= tolls[pair >> 16];
            }

            var better = Vector256.GreaterThan(value, upper.Value)
                & Vector256.LessThanOrEqual(Vector256.Create(Unsafe.Add(ref types, e)), lower.Ceiling);
            upper.Value = Vector256.ConditionalSelect(better, value, upper.Value);
            uint lanes = better.ExtractMostSignificantBits();
            Unsafe.Add(ref log, logged) = ((uint)e << Lanes) | lanes;
            logged += (lanes + 15) >> Lanes;
        }

        return (int)logged;
    }

    /// <summary>Reads every lane's path off the trail in one backward scan.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Trace(EdgeList edges, int length, Span<Offer?> offers)
    {
        var nodes = Nodes;
        var best = Vector256.Create(double.NegativeInfinity);
        var tops = Vector256<long>.Zero;
        var topType = Vector256.Create(lineup.Customers.Top);
        for (int i = 0; i < nodes.Length; i++)
        {
            var better = Vector256.GreaterThan(nodes[i].Value, best) & Vector256.GreaterThanOrEqual(nodes[i].Ceiling, topType);
            best = Vector256.ConditionalSelect(better, nodes[i].Value, best);
            tops = Vector256.ConditionalSelect(better.AsInt64(), Vector256.Create((long)i), tops);
        }

        Span<int> steps = stackalloc int[Lanes];
        for (int lane = 0; lane < offers.Length; lane++)
        {
            wanted[tops[lane]] |= (byte)(1 << lane);
        }

        for (int k = length - 1; k >= 0; k--)
        {
            int edge = (int)(trail[k] >> Lanes);
            uint pair = edges.Ends[edge];
            byte lanes = (byte)(wanted[pair >> 16] & trail[k]);
            if (lanes != 0)
            {
                wanted[pair >> 16] ^= lanes;
                wanted[pair & 0xFFFF] |= lanes;
                for (int lane = 0; lane < offers.Length; lane++)
                {
                    path[(lane * nodes.Length) + steps[lane]] = edge;
                    steps[lane] += lanes >> lane & 1;
                }
            }
        }

        wanted[0] = 0;
        for (int lane = 0; lane < offers.Length; lane++)
        {
            offers[lane] = double.IsNegativeInfinity(best[lane]) ? null : ToOffer(edges, path.AsSpan(lane * nodes.Length, steps[lane]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Offer ToOffer(EdgeList edges, ReadOnlySpan<int> edgesDown)
    {
        int[] positions = new int[edgesDown.Length];
        double a = 0, b = 0;
        for (int k = 0, lower = 0; k < positions.Length; lower = positions[k++])
        {
            int edge = edgesDown[^(k + 1)], upper = positions[k] = (int)(edges.Ends[edge] >> 16);
            var toll = Prices.Tolls?[upper] ?? default;
            a += ((Prices.Margins[upper] - Prices.Margins[lower]) * edges.Masses[edge]) - toll.A;
            b += ((lineup.Holding[upper] - lineup.Holding[lower]) * edges.Masses[edge]) - toll.B;
        }

        return new Offer(positions, new Rate(a, b));
    }

    // The loop is compiled once for each, so a family without fixed costs pays nothing for them.
    private readonly struct Free;

    private readonly struct Tolled;

    /// <summary>A position in each lane: the best path to it so far, r − h·t, and its ceiling.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct Node
    {
        public Vector256<double> Value, Earning, Ceiling;
    }
}
