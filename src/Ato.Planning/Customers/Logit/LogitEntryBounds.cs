using System.Runtime.CompilerServices;

namespace Ato.Planning.Customers.Logit;

/// <summary>
/// A product that joins an offer adds its share times p − (ρ·R + (1 − ρ)·z). Here p is its margin, R the mean margin of the rest of
/// its nest, z the offer's rate, and ρ the part of its customers who would have stayed in the nest. This bounds each of those figures
/// over all offers between the forced products alone and those with every undecided one.
/// </summary>
/// <remarks>For any one offer the gain is a line in time, so a line through bounds at two times is a bound between them.</remarks>
internal sealed class LogitEntryBounds(Nests nests) : EntryBounds
{
    /// <summary>Every bound on a margin is widened by this part of the margins' size, which covers the rounding of their sums.</summary>
    private const double Slack = 1e-12;

    /// <summary>Below this ratio of two weights, four terms of the binomial series are more exact than the formula for ρ.</summary>
    private const double SmallRatio = 1e-3;

    private readonly RankedOffers kernel = new(nests);
    private readonly NestSums all = new(nests);
    private readonly double[] marginsNow = new double[nests.ProductCount];
    private readonly Extremes atStart = new(nests.Count);
    private readonly Extremes atEnd = new(nests.Count);
    private Margins margins = new([], []);

    /// <summary>The products that are sure to be on sale.</summary>
    public NestSums Forced { get; } = new(nests);

    /// <summary>Returns ρ for a product beside others of its nest. It rises with their weight, toward the family's loyalty.</summary>
    public static double Loyalty(double weight, double othersWeight, double dissimilarity)
    {
        double ratio = weight / othersWeight;
        double loyalty = 1 - dissimilarity;
        if (ratio >= SmallRatio)
        {
            return (Math.Pow(1 + ratio, loyalty) - 1) / ratio;
        }

        double lastTerms = 1 - ((1 + dissimilarity) * ratio / 3 * (1 - ((2 + dissimilarity) * ratio / 4)));
        return loyalty * (1 - (dissimilarity * ratio / 2 * lastTerms));
    }

    public override void Begin(Margins margins)
    {
        this.margins = margins;
        Forced.Fill([], margins);
    }

    public override void Force(int position) => Forced.Add(position, margins.Of(position));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Bound(ReadOnlySpan<int> undecided, double start, double end, Span<EntryRange> ranges)
    {
        double forcedAttraction = Forced.TotalAttraction();
        all.CopyFrom(Forced);
        foreach (int position in undecided)
        {
            all.Add(position, default);
        }

        double allAttraction = all.TotalAttraction();
        bool isInstant = start == end;
        FindExtremes(undecided, start, atStart);
        if (!isInstant)
        {
            FindExtremes(undecided, end, atEnd);
        }

        for (int k = 0; k < undecided.Length; k++)
        {
            int position = undecided[k];
            var entrant = EntrantOf(position);
            var (leastFirst, mostFirst) = Gains(entrant, margins.Of(position).At(start), atStart);
            var (leastLast, mostLast) = isInstant ? default : Gains(entrant, margins.Of(position).At(end), atEnd);
            ranges[k] = new EntryRange(
                all.ShareOf(position, allAttraction),
                ShareBeside(Forced, forcedAttraction, position),
                isInstant ? new Rate(leastFirst, 0) : Rate.Through(start, leastFirst, end, leastLast),
                isInstant ? new Rate(mostFirst, 0) : Rate.Through(start, mostFirst, end, mostLast));
        }
    }

    /// <summary>Returns the least and the most that a product can gain at one time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Least, double Most) Gains(Entrant entrant, double margin, Extremes extremes)
    {
        // The nest's extremes may count the product itself, while R is the mean without it.
        double lowest = extremes.LowestMeans[entrant.Nest];
        double highest = extremes.HighestMeans[entrant.Nest];
        double slack = Slack * (Math.Abs(lowest) + Math.Abs(highest) + Math.Abs(extremes.HighestRate) + Math.Abs(extremes.LowestRate));
        double leastMean = lowest - slack + (entrant.WeightPerOthers * Math.Max(0, lowest - slack - margin));
        double mostMean = highest + slack - (entrant.WeightPerOthers * Math.Max(0, margin - highest - slack));
        double leastRate = extremes.LowestRate - slack;
        double mostRate = extremes.HighestRate + slack;
        double leastElsewhere = double.Lerp(leastRate, leastMean, leastMean > leastRate ? entrant.LeastLoyalty : entrant.MostLoyalty);
        double mostElsewhere = double.Lerp(mostRate, mostMean, mostMean > mostRate ? entrant.MostLoyalty : entrant.LeastLoyalty);
        return (margin - mostElsewhere, margin - leastElsewhere);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ShareBeside(NestSums others, double totalAttraction, int position)
    {
        int nest = nests.NestOf[position];
        double weight = others.Weights[nest] + nests.Weights[position];
        double attraction = nests.Attraction(nest, weight);
        return nests.Weights[position] / weight * attraction / (totalAttraction - others.Attraction(nest) + attraction);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Entrant EntrantOf(int position)
    {
        int nest = nests.NestOf[position];
        double weight = nests.Weights[position];
        double leastOthers = Forced.Weights[nest];
        double mostOthers = all.Weights[nest] - weight + (Slack * all.Weights[nest]);
        double leastLoyalty = leastOthers > 0 ? Loyalty(weight, leastOthers, nests.Dissimilarity) : 0;
        bool isAlone = leastOthers == 0 && atStart.UndecidedCounts[nest] == 1;
        return isAlone
            ? new Entrant(nest, 0, 0, 0)
            : new Entrant(nest, weight / mostOthers, leastLoyalty, Loyalty(weight, mostOthers, nests.Dissimilarity));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindExtremes(ReadOnlySpan<int> undecided, double time, Extremes extremes)
    {
        Array.Clear(extremes.UndecidedCounts);
        var own = marginsNow.AsSpan(0, undecided.Length);
        for (int k = 0; k < own.Length; k++)
        {
            own[k] = margins.Of(undecided[k]).At(time);
            extremes.UndecidedCounts[nests.NestOf[undecided[k]]]++;
        }

        extremes.HighestRate = kernel.Solve(Forced, time, undecided, own);
        extremes.LowestRate = -kernel.Solve(Forced, time, undecided, own, sign: -1);
        for (int nest = 0; nest < nests.Count; nest++)
        {
            if (extremes.UndecidedCounts[nest] > 0)
            {
                (extremes.LowestMeans[nest], extremes.HighestMeans[nest]) = MeanRange(nest, time);
            }
        }
    }

    /// <summary>Returns the least and the most that a nest's mean margin can be. The kernel must hold the negated ranking.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Lowest, double Highest) MeanRange(int nest, double time)
    {
        var rising = kernel.RankedIn(nest);
        double forcedWeight = Forced.Weights[nest];
        double forcedWeighted = Forced.WeightedMargins[nest].At(time);
        return (Extreme(rising, first: 0, step: 1), Extreme(rising, first: rising.Length - 1, step: -1));

        // Products are added from one end of the ranking for as long as they draw the mean toward that end.
        double Extreme(ReadOnlySpan<int> ranked, int first, int step)
        {
            double weight = forcedWeight;
            double weighted = forcedWeighted;
            for (int k = first; k >= 0 && k < ranked.Length; k += step)
            {
                double margin = margins.Of(ranked[k]).At(time);
                if (weight > 0 && step * ((margin * weight) - weighted) >= 0)
                {
                    break;
                }

                weight += nests.Weights[ranked[k]];
                weighted += nests.Weights[ranked[k]] * margin;
            }

            return weighted / weight;
        }
    }

    /// <summary>What is known of an undecided product's place in its nest, whatever the time.</summary>
    /// <param name="WeightPerOthers">Its weight over the most that the rest of its nest can weigh.</param>
    private readonly record struct Entrant(int Nest, double WeightPerOthers, double LeastLoyalty, double MostLoyalty);

    /// <summary>The range of z, and of each nest's R, at one time.</summary>
    private sealed class Extremes(int nests)
    {
        public double LowestRate { get; set; }
        public double HighestRate { get; set; }
        public double[] LowestMeans { get; } = new double[nests];
        public double[] HighestMeans { get; } = new double[nests];
        public int[] UndecidedCounts { get; } = new int[nests];
    }
}
