using System.Runtime.CompilerServices;

namespace Ato.Planning;

/// <summary>The products on sale at one instant of a relaxed plan: a hull, in order of quality.</summary>
internal sealed class Offer(int[] positions, Rate rate)
{
    /// <summary>Looser than <see cref="Stock.Slack"/>, so that an offer found with a product forced in never seems to withhold it.</summary>
    private const double Undercut = 1 - 1e-12;

    private ulong[]? withheld;

    public int[] Positions { get; } = positions;
    public Rate Rate { get; } = rate;

    public bool Sells(int position) => Positions.AsSpan().BinarySearch(position) >= 0;

    public bool Withholds(Lineup lineup, int position) => (Withheld(lineup)[position >> 6] >> position & 1) != 0;

    /// <summary>The products below this hull, which customers would prefer if they were in stock, as bits.</summary>
    public ulong[] Withheld(Lineup lineup) => withheld ??= FindWithheld(lineup);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong[] FindWithheld(Lineup lineup)
    {
        ulong[] bits = new ulong[(lineup.Count >> 6) + 1];
        double[] quality = lineup.Quality, price = lineup.Price;
        for (int k = 0, lower = 0; k <= Positions.Length; k++)
        {
            int upper = k < Positions.Length ? Positions[k] : lineup.Count + 1;
            double slope = Undercut * (k < Positions.Length ? lineup.Type(lower, upper) : lineup.Customers.Top);
            for (int i = lower + 1; i < upper; i++)
            {
                bits[i >> 6] |= (price[i] - price[lower] < slope * (quality[i] - quality[lower]) ? 1UL : 0) << i;
            }

            lower = upper;
        }

        return bits;
    }
}

/// <summary>A stretch of a relaxed plan with one offer.</summary>
internal readonly record struct Phase(double Start, double End, Offer Offer)
{
    public double Length => End - Start;
}
