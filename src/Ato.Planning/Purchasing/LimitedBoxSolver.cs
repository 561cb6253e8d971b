namespace Ato.Planning;

/// <summary>Solves boxes of a family with purchasing limits.</summary>
internal sealed class LimitedBoxSolver(Supply supply, Groundwork groundwork, Incumbent incumbent, Allowance allowance) : IBoxSolver
{
    /// <summary>The relative distance at which a bound and its mixture have met: a tenth of the gap that closes a box.</summary>
    private const double Met = LimitedSearch.Gap / 10;

    private readonly OfferKernel kernel = new(supply.Lineup);
    private readonly Polisher polisher = new(supply, allowance);
    private Relaxation? relaxation;

    public SolvedBox Solve(OpenBox open)
    {
        if (Durations.Of(supply.Lineup, open.Box.Cuts) is not { } durations)
        {
            return new SolvedBox(double.NegativeInfinity, []);
        }

        if (groundwork.Edges(allowance) is not { } edges)
        {
            return new SolvedBox(double.PositiveInfinity, null);
        }

        relaxation ??= new Relaxation(new OfferFinder(supply.Lineup, kernel, edges));
        var box = new PricedBox(supply, durations, open.Box.Cuts, (Scarcity?)open.Inherited ?? new Scarcity(new double[supply.Limited.Length], 0), prices =>
        {
            kernel.Prices = prices;
            return relaxation.Solve(durations, null, double.NegativeInfinity, allowance);
        });

        // A better plan raises the cutoff, which may make a finer bound worth having.
        for (double cutoff = double.NaN; cutoff != incumbent.Cutoff && !IsBeaten(box) && !allowance.IsOver;)
        {
            cutoff = incumbent.Cutoff;
            Tighten(box, durations, isRoot: open.Box.Cuts.Count == 0);
            if (!IsBeaten(box) && box.Steps > 0)
            {
                FindPlans(box, durations);
            }
        }

        if (IsBeaten(box) || allowance.IsOver)
        {
            return new SolvedBox(box.Bound < supply.Floor ? double.NegativeInfinity : box.Bound, IsBeaten(box) ? [] : null);
        }

        var turns = box.Mixture.TakingTurns();
        return new SolvedBox(box.Bound, box.BranchOnPurchases(turns) ?? new Conflicts(durations, turns).BranchTwinsFirst(), box.Scarcity);
    }

    private bool IsBeaten(PricedBox box) => box.Bound <= incumbent.Cutoff || box.Bound < supply.Floor;

    /// <summary>Stops when the box is beaten, or is so clearly not that it may as well be split now.</summary>
    private void Tighten(PricedBox box, Durations durations, bool isRoot)
    {
        for (int most = 200 + (40 * supply.Limited.Length); !IsBeaten(box) && box.Steps < most && !IsSettled(box) && box.Step(allowance);)
        {
            // With many limits the root alone may outlast the time limit, which must not end with no plan to show.
            if (isRoot && box.Steps >= 8 && int.IsPow2(box.Steps))
            {
                FindPlans(box, durations);
            }
        }
    }

    private bool IsSettled(PricedBox box) => double.IsFinite(box.Reached)
        && box.Bound - box.Reached <= Math.Max(Met * Math.Abs(box.Bound), 0.1 * Math.Min(box.Reached - incumbent.Cutoff, 0.02 * Math.Abs(box.Bound)));

    private void FindPlans(PricedBox box, Durations durations)
    {
        var mixture = box.Mixture;
        double[] untilLast = mixture.MeanTimes(durations, plan => plan.UntilLastSale), untilWithheld = mixture.MeanTimes(durations, plan => plan.UntilFirstWithheld);
        double[][] starts = untilLast.SequenceEqual(untilWithheld) ? [untilLast] : [untilLast, untilWithheld];
        foreach (double[] start in starts.TakeWhile(_ => !IsBeaten(box)))
        {
            // A rough polish shows whether a fine one is worth its time.
            var own = new Incumbent(supply.Lineup, null, 0);
            polisher.Improve(start, Buys, own, radius: 0.02, finest: 0.002);
            if (own.Best is { } rough && rough.Profit + (0.003 * Math.Abs(rough.Profit)) + (1e-7 * supply.MoneyScale) >= incumbent.Cutoff)
            {
                polisher.Improve(supply.Lineup.ToPositions(rough.SellUntil), Buys, incumbent, radius: 0.002, finest: 1e-6);
            }
        }

        bool Buys(int component) => box.Bought(component) > supply.Limited[component].MinOrder / 2;
    }
}
