namespace Ato.Planning.Customers.Logit;

/// <summary>
/// The figures of a nested logit model. Each segment is a nest. Product i has the weight w_i, and a nest whose products on sale
/// weigh W has the attraction v = K·W^λ. It wins v / (m_0 + Σ v) of the customers, which its products share by weight.
/// </summary>
internal sealed class Nests
{
    // K for each nest.
    private readonly double[] scales;

    /// <param name="lineup">The products, with each segment's side by side.</param>
    public Nests(Lineup lineup, double[] prices)
    {
        var customers = lineup.Family.Logit!;
        Dissimilarity = customers.Dissimilarity;
        Weights = new double[lineup.Count + 1];
        NestOf = new int[lineup.Count + 1];
        List<double> pastShares = [];
        foreach (int position in lineup.Positions)
        {
            if (position == 1 || lineup[position].Segment != lineup[position - 1].Segment)
            {
                pastShares.Add(0);
            }

            var product = lineup[position];
            Weights[position] = product.PastShare!.Value * Math.Exp(customers.PriceEffect(prices[position], product.PastPrice));
            NestOf[position] = pastShares.Count - 1;
            pastShares[^1] += lineup[position].PastShare!.Value;
        }

        scales = [.. pastShares.Select(share => Math.Pow(share, 1 - Dissimilarity))];
        Outside = 1 - pastShares.Sum();
    }

    /// <summary>The number of nests.</summary>
    public int Count => scales.Length;

    public int ProductCount => Weights.Length - 1;

    /// <summary>λ, which is 1 less the loyalty.</summary>
    public double Dissimilarity { get; }

    /// <summary>m_0: the attraction of buying nothing.</summary>
    public double Outside { get; }

    /// <summary>w, by position.</summary>
    public double[] Weights { get; }

    /// <summary>Each position's nest. It never falls as the position rises.</summary>
    public int[] NestOf { get; }

    /// <summary>Returns v for a nest whose products on sale have this weight.</summary>
    public double Attraction(int nest, double weight) => weight > 0 ? scales[nest] * Math.Pow(weight, Dissimilarity) : 0;
}
