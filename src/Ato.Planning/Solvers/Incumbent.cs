using Ato.Planning.Customers;

namespace Ato.Planning.Solvers;

/// <summary>The best plan so far, shared by the threads of one chunk.</summary>
/// <param name="gap">A box whose bound is within this relative distance of the best profit is not searched.</param>
internal sealed class Incumbent(Lineup lineup, Candidate? known, double gap)
{
    private readonly Lock gate = new();
    private volatile Candidate? best = known;
    private double ceiling = double.PositiveInfinity;

    public Candidate? Best => best;

    /// <summary>The bound that a box must pass to be worth solving.</summary>
    public double Cutoff => best is { } plan ? plan.Profit + (gap * Math.Abs(plan.Profit)) : double.NegativeInfinity;

    /// <summary>No plan for known demand earns more, in any box. It is +∞ until a box solver finds such a bound.</summary>
    public double Ceiling => Volatile.Read(ref ceiling);

    /// <summary>Whether the best plan is so near the ceiling that no box is worth solving.</summary>
    public bool HasReachedCeiling => Ceiling <= Cutoff;

    /// <summary>Keeps a bound on all plans if it is the lowest so far. It caps the search's bound, and not the boxes' own.</summary>
    public void LowerCeiling(double bound)
    {
        lock (gate)
        {
            if (double.IsFinite(bound) && bound < ceiling)
            {
                Volatile.Write(ref ceiling, bound);
            }
        }
    }

    /// <summary>Keeps a plan if it is the best so far.</summary>
    /// <param name="sellUntil">The plan's sell-out times, by position.</param>
    /// <param name="profit">The profit from the evaluator, or null if the plan passes a limit.</param>
    public void Consider(double[] sellUntil, double? profit)
    {
        lock (gate)
        {
            if (profit is { } own && (best is null || own > best.Profit))
            {
                best = new Candidate(own, lineup.ToInputOrder(sellUntil));
            }
        }
    }
}
