using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Ato.Planning.Customers.Vertical;

/// <summary>
/// The hull of the products on sale, as a linked list. Withdrawing a product changes the hull only between its two neighbours,
/// so only that part is built again.
/// </summary>
internal sealed class HullShelf(Hull hull) : Shelf
{
    // This position stands past the top of the hull.
    private readonly int end = hull.Count + 1;
    private readonly Point[] points = new Point[hull.Count + 2];
    private readonly int[] chain = new int[hull.Count + 2];
    private readonly Share[] changes = new Share[hull.Count + 1];

    // These have room for a vector that starts at the last product. A product that is not on sale has an infinite price.
    private readonly double[] qualities = [.. hull.Quality, .. new double[Vector256<double>.Count]];
    private readonly double[] prices = new double[hull.Count + 1 + Vector256<double>.Count];
    private double[] ranks = [];

    public override ReadOnlySpan<Share> Fill(bool[] isOnSale, double[] ranks)
    {
        this.ranks = ranks;
        for (int position = 1; position < end; position++)
        {
            prices[position] = isOnSale[position] ? hull.Price[position] : double.PositiveInfinity;
        }

        Array.Clear(points);
        return Rebuild(0, end, changed: 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ReadOnlySpan<Share> Withdraw(int position)
    {
        var point = points[position];
        bool wasOnHull = prices[position] < double.PositiveInfinity && point.Above > 0;
        prices[position] = double.PositiveInfinity;
        if (!wasOnHull)
        {
            return [];
        }

        changes[0] = new Share(position, 0);
        return Rebuild(point.Below, point.Above, changed: 1);
    }

    public override MarketShares Shares()
    {
        List<int> offer = [];
        List<double> fractions = [];
        for (int position = points[0].Above; position < end && points[position].Mass > 0; position = points[position].Above)
        {
            offer.Add(position);
            fractions.Add(ShareOf(position));
        }

        return new MarketShares([.. offer], [.. fractions]);
    }

    /// <summary>Builds the hull between two of its points, and appends the new shares to the changes so far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<Share> Rebuild(int lower, int upper, int changed)
    {
        int last = FindChain(lower, upper);
        for (int k = last; k > 0; k--)
        {
            int below = chain[k - 1];
            int own = chain[k];
            points[below].Above = own;
            points[own].Below = below;
            points[own].Mass = own < end ? hull.MassAbove(below, own) : 0;
        }

        for (int k = lower == 0 ? 1 : 0; k <= last && chain[k] < end; k++)
        {
            changes[changed++] = new Share(chain[k], ShareOf(chain[k]));
        }

        return changes.AsSpan(0, changed);
    }

    /// <summary>Puts the hull from one point to another in <see cref="chain"/>, and returns the index of its last point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindChain(int lower, int upper)
    {
        // Only a point below the chord can join the hull. At the top, the keenest customer's line takes the chord's place.
        double slope = upper < end ? hull.Type(lower, upper) : hull.Types.Top;
        double upperQuality = upper < end ? hull.Quality[upper] : double.PositiveInfinity;
        int last = 0;
        chain[0] = lower;
        for (int first = lower + 1; first < upper; first += Vector256<double>.Count)
        {
            for (uint below = BelowTheLine(first, lower, slope); below != 0; below &= below - 1)
            {
                int position = first + BitOperations.TrailingZeroCount(below);
                if (position < upper && hull.Quality[position] != upperQuality)
                {
                    last = Join(last, position);
                }
            }
        }

        if (upper < end)
        {
            return hull.Append(chain, last, upper);
        }

        chain[last + 1] = end;
        return last + 1;
    }

    /// <summary>Returns <see cref="Hull.IsBelow"/> for the four positions from the first on, as bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint BelowTheLine(int first, int lower, double slope)
    {
        var rise = Vector256.Create(prices, first) - Vector256.Create(hull.Price[lower]);
        var run = Vector256.Create(qualities, first) - Vector256.Create(qualities[lower]);
        return Vector256.LessThan(rise, run * slope).ExtractMostSignificantBits();
    }

    /// <summary>Adds a point to the chain, or lets it take the place of a twin whose rank is higher. Returns the last index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Join(int last, int position)
    {
        int previous = chain[last];
        if (hull.Quality[position] != hull.Quality[previous])
        {
            return hull.Append(chain, last, position);
        }

        if (last > 0 && hull.Price[position] == hull.Price[previous] && ranks[position] < ranks[previous])
        {
            chain[last] = position;
        }

        return last;
    }

    /// <summary>Rounding can put three points on one line a hair out of order, which must not give a negative share.</summary>
    private double ShareOf(int position) => Math.Max(0, points[position].Mass - points[points[position].Above].Mass);

    private struct Point
    {
        public int Below;

        /// <summary>The next point up the hull. It is 0 until this point has joined the hull.</summary>
        public int Above;

        /// <summary>The fraction of customers who buy this product or a better one.</summary>
        public double Mass;
    }
}
