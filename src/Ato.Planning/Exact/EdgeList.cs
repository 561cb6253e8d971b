using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ato.Planning;

/// <summary>
/// Every pair of products that can be neighbours on a hull with customers above them, in order of their indifferent
/// type γ. An offer is a path through these edges that keeps to that order.
/// </summary>
/// <param name="Ends">The lower position in the low 16 bits, and the upper one in the high 16.</param>
/// <param name="Masses">1 − F(γ).</param>
internal sealed record EdgeList(uint[] Ends, double[] Types, double[] Masses)
{
    private const int BlockSize = 1 << 14;

    public int Count => Ends.Length;

    /// <summary>Returns null when the allowance ends first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static EdgeList? Build(Lineup lineup, Allowance allowance)
    {
        // A counting sort on the leading bits of γ leaves only short runs to sort. The pairs are visited twice rather
        // than held twice, which matters at 12 million.
        var buckets = new Buckets(lineup);
        int[] starts = new int[buckets.Count + 1];
        double[] row = new double[lineup.Count + 1];
        for (int i = 0; i < lineup.Count; i++)
        {
            if (i % 64 == 63 && allowance.IsOver)
            {
                return null;
            }

            FillRow(lineup, i, row);
            for (int j = i + 1; j < row.Length; j++)
            {
                if (row[j] > 0)
                {
                    starts[buckets.Of(row[j]) + 1]++;
                }
            }
        }

        for (int b = 1; b < starts.Length; b++)
        {
            starts[b] += starts[b - 1];
        }

        uint[] ends = GC.AllocateUninitializedArray<uint>(starts[^1]);
        double[] types = GC.AllocateUninitializedArray<double>(ends.Length);
        for (int i = 0; i < lineup.Count; i++)
        {
            if (i % 16 == 15 && allowance.IsOver)
            {
                return null;
            }

            FillRow(lineup, i, row);
            for (int j = i + 1; j < row.Length; j++)
            {
                if (row[j] > 0)
                {
                    int at = starts[buckets.Of(row[j])]++;
                    (ends[at], types[at]) = ((uint)(i | (j << 16)), row[j]);
                }
            }
        }

        double[] masses = GC.AllocateUninitializedArray<double>(ends.Length);
        for (int b = 0, first = 0; first < ends.Length; first = starts[b++])
        {
            Sort(types.AsSpan(first..starts[b]), ends.AsSpan(first..starts[b]));
            for (int e = first; e < starts[b]; e++)
            {
                masses[e] = lineup.Customers.MassAbove(types[e]);
                if (e % BlockSize == BlockSize - 1 && allowance.IsOver)
                {
                    return null;
                }
            }
        }

        return new EdgeList(ends, types, masses);
    }

    /// <summary>γ from one position to each above it, or 0 where no offer has that edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FillRow(Lineup lineup, int lower, double[] row)
    {
        // Below the type that first buys the lower product, the upper one takes all of its customers.
        double least = lower == 0 ? 0 : lineup.Type(0, lower), top = lineup.Customers.Top;
        int j = lower + 1;
        for (; j + Vector<double>.Count <= row.Length; j += Vector<double>.Count)
        {
            var type = (new Vector<double>(lineup.Price, j) - new Vector<double>(lineup.Price[lower]))
                / (new Vector<double>(lineup.Quality, j) - new Vector<double>(lineup.Quality[lower]));
            var usable = Vector.GreaterThanOrEqual(type, new Vector<double>(least)) & Vector.LessThan(type, new Vector<double>(top));
            Vector.ConditionalSelect(usable, type, Vector<double>.Zero).CopyTo(row, j);
        }

        for (; j < row.Length; j++)
        {
            double type = lineup.Type(lower, j);
            row[j] = type >= least && type < top ? type : 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Sort(Span<double> types, Span<uint> ends)
    {
        if (types.Length > 48)
        {
            types.Sort(ends);
            return;
        }

        for (int k = 1; k < types.Length; k++)
        {
            var (type, end) = (types[k], ends[k]);
            int at = k;
            for (; at > 0 && types[at - 1] > type; at--)
            {
                (types[at], ends[at]) = (types[at - 1], ends[at - 1]);
            }

            (types[at], ends[at]) = (type, end);
        }
    }

    /// <summary>Positive doubles order as their bits do, so a shift of the bits is a rising map to buckets.</summary>
    private readonly struct Buckets
    {
        private readonly long lowest;
        private readonly int shift;

        public Buckets(Lineup lineup)
        {
            double least = lineup.Customers.Top;
            for (int i = 1; i <= lineup.Count; i++)
            {
                least = Math.Min(least, lineup.Type(0, i));
            }

            lowest = BitConverter.DoubleToInt64Bits(least);
            long range = BitConverter.DoubleToInt64Bits(lineup.Customers.Top) - lowest;
            int wanted = Math.Clamp(lineup.Count * lineup.Count / 2, 16, 1 << 20);
            shift = BitOperations.Log2((ulong)(range / wanted)) + 1;
            Count = (int)(range >> shift) + 1;
        }

        public int Count { get; }

        public int Of(double type) => (int)((BitConverter.DoubleToInt64Bits(type) - lowest) >> shift);
    }
}
