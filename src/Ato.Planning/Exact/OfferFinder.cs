using System.Runtime.CompilerServices;

namespace Ato.Planning;

/// <summary>Finds the best offers at many instants, giving each pass of the kernel the fewest edges that still prove its answers.</summary>
internal sealed class OfferFinder(Lineup lineup, OfferKernel kernel, EdgeCore root)
{
    /// <summary>Enough to fill the lanes from probes that share a core, and few enough to notice a cutoff soon.</summary>
    public const int MostProbes = 32;

    private readonly Pending[] pending = new Pending[MostProbes];
    private readonly Probe[] lanes = new Probe[OfferKernel.Lanes];
    private readonly Offer?[] found = new Offer?[OfferKernel.Lanes];
    private readonly int[] chosen = new int[OfferKernel.Lanes];

    /// <returns>False when the allowance ends first.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Solve(ReadOnlySpan<Probe> probes, Span<Offer> offers, Allowance allowance)
    {
        int count = probes.Length;
        for (int k = 0; k < count; k++)
        {
            // With no offer known, the smallest core is tried first. What it gives shows which core is needed.
            pending[k] = new Pending { Index = k, Rate = probes[k].Reached ?? double.PositiveInfinity, Depth = int.MaxValue };
        }

        while (count > 0)
        {
            if (allowance.IsOver)
            {
                return false;
            }

            var core = Choose(probes, count, out int filled);
            kernel.Solve(core.Edges, lanes.AsSpan(0, filled), found);
            for (int lane = 0; lane < filled; lane++)
            {
                ref var probe = ref pending[chosen[lane]];
                double time = lanes[lane].Time, rate = found[lane]?.Rate.At(time) ?? double.NegativeInfinity;
                if (found[lane] is { } offer && root.Serving(time, rate).Depth >= core.Depth)
                {
                    (offers[probe.Index], probe.Index) = (offer, -1);
                }
                else
                {
                    probe.Rate = found[lane] is null ? probe.Rate : rate;
                    probe.Depth = core.Depth > 0 ? core.Depth - 1 : throw new InvalidOperationException("The products that are forced in always make an offer, but none was found.");
                }
            }

            int left = 0;
            for (int k = 0; k < count; k++)
            {
                pending[left] = pending[k];
                left += pending[k].Index >= 0 ? 1 : 0;
            }

            count = left;
            if (core.CountPass())
            {
                core.Split(lineup, kernel, allowance);
            }
        }

        return true;
    }

    /// <summary>The shallowest core that is needed, with its lanes filled first by the probes that need it and then by any that it can serve.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private EdgeCore Choose(ReadOnlySpan<Probe> probes, int count, out int filled)
    {
        EdgeCore? core = null;
        for (int k = 0; k < count; k++)
        {
            var own = pending[k].Core = root.Serving(probes[pending[k].Index].Time, pending[k].Rate, pending[k].Depth);
            core = core is null || own.Depth < core.Depth ? own : core;
        }

        filled = 0;
        for (int round = 0; round < 2; round++)
        {
            for (int k = 0; k < count && filled < OfferKernel.Lanes; k++)
            {
                var own = pending[k].Core;
                if (round == 0 ? own == core : own.Depth > core!.Depth && own.Start >= core.Start && own.End <= core.End)
                {
                    (lanes[filled], chosen[filled++]) = (probes[pending[k].Index], k);
                }
            }
        }

        return core!;
    }

    private struct Pending
    {
        public int Index, Depth;
        public double Rate;
        public EdgeCore Core;
    }
}
