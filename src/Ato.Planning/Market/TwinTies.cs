namespace Ato.Planning;

/// <summary>
/// Of twins that sell out together, the one listed first sells. A solver that wants another to sell must end it a hair
/// earlier, so profit jumps at a tie and the best value may be approached but not met.
/// </summary>
internal static class TwinTies
{
    /// <summary>The relative gap put between tied twins: far below the tolerance of a proof.</summary>
    public const double Hair = 1e-14;

    /// <summary>Whether the duration limits let <paramref name="first"/> be sold before its twin.</summary>
    public static bool CanPrecede(Lineup lineup, int first, int second) =>
        first < second || lineup.Earliest[first] < lineup[second].MaxDuration;

    /// <summary>Moves tied times apart so that, of each tie, the twin with the lowest rank sells.</summary>
    public static void Separate(Lineup lineup, double[] sellUntil, Func<int, int> rank)
    {
        for (int i = 1; i <= lineup.Count; i = lineup.Twins(i).End)
        {
            var (first, end) = lineup.Twins(i);
            int[] queue = end - first == 1 ? [] : [.. Enumerable.Range(first, end - first).Where(p => sellUntil[p] > 0).OrderBy(p => sellUntil[p]).ThenBy(rank)];

            // Times that differ only by rounding count as one tie, so that no twin is moved past another.
            for (int from = 0, to = 1; from < queue.Length; from = to++)
            {
                while (to < queue.Length && sellUntil[queue[to]] <= sellUntil[queue[to - 1]] * (1 + (4 * Hair)))
                {
                    to++;
                }

                PutFirst(lineup, sellUntil, queue[from], queue[(from + 1)..to]);
            }
        }
    }

    private static void PutFirst(Lineup lineup, double[] sellUntil, int seller, int[] tied)
    {
        double time = sellUntil[seller];
        foreach (int twin in tied.Where(twin => twin < seller && sellUntil[twin] == time))
        {
            if (lineup.Earliest[seller] < time)
            {
                sellUntil[seller] = Math.Max(lineup.Earliest[seller], time * (1 - Hair));
            }
            else
            {
                sellUntil[twin] = Math.Min(lineup[twin].MaxDuration, time * (1 + Hair));
            }
        }
    }
}
