using System.Runtime.CompilerServices;

namespace Ato.Planning.Customers.Logit;

/// <summary>The products that are on sale whatever the offer, and those that the offer is free to take or leave.</summary>
internal sealed class LogitAvailability : Availability
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LogitAvailability(bool[] isAllowed, ReadOnlySpan<int> forced)
    {
        Forced = [.. forced];
        List<int> free = [];
        int nextForced = 0;
        for (int position = 1; position < isAllowed.Length; position++)
        {
            if (nextForced < forced.Length && forced[nextForced] == position)
            {
                nextForced++;
            }
            else if (isAllowed[position])
            {
                free.Add(position);
            }
        }

        Free = [.. free];
    }

    // Both are in ascending order.
    public int[] Forced { get; }
    public int[] Free { get; }
}
