using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Ato.Planning;

/// <summary>
/// For each edge and each half of an interval, how much the best offer through that edge earns below the best of all.
/// A loss is rounded down to one byte, in eight steps to each power of two.
/// </summary>
/// <param name="scale">The size of the rates, which losses are measured against.</param>
internal sealed class EdgeLosses(EdgeList edges, double scale)
{
    private const int Shift = 49, Grades = 256;

    // Grade 0 is every loss below 2^-30 of the scale, and the last is every loss above four times it.
    private readonly long lowest = (BitConverter.DoubleToInt64Bits(scale) >> Shift) - (30 * 8);
    private readonly byte[] grades = GC.AllocateUninitializedArray<byte>(2 * edges.Count);
    private readonly int[] counts = new int[2 * Grades];

    /// <summary>More than the sums behind a loss can be off by.</summary>
    public double Rounding => 1e-12 * scale;

    /// <param name="losses">At the start and the end of the first half, then of the second.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int edge, Vector256<double> losses)
    {
        var least = Vector256.MinNative(losses, Vector256.Shuffle(losses, Vector256.Create(1L, 0, 3, 2)));
        var grade = (Vector256.MaxNative(least, Vector256<double>.Zero).AsInt64() >>> Shift) - Vector256.Create(lowest);
        grade = Vector256.Clamp(grade, Vector256<long>.Zero, Vector256.Create(Grades - 1L));
        counts[grades[2 * edge] = (byte)grade[0]]++;
        counts[Grades + (grades[(2 * edge) + 1] = (byte)grade[2])]++;
    }

    /// <summary>A loss above <paramref name="least"/> that about <paramref name="wanted"/> edges stay under, and their number.</summary>
    public (double Loss, int Count) Threshold(int side, int wanted, double least)
    {
        int grade = 1, count = counts[side * Grades];
        for (; grade < Grades - 1 && (count + counts[(side * Grades) + grade] <= wanted || LossAt(grade) <= least); grade++)
        {
            count += counts[(side * Grades) + grade];
        }

        return (LossAt(grade), count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public EdgeList Keep(int side, double loss, int count)
    {
        var (ends, types, masses) = (GC.AllocateUninitializedArray<uint>(count), GC.AllocateUninitializedArray<double>(count), GC.AllocateUninitializedArray<double>(count));
        long limit = (BitConverter.DoubleToInt64Bits(loss) >> Shift) - lowest;
        for (int e = 0, kept = 0; kept < count; e++)
        {
            (ends[kept], types[kept], masses[kept]) = (edges.Ends[e], edges.Types[e], edges.Masses[e]);
            kept += (int)((ulong)(grades[(2 * e) + side] - limit) >> 63);
        }

        return new EdgeList(ends, types, masses);
    }

    private double LossAt(int grade) => BitConverter.Int64BitsToDouble((lowest + grade) << Shift);
}
