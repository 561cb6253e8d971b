using Ato.Planning.Customers;

namespace Ato.Planning.Solvers;

/// <summary>The best plan so far, shared by the threads of one chunk.</summary>
/// <param name="gap">A box whose bound is within this relative distance of the best profit is not searched.</param>
internal sealed class Incumbent(Lineup lineup, FoundPlan? known, double gap)
{
    private readonly Lock gate = new();
    private volatile FoundPlan? best = known;

    public FoundPlan? Best => best;

    /// <summary>The bound that a box must pass to be worth solving.</summary>
    public double Cutoff => best is { } plan ? plan.Profit + (gap * Math.Abs(plan.Profit)) : double.NegativeInfinity;

    /// <summary>Keeps a plan if it is the best so far.</summary>
    /// <param name="sellUntil">The plan's sell-out times, by position.</param>
    /// <param name="profit">The profit from the evaluator, or null if the plan passes a limit.</param>
    public void Consider(double[] sellUntil, double? profit)
    {
        lock (gate)
        {
            if (profit is { } own && (best is null || own > best.Profit))
            {
                best = new FoundPlan(own, lineup.ToInputOrder(sellUntil));
            }
        }
    }
}
