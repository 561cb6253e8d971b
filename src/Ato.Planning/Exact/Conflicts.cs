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
    private readonly int worstPosition;
    private readonly double worstTime;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Conflicts(Durations durations, Phase[] phases)
    {
        this.durations = durations;
        this.phases = phases;
        lineup = durations.Lineup;
        lastSale = [.. durations.Earliest];
        firstStop = [.. durations.Earliest];
        double[] toSell = new double[lastSale.Length], withheld = new double[lastSale.Length];
        ulong[] soldLater = new ulong[(lineup.Count >> 6) + 1];
        foreach (var phase in phases)
        {
            foreach (int position in phase.Offer.Positions)
            {
                lastSale[position] = Math.Max(lastSale[position], phase.End);
                toSell[position] += phase.Length;
                soldLater[position >> 6] |= 1UL << position;
            }
        }

        double worst = 0;
        foreach (var phase in phases)
        {
            foreach (int position in phase.Offer.Positions)
            {
                toSell[position] -= phase.Length;
                firstStop[position] = withheld[position] > 0 ? firstStop[position] : Math.Max(firstStop[position], phase.End);
                soldLater[position >> 6] &= ~((phase.End >= lastSale[position] ? 1UL : 0) << position);
            }

            ulong[] below = phase.Offer.Withheld(lineup);
            for (int word = 0; word < below.Length; word++)
            {
                for (ulong bits = below[word] & soldLater[word]; bits != 0; bits &= bits - 1)
                {
                    int position = (word << 6) + BitOperations.TrailingZeroCount(bits);
                    withheld[position] += phase.Length;

                    // One child loses what the product sells after this time, the other what withholding it gained before.
                    double score = Math.Min(withheld[position], Math.Max(toSell[position], double.Epsilon));
                    if (score >= worst && IsInside(position, phase.End))
                    {
                        (worst, worstPosition, worstTime) = (score, position, phase.End);
                    }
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
    public Cut[] Branch() => worstPosition > 0 ? AtTime(worstPosition, worstTime) : lineup.HasTwins ? BranchOnTwins() : [];

    private static Cut[] AtTime(int position, double time) => [new(CutKind.EndsBy, position, time), new(CutKind.LastsUntil, position, time)];

    private bool IsInside(int position, double time) => durations.Earliest[position] < time && time < durations.Latest[position];

    private Cut[] BranchOnTwins()
    {
        foreach (var phase in phases.OrderByDescending(phase => phase.Length))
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
                foreach (int twin in queue.Where(p => p != seller && !durations.Precedence.Contains((seller, p))))
                {
                    if (!durations.Precedence.Contains((twin, seller)))
                    {
                        return [new(CutKind.Precedes, twin, Other: seller), new(CutKind.Precedes, seller, Other: twin)];
                    }

                    if (IsInside(twin, phase.End))
                    {
                        return AtTime(twin, phase.End);
                    }
                }
            }
        }

        return [];
    }
}
