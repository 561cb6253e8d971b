using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Ato.Planning.Customers.Vertical;

/// <summary>
/// For each edge and each of two intervals, how much less the best offer through that edge earns than the best of all.
/// To save memory a loss is rounded down to a grade of one byte, with eight grades to each power of two.
/// </summary>
/// <param name="scale">The size of the margins, which losses are measured against.</param>
/// <param name="grades">Room for the grades of the first interval and then those of the second. Its owner will use it again.</param>
internal sealed class EdgeLosses(EdgeList edges, double scale, byte[] grades)
{
    /// <summary>Dropping this many bits of a double leaves its exponent and three bits of its mantissa, which is the grade.</summary>
    private const int GradeShift = 49;

    private const int Grades = 256;
    private const int GradesPerDoubling = 8;

    /// <summary>Grade 0 holds every loss below 2^−30 of the scale, and so the last grade holds every loss above four times it.</summary>
    private const int DoublingsBelowScale = 30;

    /// <summary>A loss is a sum of up to thousands of terms, whose rounding stays below this part of the scale.</summary>
    private const double RelativeRounding = 1e-12;

    /// <summary>A threshold is chosen from a sample of about this many edges.</summary>
    private const int SampleSize = 1_000;

    private readonly long lowest = (BitConverter.DoubleToInt64Bits(scale) >> GradeShift) - (DoublingsBelowScale * GradesPerDoubling);

    /// <summary>The most that a loss can be off by.</summary>
    public double Rounding => RelativeRounding * scale;

    /// <summary>Grades a run of edges.</summary>
    /// <param name="best">The best rates at the start and the end of the first interval, and then those of the second.</param>
    /// <param name="through">The same for the best offer through each edge.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Set(int first, Vector256<double> best, ReadOnlySpan<Vector256<double>> through)
    {
        var early = grades.AsSpan(first, through.Length);
        var late = grades.AsSpan(edges.Count + first, through.Length);
        var (least, most, offset) = (Vector256.Create(LossAt(0)), Vector256.Create(LossAt(Grades - 1)), Vector256.Create(lowest));
        for (int k = 0; k < through.Length; k++)
        {
            var losses = best - through[k];
            losses = Vector256.MinNative(losses, Vector256.Shuffle(losses, Vector256.Create(1L, 0, 3, 2)));
            var grade = (Vector256.MinNative(Vector256.MaxNative(losses, least), most).AsInt64() >>> GradeShift) - offset;
            early[k] = (byte)grade[0];
            late[k] = (byte)grade[2];
        }
    }

    /// <summary>
    /// Returns a loss above <paramref name="least"/> that about <paramref name="wanted"/> edges stay under, and their number.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Loss, int Count) Threshold(int side, int wanted, double least)
    {
        var own = grades.AsSpan(side * edges.Count, edges.Count);
        Span<int> counts = stackalloc int[Grades];
        int stride = 1 + (own.Length / SampleSize);
        for (int edge = 0; edge < own.Length; edge += stride)
        {
            counts[own[edge]] += stride;
        }

        int grade = 1;
        int count = counts[0];
        while (grade < Grades - 1 && (count + counts[grade] <= wanted || LossAt(grade) <= least))
        {
            count += counts[grade++];
        }

        count = 0;
        for (int first = 0; first < own.Length; first += Vector256<byte>.Count)
        {
            count += BitOperations.PopCount(Below(own[first..], (byte)grade));
        }

        return (LossAt(grade), count);
    }

    /// <summary>Copies the edges that lose less than a threshold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public EdgeList Keep(int side, double loss, int count)
    {
        var copy = EdgeList.Uninitialised(count);
        var (ends, types, masses) = copy;
        var (allEnds, allTypes, allMasses) = edges;
        var own = grades.AsSpan(side * edges.Count, edges.Count);
        byte limit = (byte)((BitConverter.DoubleToInt64Bits(loss) >> GradeShift) - lowest);
        for (int first = 0, kept = 0; kept < count; first += Vector256<byte>.Count)
        {
            for (uint bits = Below(own[first..], limit); bits != 0; bits &= bits - 1, kept++)
            {
                int edge = first + BitOperations.TrailingZeroCount(bits);
                ends[kept] = allEnds[edge];
                types[kept] = allTypes[edge];
                masses[kept] = allMasses[edge];
            }
        }

        return copy;
    }

    /// <summary>Sets a bit for each of the first 32 grades that is below a limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Below(ReadOnlySpan<byte> grades, byte limit)
    {
        if (grades.Length >= Vector256<byte>.Count)
        {
            return Vector256.LessThan(Vector256.Create(grades), Vector256.Create(limit)).ExtractMostSignificantBits();
        }

        uint bits = 0;
        for (int k = 0; k < grades.Length; k++)
        {
            bits |= (grades[k] < limit ? 1u : 0) << k;
        }

        return bits;
    }

    private double LossAt(int grade) => BitConverter.Int64BitsToDouble((lowest + grade) << GradeShift);
}
