namespace Ato.Planning;

/// <summary>
/// Of twins that sell out together, the one listed first sells. A solver that wants another to sell must end it a hair
/// earlier, so profit jumps at a tie and the best value may be approached but not met.
/// </summary>
internal static class TwinTies
{
    /// <summary>The relative gap put between tied twins: far below the tolerance of a proof.</summary>
    public const double Hair = 1e-12;

    /// <summary>Whether the duration limits let <paramref name="first"/> be sold before its twin.</summary>
    public static bool CanPrecede(Lineup lineup, int first, int second) =>
        first < second || lineup.Earliest[first] < lineup[second].MaxDuration;

    /// <summary>Moves tied times apart so that, of each tie, the twin with the lowest rank sells.</summary>
    public static void Separate(Lineup lineup, double[] sellUntil, Func<int, int> rank)
    {
        for (int i = 1; i <= lineup.Count; i = lineup.Twins(i).End)
        {
            var (first, end) = lineup.Twins(i);
            if (end - first == 1)
            {
                continue;
            }

            foreach (var tie in Enumerable.Range(first, end - first).Where(p => sellUntil[p] > 0).ToLookup(p => sellUntil[p]))
            {
                int seller = tie.MinBy(rank);
                if (seller != tie.First() && lineup.Earliest[seller] < tie.Key)
                {
                    sellUntil[seller] = Math.Max(lineup.Earliest[seller], tie.Key * (1 - Hair));
                    continue;
                }

                foreach (int twin in tie.TakeWhile(p => p != seller))
                {
                    sellUntil[twin] = Math.Min(lineup[twin].MaxDuration, tie.Key * (1 + Hair));
                }
            }
        }
    }
}
