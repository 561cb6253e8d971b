using System.Runtime.CompilerServices;

namespace Ato.Planning.Customers;

/// <summary>A set of positions as an array of 64-bit words, so that two sets can be intersected a word at a time.</summary>
internal static class Bits
{
    public const int PerWord = 64;

    private const int WordShift = 6;

    public static ulong[] None(int lastPosition) => new ulong[(lastPosition >> WordShift) + 1];

    /// <summary>Returns the set of the positions from 1 to the last.</summary>
    public static ulong[] All(int lastPosition)
    {
        ulong[] set = None(lastPosition);
        Array.Fill(set, ulong.MaxValue);
        set[^1] >>= PerWord - 1 - (lastPosition % PerWord);
        RemoveIf(true, set, 0);
        return set;
    }

    // C# shifts a ulong by the low six bits of the count, which is the position's place within its word.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Has(ulong[] set, int position) => ((set[position >> WordShift] >> position) & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddIf(bool condition, ulong[] set, int position) => set[position >> WordShift] |= (condition ? 1UL : 0) << position;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void RemoveIf(bool condition, ulong[] set, int position) =>
        set[position >> WordShift] &= ~((condition ? 1UL : 0) << position);
}
