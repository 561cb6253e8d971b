using System.Runtime.CompilerServices;

namespace Ato.Planning.Customers.Logit;

/// <summary>
/// The kernel of the search for the best offer. In each nest it takes the free products with the highest margins (Davis, Gallego and
/// Topaloglu, 2014). The best rate z solves m_0·z = Σ max v·(R − z), which Dinkelbach's (1967) iteration finds in a few rounds.
/// </summary>
/// <remarks>
/// Beside forced products whose margins are below z, a nest's best offer need not follow that ranking. There the last product may come
/// in by a fraction, so the rate is always a true bound, and it is an offer's own unless <see cref="Fractional"/> names a product.
/// </remarks>
internal sealed class RankedOffers(Nests nests)
{
    /// <summary>The iteration converges faster than geometrically, so this only guards against a cycle of rounding errors.</summary>
    private const int MostRounds = 100;

    /// <summary>
    /// Each round aims this part of the margins' size above the rate in hand. A nest that dwarfs all others has R = z but for rounding,
    /// and would otherwise never be dropped.
    /// </summary>
    private const double Aim = 1e-14;

    // These go by rank: the free products of the first nest by falling margin, then those of the second, and so on. Each step is the
    // nest with the forced products, that free product and all that rank before it.
    private readonly int[] ranked = new int[nests.ProductCount];
    private readonly double[] negatedMargins = new double[nests.ProductCount];
    private readonly Step[] steps = new Step[nests.ProductCount];

    // These go by nest. The bases have only the forced products.
    private readonly int[] firstRanks = new int[nests.Count + 1];
    private readonly int[] takenEnds = new int[nests.Count];
    private readonly Step[] bases = new Step[nests.Count];

    // What the round in hand takes. It becomes the answer only if its rate is the best so far.
    private readonly int[] triedEnds = new int[nests.Count];
    private int triedFractional;

    /// <summary>A product that the last answer takes only by a fraction, or 0 if there is none.</summary>
    public int Fractional { get; private set; }

    /// <summary>Returns a profit rate that no offer of the forced products and some of the free ones passes.</summary>
    /// <param name="margins">The free products' margins, in the same order.</param>
    /// <param name="sign">With −1 every margin is negated, so the result is minus a rate that no offer falls below.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Solve(NestSums forced, double time, ReadOnlySpan<int> free, ReadOnlySpan<double> margins, double sign = 1)
    {
        Rank(free, margins, sign);
        var best = PrepareSteps(forced, time, sign);
        firstRanks.AsSpan(0, takenEnds.Length).CopyTo(takenEnds);
        Fractional = 0;
        for (int round = 0; round < MostRounds; round++)
        {
            var tried = BestAgainst(best.Rate + (Aim * best.Size));
            if (!(tried.Rate > best.Rate))
            {
                break;
            }

            best = tried;
            triedEnds.CopyTo(takenEnds, 0);
            Fractional = triedFractional;
        }

        return best.Rate;
    }

    /// <summary>The free products of a nest, as the last call ranked them.</summary>
    public ReadOnlySpan<int> RankedIn(int nest) => ranked.AsSpan(firstRanks[nest], firstRanks[nest + 1] - firstRanks[nest]);

    /// <summary>The free products of a nest that the last answer takes whole.</summary>
    public ReadOnlySpan<int> TakenIn(int nest) => ranked.AsSpan(firstRanks[nest], takenEnds[nest] - firstRanks[nest]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rank(ReadOnlySpan<int> free, ReadOnlySpan<double> margins, double sign)
    {
        // This is a counting sort by nest, in which takenEnds serves as each nest's next free rank.
        Array.Clear(firstRanks);
        foreach (int position in free)
        {
            firstRanks[nests.NestOf[position] + 1]++;
        }

        for (int nest = 0; nest < takenEnds.Length; nest++)
        {
            firstRanks[nest + 1] += firstRanks[nest];
            takenEnds[nest] = firstRanks[nest];
        }

        for (int k = 0; k < free.Length; k++)
        {
            int rank = takenEnds[nests.NestOf[free[k]]]++;
            ranked[rank] = free[k];
            negatedMargins[rank] = -sign * margins[k];
        }

        for (int nest = 0; nest < takenEnds.Length; nest++)
        {
            if (takenEnds[nest] - firstRanks[nest] is > 1 and var count)
            {
                negatedMargins.AsSpan(firstRanks[nest], count).Sort(ranked.AsSpan(firstRanks[nest], count));
            }
        }
    }

    /// <summary>Fills in the bases and the steps, and returns the totals of the forced products alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Totals PrepareSteps(NestSums forced, double time, double sign)
    {
        var totals = new Totals(nests.Outside);
        for (int nest = 0; nest < bases.Length; nest++)
        {
            double weight = forced.Weights[nest];
            double weighted = sign * forced.WeightedMargins[nest].At(time);
            bases[nest] = new Step(weight, weight > 0 ? weighted / weight : 0, forced.Attraction(nest));
            totals.Add(bases[nest]);
            for (int rank = firstRanks[nest]; rank < firstRanks[nest + 1]; rank++)
            {
                weight += nests.Weights[ranked[rank]];
                weighted -= nests.Weights[ranked[rank]] * negatedMargins[rank];
                steps[rank] = new Step(weight, weighted / weight, nests.Attraction(nest, weight));
            }
        }

        return totals;
    }

    /// <summary>Takes in each nest the step with the highest v·(R − z), and returns the totals of those steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Totals BestAgainst(double rate)
    {
        triedFractional = 0;
        var totals = new Totals(nests.Outside);
        for (int nest = 0; nest < bases.Length; nest++)
        {
            var best = bases[nest];
            triedEnds[nest] = firstRanks[nest];
            for (int rank = firstRanks[nest]; rank < firstRanks[nest + 1]; rank++)
            {
                if (steps[rank].Surplus(rate) > best.Surplus(rate))
                {
                    best = steps[rank];
                    triedEnds[nest] = rank + 1;
                }
            }

            if (best.Surplus(rate) < 0)
            {
                best = Dilute(nest, best, rate);
            }

            totals.Add(best);
        }

        return totals;
    }

    /// <summary>
    /// A nest that must earn less than z gains by any product that dilutes its worse ones, up to the weight at which that product's
    /// margin is λ·z + (1 − λ)·R. That weight may lie within the last product taken, or within the next.
    /// </summary>
    private Step Dilute(int nest, Step best, double rate)
    {
        int taken = triedEnds[nest];
        for (int rank = Math.Max(taken - 1, firstRanks[nest]); rank <= taken && rank < firstRanks[nest + 1]; rank++)
        {
            var before = rank > firstRanks[nest] ? steps[rank - 1] : bases[nest];
            double margin = -negatedMargins[rank];
            double shortfall = before.Weight * (margin - before.MeanMargin);
            double weight = (1 - nests.Dissimilarity) * shortfall / (nests.Dissimilarity * (rate - margin));
            if (margin < rate && weight > before.Weight && weight < steps[rank].Weight)
            {
                triedFractional = ranked[rank];
                triedEnds[nest] = rank;
                return new Step(weight, margin - (shortfall / weight), nests.Attraction(nest, weight));
            }
        }

        return best;
    }

    /// <summary>A nest with some of its products on sale: W, R and v.</summary>
    private readonly record struct Step(double Weight, double MeanMargin, double Attraction)
    {
        public double Surplus(double rate) => Attraction * (MeanMargin - rate);
    }

    /// <summary>Sums one step of each nest into a profit rate.</summary>
    private struct Totals(double outside)
    {
        private double attraction = outside;
        private double earnings;
        private double unsignedEarnings;

        public readonly double Rate => earnings / attraction;

        /// <summary>The rate if no margin were negative, which sets the scale of its rounding.</summary>
        public readonly double Size => unsignedEarnings / attraction;

        public void Add(Step step)
        {
            attraction += step.Attraction;
            earnings += step.Attraction * step.MeanMargin;
            unsignedEarnings += step.Attraction * Math.Abs(step.MeanMargin);
        }
    }
}
