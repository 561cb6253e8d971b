using System.Runtime.CompilerServices;

namespace Ato.Planning.Customers.Logit;

/// <summary>The products that are on sale whatever the offer, and those that the offer is free to take or leave.</summary>
internal sealed class LogitAvailability : Availability
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LogitAvailability(bool[] isAllowed, ReadOnlySpan<int> forced)
    {
        Forced = [.. forced];
        Span<bool> isFree = stackalloc bool[isAllowed.Length];
        isAllowed.CopyTo(isFree);
        isFree[0] = false;
        foreach (int position in forced)
        {
            isFree[position] = false;
        }

        List<int> free = [];
        for (int position = 0; isFree[position..].IndexOf(true) is >= 0 and var ahead; position += ahead + 1)
        {
            free.Add(position + ahead);
        }

        Free = [.. free];
    }

    // Both are in ascending order.
    public int[] Forced { get; }
    public int[] Free { get; }
}
