namespace Ato.Planning;

/// <summary>Solves boxes of a family without purchasing limits.</summary>
internal sealed class BoxSolver(Lineup lineup, Groundwork groundwork, Incumbent incumbent, Allowance allowance) : IBoxSolver
{
    private Relaxation? relaxation;

    public SolvedBox Solve(OpenBox open)
    {
        var cuts = open.Box.Cuts;
        if (Durations.Of(lineup, cuts) is not { } durations)
        {
            return new SolvedBox(double.NegativeInfinity, []);
        }

        if (groundwork.Edges(allowance) is not { } edges)
        {
            return new SolvedBox(double.PositiveInfinity, null);
        }

        relaxation ??= new Relaxation(new OfferFinder(lineup, new OfferKernel(lineup), edges));
        var inherited = (Phase[]?)open.Inherited ?? groundwork.Root;
        if (inherited is null && cuts.Count > 0)
        {
            // A stored box has no parent at hand, but most of the root's phases still hold in it.
            var root = relaxation.Solve(Durations.Of(lineup, [])!, null, double.NegativeInfinity, allowance);
            inherited = root.IsComplete ? groundwork.Root = root.Phases : null;
        }

        double demand = lineup.Family.Demand, cutoff = incumbent.Cutoff / demand;
        var relaxed = relaxation.Solve(durations, inherited, cutoff, allowance);
        double bound = demand * relaxed.Bound;
        if (relaxed.Bound <= cutoff)
        {
            return new SolvedBox(bound, []);
        }

        var conflicts = new Conflicts(durations, relaxed.Phases);
        Consider(conflicts.UntilLastSale);
        Consider(conflicts.UntilFirstWithheld);
        if (!relaxed.IsComplete)
        {
            return new SolvedBox(bound, allowance.IsOver ? null : []);
        }

        groundwork.Root = cuts.Count == 0 ? relaxed.Phases : groundwork.Root;
        return new SolvedBox(bound, bound <= incumbent.Cutoff ? [] : conflicts.Branch(), relaxed.Phases);
    }

    private void Consider(double[] sellUntil) => incumbent.Consider(sellUntil, lineup.Family.Demand * Hull.Profit(lineup, sellUntil));
}
