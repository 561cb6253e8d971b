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

    // These go by rank: the free products of the first nest by falling margin, then those of the second, and so on. Each step is the
    // nest with the forced products, that free product and all that rank before it.
    private readonly int[] ranked = new int[nests.ProductCount];
    private readonly double[] negatedMargins = new double[nests.ProductCount];
    private readonly Step[] steps = new Step[nests.ProductCount];

    // These go by nest. The bases have only the forced products.
    private readonly int[] firstRanks = new int[nests.Count + 1];
    private readonly int[] takenEnds = new int[nests.Count];
    private readonly Step[] bases = new Step[nests.Count];

    /// <summary>A product that the last answer takes only by a fraction, or 0 if there is none.</summary>
    public int Fractional { get; private set; }

    /// <summary>Returns a profit rate that no offer of the forced products and some of the free ones passes.</summary>
    /// <param name="margins">The free products' margins, in the same order.</param>
    /// <param name="sign">With −1 every margin is negated, so the result is minus a rate that no offer falls below.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Solve(NestSums forced, double time, ReadOnlySpan<int> free, ReadOnlySpan<double> margins, double sign = 1)
    {
        Rank(free, margins, sign);
        double rate = PrepareSteps(forced, time, sign);
        for (int round = 0; round < MostRounds; round++)
        {
            double better = BestRateAgainst(rate);
            if (!(better > rate))
            {
                break;
            }

            rate = better;
        }

        return rate;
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

    /// <summary>Fills in the bases and the steps, and returns the rate of the forced products alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double PrepareSteps(NestSums forced, double time, double sign)
    {
        double earnings = 0;
        double attraction = nests.Outside;
        for (int nest = 0; nest < bases.Length; nest++)
        {
            double weight = forced.Weights[nest];
            double weighted = sign * forced.WeightedMargins[nest].At(time);
            bases[nest] = new Step(weight, weight > 0 ? weighted / weight : 0, forced.Attraction(nest));
            earnings += bases[nest].Attraction * bases[nest].MeanMargin;
            attraction += bases[nest].Attraction;
            for (int rank = firstRanks[nest]; rank < firstRanks[nest + 1]; rank++)
            {
                weight += nests.Weights[ranked[rank]];
                weighted -= nests.Weights[ranked[rank]] * negatedMargins[rank];
                steps[rank] = new Step(weight, weighted / weight, nests.Attraction(nest, weight));
            }
        }

        return earnings / attraction;
    }

    /// <summary>Takes in each nest the step with the highest v·(R − z), and returns the rate of those steps together.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double BestRateAgainst(double rate)
    {
        Fractional = 0;
        double earnings = 0;
        double attraction = nests.Outside;
        for (int nest = 0; nest < bases.Length; nest++)
        {
            var best = bases[nest];
            takenEnds[nest] = firstRanks[nest];
            for (int rank = firstRanks[nest]; rank < firstRanks[nest + 1]; rank++)
            {
                if (steps[rank].Surplus(rate) > best.Surplus(rate))
                {
                    best = steps[rank];
                    takenEnds[nest] = rank + 1;
                }
            }

            if (best.Surplus(rate) < 0)
            {
                best = Dilute(nest, best, rate);
            }

            earnings += best.Attraction * best.MeanMargin;
            attraction += best.Attraction;
        }

        return earnings / attraction;
    }

    /// <summary>
    /// A nest that must earn less than z gains by any product that dilutes its worse ones, up to the weight at which that product's
    /// margin is λ·z + (1 − λ)·R. That weight may lie within the last product taken, or within the next.
    /// </summary>
    private Step Dilute(int nest, Step best, double rate)
    {
        int taken = takenEnds[nest];
        for (int rank = Math.Max(taken - 1, firstRanks[nest]); rank <= taken && rank < firstRanks[nest + 1]; rank++)
        {
            var before = rank > firstRanks[nest] ? steps[rank - 1] : bases[nest];
            double margin = -negatedMargins[rank];
            double shortfall = before.Weight * (margin - before.MeanMargin);
            double weight = (1 - nests.Dissimilarity) * shortfall / (nests.Dissimilarity * (rate - margin));
            if (margin < rate && weight > before.Weight && weight < steps[rank].Weight)
            {
                Fractional = ranked[rank];
                takenEnds[nest] = rank;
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
}
