namespace Ato.Planning.Customers.Vertical;

/// <summary>Two products of different quality.</summary>
/// <param name="Mass">1 − F(γ), or NaN if the pair is no edge of any hull.</param>
/// <param name="EndsItsSlope">Whether the next pair in order of γ is clearly steeper.</param>
internal readonly record struct Pair(double Mass, ushort Lower, ushort Upper, bool EndsItsSlope);

/// <summary>Sorts all pairs of products by their γ, for a <see cref="RewardedKernel{T}"/> of each precision.</summary>
internal sealed class RewardedHullFinder : RewardedFinder
{
    /// <summary>The pairs of more products than this would take too much memory, and a pass too long.</summary>
    public const int MostProducts = 2_000;

    /// <summary>Slopes this close, relatively, may be of points on one line. None of those is charged for another.</summary>
    public const double SameSlope = 1e-9;

    private readonly RewardedKernel<double> exact;
    private readonly RewardedKernel<float> rough;

    public RewardedHullFinder(Hull hull)
    {
        var pairs = SortedPairs(hull);
        exact = new RewardedKernel<double>(hull, pairs);
        rough = new RewardedKernel<float>(hull, pairs);
    }

    public override void Solve(ReadOnlySpan<RewardedProbe> probes) => exact.Solve(probes);

    public override void Estimate(ReadOnlySpan<RewardedProbe> probes) => rough.Solve(probes);

    private static Pair[] SortedPairs(Hull hull)
    {
        List<double> types = [];
        List<Pair> found = [];
        for (int lower = 0; lower < hull.Count; lower++)
        {
            // Below the type that first buys the lower product, no hull has the pair as an edge. It still counts for the charges.
            double least = lower == 0 ? 0 : hull.Type(0, lower);
            for (int upper = lower + 1; upper <= hull.Count; upper++)
            {
                double type = hull.Type(lower, upper);
                if (type < hull.Types.Top)
                {
                    types.Add(type);
                    found.Add(new Pair(type >= least ? hull.Types.MassAbove(type) : double.NaN, (ushort)lower, (ushort)upper, true));
                }
            }
        }

        double[] keys = [.. types];
        Pair[] sorted = [.. found];
        Array.Sort(keys, sorted);
        for (int k = 0; k + 1 < sorted.Length; k++)
        {
            sorted[k] = sorted[k] with { EndsItsSlope = keys[k + 1] - keys[k] > SameSlope * Math.Abs(keys[k]) };
        }

        return sorted;
    }
}
