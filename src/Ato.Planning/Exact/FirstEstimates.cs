namespace Ato.Planning;

/// <summary>A plan and a bound that take no time, for a search that is stopped before it has better ones.</summary>
internal static class FirstEstimates
{
    private const int Steps = 8;

    /// <summary>The products that must be offered, and the one that would earn most alone if that helps.</summary>
    public static double[] Plan(Lineup lineup)
    {
        double[] least = [.. lineup.Earliest], withOne = [.. least];
        var (best, until, most) = (0, 0.0, 0.0);
        for (int i = 1; i <= lineup.Count; i++)
        {
            var alone = lineup.Edge(0, i);
            double time = alone.A > 0 ? Math.Clamp(alone.A / alone.B, least[i], lineup.Latest[i]) : least[i];
            if (alone.Over(0, time) > most)
            {
                (best, until, most) = (i, time, alone.Over(0, time));
            }
        }

        withOne[best] = until;
        return Hull.Profit(lineup, withOne) > Hull.Profit(lineup, least) ? withOne : least;
    }

    /// <summary>
    /// The profit if each customer bought the most profitable product that he can afford. That rate is convex in time, so
    /// trapezoids lie above it.
    /// </summary>
    public static double Bound(Lineup lineup)
    {
        int[] positions = [.. Enumerable.Range(1, lineup.Count)];
        double[] buyers = [.. positions.Select(i => lineup.Customers.MassAbove(lineup.Type(0, i)))];
        Array.Sort(buyers, positions);
        double sum = 0;
        for (int step = 0; step <= Steps; step++)
        {
            double time = lineup.Horizon * step / Steps, best = 0;
            for (int k = positions.Length - 1; k >= 0; k--)
            {
                double earning = Math.Max(best, lineup.BestMargin[positions[k]] - (lineup.Holding[positions[k]] * time));
                sum += (earning - best) * buyers[k] * (step is 0 or Steps ? 0.5 : 1);
                best = earning;
            }
        }

        return lineup.Family.Demand * sum * lineup.Horizon / Steps;
    }
}
