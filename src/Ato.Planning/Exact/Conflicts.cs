using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ato.Planning;

/// <summary>
/// Where a relaxed plan is not a plan: a product is withheld and sold later, or twins take turns in an order that
/// their sell-out times do not allow. Gives the branch that removes the worst conflict, and nearby real plans.
/// </summary>
internal sealed class Conflicts
{
    private readonly Durations durations;
    private readonly Lineup lineup;
    private readonly Phase[] phases;
    private readonly double[] lastSale, firstStop;

    // Each phase in which a product is withheld before its last sale, in order of time. Its stake is its own, or
    // that of a twin which sells out of turn.
    private readonly List<(int Position, int Phase, int StakeOf)> withholdings = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Conflicts(Durations durations, Phase[] phases)
    {
        this.durations = durations;
        this.phases = phases;
        lineup = durations.Lineup;
        lastSale = [.. durations.Earliest];
        firstStop = [.. durations.Earliest];
        ulong[] soldLater = new ulong[(lineup.Count >> 6) + 1];
        bool[] wasWithheld = new bool[lastSale.Length];
        foreach (var phase in phases)
        {
            foreach (int position in phase.Offer.Positions)
            {
                lastSale[position] = double.MaxNative(lastSale[position], phase.End);
                soldLater[position >> 6] |= 1UL << position;
            }
        }

        for (int k = 0; k < phases.Length; k++)
        {
            foreach (int position in phases[k].Offer.Positions)
            {
                firstStop[position] = wasWithheld[position] ? firstStop[position] : double.MaxNative(firstStop[position], phases[k].End);
                soldLater[position >> 6] &= ~((phases[k].End >= lastSale[position] ? 1UL : 0) << position);
            }

            ulong[] below = phases[k].Offer.Withheld(lineup);
            for (int word = 0; word < below.Length; word++)
            {
                for (ulong bits = below[word] & soldLater[word]; bits != 0; bits &= bits - 1)
                {
                    int position = (word << 6) + BitOperations.TrailingZeroCount(bits);
                    wasWithheld[position] = true;
                    withholdings.Add((position, k, position));
                }
            }

            foreach (var (first, second) in durations.Precedence)
            {
                if ((soldLater[first >> 6] >> first & 1) != 0 && phases[k].Offer.Sells(second))
                {
                    withholdings.Add((first, k, second));
                }
            }
        }

        durations.WithTwinsInOrder(lastSale);
        durations.WithTwinsInOrder(firstStop);
    }

    /// <summary>Each product stays until its last sale. Without a conflict, this plan meets the bound.</summary>
    public double[] UntilLastSale => lastSale;

    /// <summary>Each product goes when it is first withheld.</summary>
    public double[] UntilFirstWithheld => firstStop;

    /// <summary>Two cuts that between them keep every plan and drop the relaxed one; none when it is a plan.</summary>
    public Cut[] Branch() => BranchOnWithholding() ?? BranchOnTwins() ?? [];

    /// <summary>The same, but first on the order of twins. Those choices are finite, while the times in a mixture can be halved for ever.</summary>
    public Cut[] BranchTwinsFirst() => BranchOnTwins() ?? BranchOnWithholding() ?? [];

    private static Cut[] AtTime(int position, double time) => [new(CutKind.EndsBy, position, time), new(CutKind.LastsUntil, position, time)];

    private bool IsInside(int position, double time) => durations.Earliest[position] < time && time < durations.Latest[position];

    /// <summary>
    /// One child loses what the product earns after the time, and the other what withholding it gained before. The branch
    /// with the largest product of the two lowers both bounds most.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Cut[]? BranchOnWithholding()
    {
        double[] before = new double[lastSale.Length], after = new double[lastSale.Length];
        bool[] inConflict = new bool[lastSale.Length];
        withholdings.ForEach(withholding => inConflict[withholding.Position] = true);
        List<(int Position, int Phase, double Stake)> sales = [];
        for (int k = 0; k < phases.Length; k++)
        {
            foreach (int position in phases[k].Offer.Positions)
            {
                if (inConflict[position])
                {
                    sales.Add((position, k, Stake(phases[k], position)));
                    after[position] += sales[^1].Stake;
                }
            }
        }

        var (worst, worstPosition, worstTime, passed) = (0.0, 0, 0.0, 0);
        foreach (var (position, k, stakeOf) in withholdings)
        {
            for (; passed < sales.Count && sales[passed].Phase < k; passed++)
            {
                after[sales[passed].Position] -= sales[passed].Stake;
            }

            before[position] += Stake(phases[k], stakeOf);
            double score = before[position] * Math.Max(after[position], 0);
            if (score >= worst && IsInside(position, phases[k].End))
            {
                (worst, worstPosition, worstTime) = (score, position, phases[k].End);
            }
        }

        return worstPosition > 0 ? AtTime(worstPosition, worstTime) : null;
    }

    /// <summary>What a phase's profit would move by with the product put in or taken out, and its neighbours left as they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Stake(Phase phase, int position)
    {
        int[] offer = phase.Offer.Positions;
        int at = offer.AsSpan().BinarySearch(position), below = (at >= 0 ? at : ~at) - 1, above = at >= 0 ? at + 1 : ~at, lower = below >= 0 ? offer[below] : 0;
        var change = lineup.Edge(lower, position) + (above < offer.Length ? lineup.Edge(position, offer[above]) - lineup.Edge(lower, offer[above]) : default);
        return Math.Abs(change.Over(phase.Start, phase.End));
    }

    private Cut[]? BranchOnTwins()
    {
        foreach (var phase in phases.Where(_ => lineup.HasTwins).OrderByDescending(phase => phase.Length))
        {
            foreach (int seller in phase.Offer.Positions)
            {
                // The twins in stock during the phase, in the order in which the plan would sell them.
                var (first, end) = lineup.Twins(seller);
                int[] queue = end - first == 1 ? [] :
                    [.. Enumerable.Range(first, end - first).Where(p => lastSale[p] > phase.Start * (1 + (2 * TwinTies.Hair))).OrderBy(p => lastSale[p])];
                if (queue.Length == 0 || queue[0] == seller)
                {
                    continue;
                }

                // A twin further back can matter too: in a tie it may keep the seller from being moved to the front.
                int twin = Array.Find(queue, p => p != seller && !durations.Precedence.Contains((seller, p)) && !durations.Precedence.Contains((p, seller)));
                if (twin > 0)
                {
                    return [new(CutKind.Precedes, twin, Other: seller), new(CutKind.Precedes, seller, Other: twin)];
                }
            }
        }

        return null;
    }
}
