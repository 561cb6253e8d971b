using Ato.Planning.Solvers.Purchasing;

namespace Ato.Planning.Solvers.Uncertain;

/// <summary>The first stage of a search for uncertain demand. It finds a true bound, and then the plan for known demand.</summary>
/// <remarks>
/// At fixed multipliers the relaxation's profit is linear in the level of demand, so the first box's bound at the mean level holds
/// for the mean profit. Later boxes' bounds do not: a product that runs out and comes back obeys no branching decision. Nor does it
/// obey a minDuration, so the bound is found without those. A search's ceiling holds for known demand alone, and is not used.
/// </remarks>
internal sealed class KnownDemandStage
{
    /// <summary>Under purchasing limits, the plan gets this many boxes divided by the number of products. It is only a start.</summary>
    private const int WorkUnderLimits = 1_000;

    private const int WorkWithoutLimits = 500_000;

    private readonly Solver bounder;
    private readonly long mostBoxes;

    public KnownDemandStage(Family family)
    {
        Solver = Solver.ForKnownDemand(family);
        var free = family.Draft with { Products = [.. family.Draft.Products.Select(product => product with { MinDuration = null })] };
        bool hasMinDurations = family.Products.Any(product => product.MinDuration > 0);
        bounder = hasMinDurations ? Solver.ForKnownDemand(Family.Unchecked(free, family.Today)) : Solver;
        mostBoxes = 1 + ((family.HasPurchasingLimits ? WorkUnderLimits : WorkWithoutLimits) / family.Products.Count);
    }

    public Solver Solver { get; }

    public Box Start()
    {
        var bounding = bounder.Start();
        return new Box(bounding.BoxBound ?? 0, []) { Uncertain = new UncertainWork { Bounding = bounding } };
    }

    /// <summary>Returns the best sell-out times so far by position, or null if none that keep to the limits are known yet.</summary>
    public double[]? BestOf(UncertainWork work) =>
        (work.Planning ?? (bounder == Solver ? work.Bounding : null) ?? Solver.Start()).Best is { } best
            ? Solver.Season.Lineup.ToPositions(best.SellUntil)
            : null;

    /// <summary>Takes one step. The stage is over when the box has its <see cref="UncertainWork.KnownSellUntil"/>.</summary>
    /// <returns>The box after the step, or null if no plan keeps to the limits.</returns>
    public Box? Advance(Box box, Allowance whole)
    {
        // The stage leaves at least half of the time to the search that follows.
        var allowance = whole.Part(whole.TimeLimit / 2, spent: whole.Elapsed);
        var work = box.Uncertain!;
        if (work.Bounding is { } before)
        {
            var bounding = Step(bounder, before, allowance, boxes: 1);
            bool isDone = bounding.Work > 0 || bounding.Rest.IsEmpty || allowance.IsOver;
            var next = isDone
                ? new UncertainWork { Planning = bounder == Solver ? bounding : Solver.Start() }
                : work with { Bounding = bounding };
            return box with { Bound = bounding.BoundOfBoxesAlone ?? box.Bound, Uncertain = next };
        }

        // Under limits a search's path depends on where it is paused, so there it pauses after every box.
        var planning = work.Planning!;
        if (!planning.Rest.IsEmpty && (planning.Best is null || (planning.Work < mostBoxes && !allowance.IsOver)))
        {
            long boxes = Solver is LimitedSolver ? 1 : mostBoxes - planning.Work;
            var found = Step(Solver, planning, planning.Best is null ? whole : allowance, boxes);
            return box with { Uncertain = work with { Planning = found } };
        }

        return planning.Best is null ? null : box with { Uncertain = new UncertainWork { KnownSellUntil = BestOf(work) } };
    }

    private static Findings Step(Solver solver, Findings findings, Allowance allowance, long boxes) =>
        findings.Merge([solver.Solve(findings.Rest, findings.Best, allowance.Part(allowance.TimeLimit, allowance.Elapsed, boxes))]);
}
