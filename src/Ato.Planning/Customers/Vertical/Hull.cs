using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Ato.Planning.Customers.Vertical;

/// <summary>
/// The geometry of the paper's customers. Draw each product as the point (quality, price), and buying nothing as (0, 0).
/// The products that sell form the lower convex hull of those in stock, and the slope of each edge is the customer type γ that is
/// indifferent between its two ends.
/// </summary>
internal sealed class Hull(Lineup lineup, double[] prices)
{
    /// <summary>The number of products. Positions rise with quality, and at equal quality with price.</summary>
    public int Count { get; } = lineup.Count;

    public double[] Quality { get; } = lineup.Column(product => product.Quality);
    public double[] Price { get; } = prices;
    public CustomerTypes Types { get; } = lineup.Family.Customers;

    /// <summary>γ: the customer type that is indifferent between two positions of different quality.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Type(int lower, int upper) => (Price[upper] - Price[lower]) / (Quality[upper] - Quality[lower]);

    /// <summary>1 − F(γ): the fraction of customers who prefer the upper position to the lower.</summary>
    public double MassAbove(int lower, int upper) => Types.MassAbove(Type(lower, upper));

    /// <summary>What an edge adds to a hull's profit rate: the customers above it earn the upper margin in place of the lower.</summary>
    public Rate EdgeRate(int lower, int upper, Margins margins) => (margins.Of(upper) - margins.Of(lower)) * MassAbove(lower, upper);

    /// <summary>Whether a position lies strictly below the line that leaves a lower position at this slope.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsBelow(int position, int lower, double slope) =>
        Price[position] - Price[lower] < slope * (Quality[position] - Quality[lower]);

    /// <summary>Adds to a set each position between two others for which <see cref="IsBelow"/> holds. It tests four at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddThoseBelow(int lower, int upper, double slope, ulong[] set)
    {
        var lowerPrice = Vector256.Create(Price[lower]);
        var lowerQuality = Vector256.Create(Quality[lower]);
        for (int position = lower + 1; position < upper;)
        {
            int word = position / Bits.PerWord;
            int end = Math.Min(upper, (word + 1) * Bits.PerWord);
            ulong bits = 0;
            for (; position + Vector256<double>.Count <= end; position += Vector256<double>.Count)
            {
                var line = slope * (Vector256.Create(Quality, position) - lowerQuality);
                var isBelow = Vector256.LessThan(Vector256.Create(Price, position) - lowerPrice, line);
                bits |= (ulong)isBelow.ExtractMostSignificantBits() << position;
            }

            for (; position < end; position++)
            {
                bits |= (IsBelow(position, lower, slope) ? 1UL : 0) << position;
            }

            set[word] |= bits;
        }
    }

    /// <summary>
    /// One step of the monotone chain (Andrew, 1979), which builds every hull in ato. It appends a point of higher quality to
    /// the hull in <paramref name="chain"/>, after dropping the points that this leaves on or above it.
    /// </summary>
    /// <param name="last">The index of the chain's last point.</param>
    /// <returns>The new point's index.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Append(int[] chain, int last, int position)
    {
        while (last > 0 && !TurnsUp(chain[last - 1], chain[last], position))
        {
            last--;
        }

        chain[last + 1] = position;
        return last + 1;
    }

    /// <summary>Returns the hull of some ascending positions, without the origin.</summary>
    public int[] Of(ReadOnlySpan<int> positions)
    {
        int[] chain = new int[positions.Length + 1];
        int last = 0;
        foreach (int position in positions)
        {
            // Of equal qualities the first is the cheapest.
            if (Quality[position] != Quality[chain[last]])
            {
                last = Append(chain, last, position);
            }
        }

        return chain[1..(last + 1)];
    }

    /// <summary>Whether the middle of three points of rising quality lies strictly below the line between the other two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TurnsUp(int lower, int middle, int upper) =>
        (Price[middle] - Price[lower]) * (Quality[upper] - Quality[middle])
        < (Price[upper] - Price[middle]) * (Quality[middle] - Quality[lower]);
}
