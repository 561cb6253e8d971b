using System.Runtime.CompilerServices;

namespace Ato.Planning.Customers.Logit;

/// <summary>Some products on sale, summed by nest. Their shares and their profit rate follow from these sums alone.</summary>
internal sealed class NestSums(Nests nests)
{
    // A nest's attraction takes a power to find, so it is kept until the nest's weight changes. NaN marks one that is out of date.
    private readonly double[] attractions = new double[nests.Count];

    /// <summary>W: the weight of each nest's products.</summary>
    public double[] Weights { get; } = new double[nests.Count];

    /// <summary>The sum of weight times margin over each nest's products.</summary>
    public Rate[] WeightedMargins { get; } = new Rate[nests.Count];

    /// <param name="margins">This may be null if only shares are wanted.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NestSums Fill(ReadOnlySpan<int> positions, Margins? margins)
    {
        Array.Clear(Weights);
        Array.Clear(WeightedMargins);
        Array.Clear(attractions);
        foreach (int position in positions)
        {
            Add(position, margins?.Of(position) ?? default);
        }

        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int position, Rate margin)
    {
        int nest = nests.NestOf[position];
        Weights[nest] += nests.Weights[position];
        WeightedMargins[nest] += margin * nests.Weights[position];
        attractions[nest] = double.NaN;
    }

    public void CopyFrom(NestSums other)
    {
        other.Weights.CopyTo(Weights, 0);
        other.WeightedMargins.CopyTo(WeightedMargins, 0);
        other.attractions.CopyTo(attractions, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Attraction(int nest) =>
        double.IsNaN(attractions[nest]) ? attractions[nest] = nests.Attraction(nest, Weights[nest]) : attractions[nest];

    /// <summary>Returns m_0 + Σ v, by which an attraction is divided to give a share.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double TotalAttraction()
    {
        double total = nests.Outside;
        for (int nest = 0; nest < attractions.Length; nest++)
        {
            total += Attraction(nest);
        }

        return total;
    }

    /// <summary>Returns the share of one of the summed products.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ShareOf(int position, double totalAttraction)
    {
        int nest = nests.NestOf[position];
        return nests.Weights[position] * Attraction(nest) / (Weights[nest] * totalAttraction);
    }

    /// <summary>Returns R, a nest's mean margin. That of an empty nest is 0.</summary>
    public Rate MeanMargin(int nest) => Weights[nest] > 0 ? WeightedMargins[nest] * (1 / Weights[nest]) : default;

    /// <summary>Returns z, the profit for each potential customer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Rate ProfitRate()
    {
        Rate earnings = default;
        for (int nest = 0; nest < attractions.Length; nest++)
        {
            earnings += MeanMargin(nest) * Attraction(nest);
        }

        return earnings * (1 / TotalAttraction());
    }
}
