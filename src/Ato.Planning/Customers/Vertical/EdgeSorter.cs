using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ato.Planning.Customers.Vertical;

/// <summary>
/// Lists the edges among some positions in order of γ. A radix sort on the leading bits of γ leaves only rare short runs to sort.
/// </summary>
/// <remarks>
/// While it is sorted, an edge is one number: its key above its ends. The arrays for the types and the masses hold these numbers in
/// turn, so the sort needs no memory of its own. That matters at 12 million edges.
/// </remarks>
/// <param name="positions">These ascend from 0.</param>
internal sealed class EdgeSorter(Hull hull, int[] positions, Func<bool> isOutOfTime)
{
    private const int KeyShift = 32;
    private const int MostDigitBits = 11;

    /// <summary>There are at least 2^4 keys for each edge, so few edges share one.</summary>
    private const int SpareKeyBits = 4;

    private const int RowsBetweenLooks = 64;
    private const int EdgesBetweenLooks = 1 << 14;

    /// <summary>Up to this length, insertion sort beats the library's sort.</summary>
    private const int ShortRun = 48;

    private readonly double[] quality = Array.ConvertAll(positions, position => hull.Quality[position]);
    private readonly double[] price = Array.ConvertAll(positions, position => hull.Price[position]);
    private readonly double[] row = new double[positions.Length];

    /// <summary>Returns null if time runs out first.</summary>
    public EdgeList? Sort()
    {
        if (CountEdges() is not { } count)
        {
            return null;
        }

        int keyBits = Math.Min(KeyShift - 2, BitOperations.Log2((uint)count) + 1 + SpareKeyBits);
        int digits = (keyBits + MostDigitBits - 1) / MostDigitBits;
        int digitBits = Math.Min(((keyBits + digits - 1) / digits) + 1, Math.Min(MostDigitBits, KeyShift / digits));
        var edges = EdgeList.Uninitialised(count);

        // The last round must end in the array of the masses, which is written last.
        var (from, to) = digits % 2 == 0 ? (edges.Masses, edges.Types) : (edges.Types, edges.Masses);
        if (!WriteKeys(Keyed(from), digits * digitBits))
        {
            return null;
        }

        for (int digit = 0; digit < digits; digit++)
        {
            if (!Distribute(Keyed(from), Keyed(to), KeyShift + (digit * digitBits), digitBits))
            {
                return null;
            }

            (from, to) = (to, from);
        }

        return Unpack(edges) && WriteMasses(edges) ? edges : null;
    }

    private static Span<ulong> Keyed(double[] memory) => MemoryMarshal.Cast<double, ulong>(memory.AsSpan());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SortRun(Span<double> types, Span<uint> ends)
    {
        if (types.Length > ShortRun)
        {
            types.Sort(ends);
            return;
        }

        for (int k = 1; k < types.Length; k++)
        {
            double type = types[k];
            uint end = ends[k];
            int at = k;
            for (; at > 0 && types[at - 1] > type; at--)
            {
                types[at] = types[at - 1];
                ends[at] = ends[at - 1];
            }

            types[at] = type;
            ends[at] = end;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int? CountEdges()
    {
        int count = 0;
        for (int lower = 0; lower < row.Length; lower++)
        {
            if (lower % RowsBetweenLooks == RowsBetweenLooks - 1 && isOutOfTime())
            {
                return null;
            }

            FillRow(lower);
            var own = MemoryMarshal.Cast<double, long>(row.AsSpan(lower + 1));
            count += own.Length - own.Count(0);
        }

        return count;
    }

    /// <summary>Writes γ from one position to each above it, or 0 where no offer has that edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillRow(int lower)
    {
        // Below the type that first buys the lower product, the upper one takes all of its customers.
        double least = lower == 0 ? 0 : price[lower] / quality[lower];
        double top = hull.Types.Top;
        var (lowerPrice, lowerQuality) = (new Vector<double>(price[lower]), new Vector<double>(quality[lower]));
        int upper = lower + 1;
        for (; upper + Vector<double>.Count <= row.Length; upper += Vector<double>.Count)
        {
            var type = (new Vector<double>(price, upper) - lowerPrice) / (new Vector<double>(quality, upper) - lowerQuality);
            var isUsable = Vector.GreaterThanOrEqual(type, new Vector<double>(least)) & Vector.LessThan(type, new Vector<double>(top));
            Vector.ConditionalSelect(isUsable, type, Vector<double>.Zero).CopyTo(row, upper);
        }

        for (; upper < row.Length; upper++)
        {
            double type = (price[upper] - price[lower]) / (quality[upper] - quality[lower]);
            row[upper] = type >= least && type < top ? type : 0;
        }
    }

    /// <summary>Positive doubles are ordered as their bits are, so shifting the bits maps γ to keys in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool WriteKeys(Span<ulong> keyed, int keyBits)
    {
        double least = hull.Types.Top;
        for (int k = 1; k < row.Length; k++)
        {
            least = Math.Min(least, price[k] / quality[k]);
        }

        ulong lowest = BitConverter.DoubleToUInt64Bits(least);
        int shift = Math.Max(0, BitOperations.Log2(BitConverter.DoubleToUInt64Bits(hull.Types.Top) - lowest) + 1 - keyBits);
        var bits = Keyed(row);
        int[] own = positions;
        for (int lower = 0, count = 0; lower < bits.Length; lower++)
        {
            if (lower % RowsBetweenLooks == RowsBetweenLooks - 1 && isOutOfTime())
            {
                return false;
            }

            FillRow(lower);
            for (int upper = lower + 1; upper < bits.Length; upper++)
            {
                if (bits[upper] != 0)
                {
                    keyed[count++] = ((bits[upper] - lowest) >> shift << KeyShift) | EdgeList.Pack(own[lower], own[upper]);
                }
            }
        }

        return true;
    }

    /// <summary>One round of the radix sort. It takes four edges at a time, so that their loads need not wait for any store.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Distribute(ReadOnlySpan<ulong> from, Span<ulong> to, int shift, int bits)
    {
        Span<int> cursors = stackalloc int[1 << bits];
        int mask = cursors.Length - 1;
        int whole = from.Length & ~3;
        for (int k = 0; k < whole; k += 4)
        {
            ulong a = from[k], b = from[k + 1], c = from[k + 2], d = from[k + 3];
            cursors[(int)(a >> shift) & mask]++;
            cursors[(int)(b >> shift) & mask]++;
            cursors[(int)(c >> shift) & mask]++;
            cursors[(int)(d >> shift) & mask]++;
        }

        foreach (ulong edge in from[whole..])
        {
            cursors[(int)(edge >> shift) & mask]++;
        }

        for (int digit = 0, start = 0; digit < cursors.Length; digit++)
        {
            (cursors[digit], start) = (start, start + cursors[digit]);
        }

        for (int k = 0; k < whole; k += 4)
        {
            if (k % EdgesBetweenLooks == EdgesBetweenLooks - 4 && isOutOfTime())
            {
                return false;
            }

            ulong a = from[k], b = from[k + 1], c = from[k + 2], d = from[k + 3];
            int atA = cursors[(int)(a >> shift) & mask]++;
            int atB = cursors[(int)(b >> shift) & mask]++;
            int atC = cursors[(int)(c >> shift) & mask]++;
            int atD = cursors[(int)(d >> shift) & mask]++;
            (to[atA], to[atB], to[atC], to[atD]) = (a, b, c, d);
        }

        foreach (ulong edge in from[whole..])
        {
            to[cursors[(int)(edge >> shift) & mask]++] = edge;
        }

        return true;
    }

    /// <summary>Writes the ends and the types, and sorts each run of equal keys that is out of order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Unpack(EdgeList edges)
    {
        var (ends, types, masses) = edges;
        var keyed = Keyed(masses);
        var (prices, qualities) = (hull.Price, hull.Quality);
        for (int edge = 0; edge < keyed.Length; edge++)
        {
            uint pair = (uint)keyed[edge];
            uint lower = EdgeList.Lower(pair), upper = EdgeList.Upper(pair);
            ends[edge] = pair;
            types[edge] = (prices[upper] - prices[lower]) / (qualities[upper] - qualities[lower]);
        }

        for (int edge = 1, nextLook = EdgesBetweenLooks; edge < keyed.Length; edge++)
        {
            if (types[edge] < types[edge - 1])
            {
                ulong key = keyed[edge] >> KeyShift;
                int first = edge - 1;
                while (first > 0 && keyed[first - 1] >> KeyShift == key)
                {
                    first--;
                }

                while (edge + 1 < keyed.Length && keyed[edge + 1] >> KeyShift == key)
                {
                    edge++;
                }

                SortRun(types.AsSpan(first..(edge + 1)), ends.AsSpan(first..(edge + 1)));
                if (edge >= nextLook)
                {
                    nextLook = edge + EdgesBetweenLooks;
                    if (isOutOfTime())
                    {
                        return false;
                    }
                }
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool WriteMasses(EdgeList edges)
    {
        var (_, types, masses) = edges;
        var distribution = hull.Types;
        for (int edge = 0; edge < types.Length; edge++)
        {
            masses[edge] = distribution.MassAbove(types[edge]);
            if (edge % EdgesBetweenLooks == EdgesBetweenLooks - 1 && isOutOfTime())
            {
                return false;
            }
        }

        return true;
    }
}
