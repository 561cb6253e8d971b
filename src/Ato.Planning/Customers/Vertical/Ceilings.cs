using System.Runtime.CompilerServices;

namespace Ato.Planning.Customers.Vertical;

/// <summary>
/// Availability as one number for each product, its ceiling. That is the highest customer type which the product can serve before
/// a forced product of higher quality wins the customer. An offer is allowed exactly when each of its products hands over to the
/// next at or below its ceiling.
/// </summary>
/// <param name="forcedHull">The hull of the products that are forced in.</param>
internal sealed class Ceilings(Hull hull, bool[] isAllowed, int[] forcedHull) : Availability
{
    /// <summary>Each γ is off by a few units in its last place, which must not rule out a hull through points on one line.</summary>
    public const double Slack = 1 + 1e-13;

    private readonly bool[] isAllowed = isAllowed;
    private readonly int[] forcedHull = forcedHull;
    private int[]? barred;

    /// <summary>Returns true only if every offer that the other allows is allowed here. It may miss some such cases.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Includes(Ceilings other)
    {
        int[] theirs = other.forcedHull;
        int at = 0;
        foreach (int position in forcedHull)
        {
            while (at < theirs.Length && theirs[at] < position)
            {
                at++;
            }

            if (at == theirs.Length || theirs[at] != position)
            {
                return false;
            }
        }

        foreach (int position in barred ??= Barred())
        {
            if (other.isAllowed[position])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Writes each position's ceiling into every <paramref name="stride"/>th place. It is −∞ for a product that cannot sell.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(Span<double> ceilings, int stride)
    {
        double[] quality = hull.Quality;
        double[] price = hull.Price;
        bool[] allowed = isAllowed;
        int position = 0;
        for (int k = 0; k < forcedHull.Length; k++)
        {
            // For most positions the next forced product has the least γ.
            double nextQuality = quality[forcedHull[k]];
            double nextPrice = price[forcedHull[k]];
            double onward = k + 1 < forcedHull.Length ? hull.Type(forcedHull[k], forcedHull[k + 1]) : double.PositiveInfinity;
            for (; quality[position] < nextQuality; position++)
            {
                double type = (nextPrice - price[position]) / (nextQuality - quality[position]);
                if (type > onward)
                {
                    type = hull.Type(position, Tangent(position, k + 1));
                }

                ceilings[position * stride] = allowed[position] ? Slack * type : double.NegativeInfinity;
            }
        }

        for (; position < allowed.Length; position++)
        {
            ceilings[position * stride] = allowed[position] ? double.PositiveInfinity : double.NegativeInfinity;
        }
    }

    private int[] Barred() => [.. Enumerable.Range(0, isAllowed.Length).Where(position => !isAllowed[position])];

    /// <summary>
    /// Finds the forced product with the least γ from a position. Along a hull γ falls and then rises, so bisection works.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Tangent(int position, int low)
    {
        int high = forcedHull.Length - 1;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (hull.Type(position, forcedHull[middle]) <= hull.Type(forcedHull[middle], forcedHull[middle + 1]))
            {
                high = middle;
            }
            else
            {
                low = middle + 1;
            }
        }

        return forcedHull[low];
    }
}
