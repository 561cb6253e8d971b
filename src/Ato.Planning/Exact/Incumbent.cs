namespace Ato.Planning;

/// <summary>The best plan so far, shared by the threads of one chunk.</summary>
/// <param name="gap">A box whose bound is within this relative distance of the best profit is not searched.</param>
internal sealed class Incumbent(Lineup lineup, Candidate? known, double gap)
{
    private readonly Lock gate = new();
    private volatile Candidate? best = known;

    public Candidate? Best => best;

    /// <summary>The bound that a box must pass to be worth solving.</summary>
    public double Cutoff => best is { } plan ? plan.Profit + (gap * Math.Abs(plan.Profit)) : double.NegativeInfinity;

    public void Consider(double[] sellUntil, double profit)
    {
        lock (gate)
        {
            if (best is null || profit > best.Profit)
            {
                best = new Candidate(profit, lineup.ToInputOrder(sellUntil));
            }
        }
    }
}
