using System.Runtime.CompilerServices;

namespace Ato.Planning.Customers.Vertical;

/// <summary>
/// Finds the best offers at many instants. It gives each pass of the kernel the fewest edges that still prove its answers.
/// </summary>
internal sealed class EdgeOfferFinder(OfferKernel kernel, EdgeCores cores, Func<bool> isOutOfTime) : OfferFinder
{
    /// <summary>A core that may not hold the best offer is tried first if it is this many times smaller than one that does.</summary>
    private const int WorthAGuess = 4;

    private readonly Pending[] pending = new Pending[MostProbes];
    private readonly Probe[] lanes = new Probe[OfferKernel.Lanes];
    private readonly Offer?[] found = new Offer?[OfferKernel.Lanes];

    // The index in `pending` of each lane's probe.
    private readonly int[] laneOwners = new int[OfferKernel.Lanes];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Solve(ReadOnlySpan<Probe> probes, Span<Offer> offers)
    {
        int count = probes.Length;
        for (int k = 0; k < count; k++)
        {
            pending[k] = new Pending { Index = k, KnownRate = probes[k].KnownRate ?? double.NegativeInfinity };
        }

        while (count > 0)
        {
            if (isOutOfTime())
            {
                return false;
            }

            var core = LargestCoreNeeded(probes, count);
            int filled = FillLanes(core, probes, count);
            kernel.Solve(core.Edges, lanes.AsSpan(0, filled), found);
            for (int lane = 0; lane < filled; lane++)
            {
                Judge(ref pending[laneOwners[lane]], lanes[lane], found[lane], core, offers);
            }

            // The first lane's probe needed this core, or guessed that it would do.
            if (pending[laneOwners[0]].IsSolved)
            {
                core.CountPass(lanes[0], kernel, isOutOfTime);
            }

            count = DropSolved(count);
        }

        return true;
    }

    /// <summary>Accepts an offer that reaches its core's floor. Otherwise the probe must be solved again, with more edges.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Judge(ref Pending own, in Probe probe, Offer? offer, EdgeCore core, Span<Offer> offers)
    {
        if (offer is not null)
        {
            double rate = offer.Rate.At(probe.Time);
            own.KnownRate = Math.Max(own.KnownRate, rate);
            if (core.Serves(probe, rate))
            {
                offers[own.Index] = offer;
                own.IsSolved = true;
                return;
            }
        }

        if (core.IsWhole)
        {
            throw new InvalidOperationException("The products that are forced in always make an offer, but none was found.");
        }

        own.LeastEdges = Math.Max(own.LeastEdges, core.Edges.Count + 1);
    }

    /// <summary>
    /// Picks a core for each probe, and returns the largest. With no good offer known, a small core is tried first, since what it
    /// gives shows which core is needed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private EdgeCore LargestCoreNeeded(ReadOnlySpan<Probe> probes, int count)
    {
        EdgeCore? largest = null;
        foreach (ref var own in pending.AsSpan(0, count))
        {
            ref readonly var probe = ref probes[own.Index];
            own.Core = cores.Serving(probe, own.KnownRate, own.LeastEdges);
            if (probe.KnownRate is null)
            {
                var guess = cores.Serving(probe, double.PositiveInfinity, WorthAGuess * own.LeastEdges);
                own.Core = WorthAGuess * guess.Edges.Count <= own.Core.Edges.Count ? guess : own.Core;
            }

            if (largest is null || own.Core.Edges.Count > largest.Edges.Count)
            {
                largest = own.Core;
            }
        }

        return largest!;
    }

    /// <summary>
    /// Fills the lanes first with the probes that need this core, and then with any that it may serve. Returns their number.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FillLanes(EdgeCore core, ReadOnlySpan<Probe> probes, int count)
    {
        int filled = 0;
        for (int round = 0; round < 2; round++)
        {
            for (int k = 0; k < count && filled < OfferKernel.Lanes; k++)
            {
                ref readonly var probe = ref probes[pending[k].Index];
                double rate = probe.KnownRate ?? double.PositiveInfinity;
                if (round == 0 ? pending[k].Core == core : pending[k].Core != core && core.Serves(probe, rate))
                {
                    lanes[filled] = probe;
                    laneOwners[filled++] = k;
                }
            }
        }

        return filled;
    }

    private int DropSolved(int count)
    {
        int left = 0;
        for (int k = 0; k < count; k++)
        {
            if (!pending[k].IsSolved)
            {
                pending[left++] = pending[k];
            }
        }

        return left;
    }

    private struct Pending
    {
        public int Index;
        public bool IsSolved;
        public double KnownRate;

        /// <summary>Each try that fails raises this, so the tries end at the core with every edge.</summary>
        public int LeastEdges;

        /// <summary>The core that the probe needs next.</summary>
        public EdgeCore Core;
    }
}
