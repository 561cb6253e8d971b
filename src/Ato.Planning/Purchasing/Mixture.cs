namespace Ato.Planning;

/// <summary>Relaxed plans and their weights, and what is bought for them.</summary>
internal sealed class Mixture
{
    private readonly (Phase[] Phases, double Weight)[] parts;

    /// <param name="parts">Their weights are scaled to sum to 1.</param>
    public Mixture(IReadOnlyList<(Phase[] Phases, double Weight)> parts, double[] bought)
    {
        double total = parts.Sum(part => part.Weight);
        (this.parts, Bought) = ([.. parts.Select(part => (part.Phases, part.Weight / total))], bought);
    }

    /// <summary>Of each limited component.</summary>
    public double[] Bought { get; }

    /// <summary>Null when there are no more parts than that.</summary>
    public Mixture? Heaviest(int count) => parts.Length > count ? new Mixture([.. parts.OrderByDescending(part => part.Weight).Take(count)], Bought) : null;

    /// <summary>
    /// The weighted means of the parts' two nearby plans, or one if they are the same. Where the parts share an order, the
    /// use of such a mean is the mixture's.
    /// </summary>
    public double[][] MeanTimes(Durations durations)
    {
        double[] untilLast = new double[durations.Earliest.Length], untilWithheld = [.. untilLast];
        foreach (var (phases, weight) in parts)
        {
            var plans = new Conflicts(durations, phases);
            for (int i = 0; i < untilLast.Length; i++)
            {
                untilLast[i] += weight * plans.UntilLastSale[i];
                untilWithheld[i] += weight * plans.UntilFirstWithheld[i];
            }
        }

        return untilLast.SequenceEqual(untilWithheld) ? [Within(untilLast)] : [Within(untilLast), Within(untilWithheld)];

        double[] Within(double[] mean) => durations.WithTwinsInOrder([.. mean.Select((time, i) => Math.Clamp(time, durations.Earliest[i], durations.Latest[i]))]);
    }

    /// <summary>
    /// One relaxed plan in which the parts take turns. Where they differ each has two turns, so that a mixture of offers
    /// that no plan can follow shows as a conflict, to be branched on like any other.
    /// </summary>
    public Phase[] TakingTurns()
    {
        List<Phase> turns = [];
        int[] at = new int[parts.Length];
        double start = 0;
        foreach (double end in parts.SelectMany(part => part.Phases.Select(phase => phase.End)).Distinct().Order())
        {
            double time = start;
            for (int turn = 0; turn < 2 * parts.Length; turn++)
            {
                var (phases, weight) = parts[turn % parts.Length];
                ref int own = ref at[turn % parts.Length];
                own += phases[own].End < end ? 1 : 0;
                double until = turn == (2 * parts.Length) - 1 ? end : Math.Min(end, time + (weight * (end - start) / 2));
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
