using System.Runtime.CompilerServices;

namespace Ato.Planning.Customers.Vertical;

/// <summary>
/// Every pair of products that can be neighbours on a hull with customers above them, in order of their indifferent
/// type γ. An offer is a path through these edges that keeps to that order.
/// </summary>
/// <param name="Ends">
/// Each edge's two positions, packed into one number. <see cref="Lower"/> and <see cref="Upper"/> unpack them.
/// The array is longer than the list by <see cref="ReadAhead"/>.
/// </param>
/// <param name="Types">Each edge's γ.</param>
/// <param name="Masses">Each edge's 1 − F(γ).</param>
internal sealed record EdgeList(uint[] Ends, double[] Types, double[] Masses)
{
    /// <summary>A pass may read this many ends past the last edge.</summary>
    public const int ReadAhead = 3;

    private const int UpperShift = 16;

    public int Count => Types.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Lower(uint ends) => ends & ((1 << UpperShift) - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Upper(uint ends) => ends >> UpperShift;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Pack(int lower, int upper) => (uint)(lower | (upper << UpperShift));

    /// <summary>Returns null if time runs out first.</summary>
    /// <param name="among">The products to join, in ascending order, or null for all.</param>
    public static EdgeList? Build(Hull hull, Func<bool> isOutOfTime, int[]? among = null) =>
        new EdgeSorter(hull, [0, .. among ?? Enumerable.Range(1, hull.Count)], isOutOfTime).Sort();

    public static EdgeList Uninitialised(int count) => new(
        GC.AllocateUninitializedArray<uint>(count + ReadAhead),
        GC.AllocateUninitializedArray<double>(count),
        GC.AllocateUninitializedArray<double>(count));
}
