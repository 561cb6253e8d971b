namespace Ato.Planning;

/// <summary>Solves boxes of a family with purchasing limits.</summary>
internal sealed class LimitedBoxSolver(Supply supply, Tactics tactics, Groundwork groundwork, Incumbent incumbent, Allowance allowance) : IBoxSolver
{
    /// <summary>The relative distance at which a bound and its mixture have met: a tenth of the gap that closes a box.</summary>
    private const double Met = LimitedSearch.Gap / 10;

    private readonly OfferKernel kernel = new(supply.Lineup);
    private readonly PlanFinder finder = new(supply, incumbent, allowance);
    private readonly bool isCrowded = tactics.IsCrowded(supply);
    private Relaxation? relaxation;
    private int boxes;

    // The multipliers of the last box that was split, for a box that has none from its parent.
    private Scarcity? latest;

    public SolvedBox Solve(OpenBox open)
    {
        var cuts = open.Box.Cuts;
        if (Durations.Of(supply.Lineup, cuts) is not { } durations)
        {
            return new SolvedBox(double.NegativeInfinity, []);
        }

        boxes++;
        if (isCrowded && cuts.Count == 0)
        {
            finder.AnnealFromStock();
        }

        if (groundwork.Edges(allowance) is not { } edges)
        {
            return new SolvedBox(double.PositiveInfinity, null);
        }

        relaxation ??= new Relaxation(new OfferFinder(supply.Lineup, kernel, edges));
        var known = (Scarcity?)open.Inherited ?? latest;
        var box = new PricedBox(supply, durations, cuts, known ?? new Scarcity(new double[supply.Limited.Length], 0), (prices, rounds) =>
        {
            kernel.Prices = prices;
            return relaxation.Solve(durations, null, double.NegativeInfinity, allowance, rounds);
        });
        var mixture = isCrowded ? SolveCrowded(box, cuts, isWarm: known is not null) : Generate(box, [], seeksPlans: true);
        latest = IsBeaten(box) ? latest : box.Scarcity;
        return IsBeaten(box) ? new SolvedBox(box.Bound < supply.Floor ? double.NegativeInfinity : box.Bound, [])
            : mixture is null || allowance.IsOver ? new SolvedBox(box.Bound, null)
            : new SolvedBox(box.Bound, box.Branch(mixture), box.Scarcity);
    }

    private bool IsBeaten(PricedBox box) => box.Bound <= incumbent.Cutoff || box.Bound < supply.Floor;

    private Mixture? SolveCrowded(PricedBox box, IReadOnlyList<Cut> cuts, bool isWarm)
    {
        var descent = new Descent(box, allowance);
        if (!isWarm || box.Unsettled >= tactics.LeastToDescend || !supply.FitsAProgramme)
        {
            descent.Run(isWarm, () => IsBeaten(box));
        }

        int unsettled = box.Unsettled;

        // Only column generation can show that no plan exists.
        bool generates = supply.FitsAProgramme && (unsettled <= tactics.MostToGenerate || incumbent.Best is null), isDue = int.IsPow2(boxes);
        bool seeksPlans = isDue || unsettled < tactics.LeastToDescend || box.Bound <= incumbent.Cutoff + (1e-4 * Math.Abs(box.Bound));
        var mixture = generates ? Generate(box, descent.Recent, seeksPlans) : descent.Mixture;
        if (isDue && !IsBeaten(box))
        {
            finder.AnnealFromBest(box, effort: boxes, seed: cuts.Aggregate(boxes, (seed, cut) => (31 * seed) + cut.Index + (int)cut.Kind), polishes: generates);
        }

        return mixture;
    }

    /// <summary>Goes on until the box is beaten, or is so clearly not that it may as well be split now. Returns null if it took no step.</summary>
    private Mixture? Generate(PricedBox box, IEnumerable<Selling> known, bool seeksPlans)
    {
        var columns = new ColumnGeneration(box, known);
        int most = 200 + (40 * supply.Limited.Length);

        // A better plan raises the cutoff, which may make a finer bound worth having.
        for (double cutoff = double.NaN; cutoff != incumbent.Cutoff && !IsBeaten(box) && !allowance.IsOver;)
        {
            cutoff = incumbent.Cutoff;
            while (!IsBeaten(box) && columns.Steps < most && !IsSettled(box.Bound, columns.Reached) && columns.Step(allowance))
            {
                // The first box alone may outlast the time limit, which must not end with no plan to show.
                if (boxes == 1 && !isCrowded && columns.Steps >= 8 && int.IsPow2(columns.Steps))
                {
                    finder.Round(columns.Mixture, box);
                }
            }

            if (seeksPlans && !IsBeaten(box) && columns.Steps > 0)
            {
                finder.Round(columns.Mixture, box);
            }
        }

        return columns.Steps > 0 && !IsBeaten(box) ? columns.Mixture : null;
    }

    private bool IsSettled(double bound, double reached) =>
        double.IsFinite(reached) && bound - reached <= Math.Max(Met * Math.Abs(bound), 0.1 * Math.Min(reached - incumbent.Cutoff, 0.02 * Math.Abs(bound)));
}
