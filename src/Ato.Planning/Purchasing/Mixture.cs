namespace Ato.Planning;

/// <summary>Relaxed plans and their weights, which sum to 1.</summary>
internal sealed class Mixture(IReadOnlyList<(Phase[] Phases, double Weight)> parts)
{
    /// <summary>The weighted mean of some sell-out times of each part. Where the parts share an order, its use is the mixture's.</summary>
    public double[] MeanTimes(Durations durations, Func<Conflicts, double[]> times)
    {
        double[] mean = new double[durations.Earliest.Length];
        foreach (var (phases, weight) in parts)
        {
            foreach (var (i, time) in times(new Conflicts(durations, phases)).Index())
            {
                mean[i] += weight * time;
            }
        }

        return durations.WithTwinsInOrder([.. mean.Select((time, i) => Math.Clamp(time, durations.Earliest[i], durations.Latest[i]))]);
    }

    /// <summary>
    /// One relaxed plan in which the parts take turns. Where they differ each has two turns, so that a mixture of offers
    /// that no plan can follow shows as a conflict, to be branched on like any other.
    /// </summary>
    public Phase[] TakingTurns()
    {
        List<Phase> turns = [];
        int[] at = new int[parts.Count];
        double start = 0;
        foreach (double end in parts.SelectMany(part => part.Phases.Select(phase => phase.End)).Distinct().Order())
        {
            double time = start;
            for (int turn = 0; turn < 2 * parts.Count; turn++)
            {
                var (phases, weight) = parts[turn % parts.Count];
                ref int own = ref at[turn % parts.Count];
                own += phases[own].End < end ? 1 : 0;
                double until = turn == (2 * parts.Count) - 1 ? end : Math.Min(end, time + (weight * (end - start) / 2));
                if (turns is [.., var last] && last.Offer.Positions.AsSpan().SequenceEqual(phases[own].Offer.Positions))
                {
                    turns[^1] = last with { End = until };
                }
                else if (until > time)
                {
                    turns.Add(new Phase(time, until, phases[own].Offer));
                }

                time = until;
            }

            start = end;
        }

        return [.. turns];
    }
}
