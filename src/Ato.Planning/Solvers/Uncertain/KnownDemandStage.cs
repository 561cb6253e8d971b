using Ato.Planning.Solvers.Purchasing;
using Ato.Planning.Solvers.Running;
using Ato.Planning.Solvers.Weeks;

namespace Ato.Planning.Solvers.Uncertain;

/// <summary>The first stage in progress. It has one search in hand: that for the bound, or that for the plan for known demand.</summary>
internal sealed record KnownDemandWork(double Bound, SearchState? Bounding, SearchState? Planning) : Subproblem(Bound);

/// <summary>The first stage of a search for uncertain demand. It finds a true bound, and then the plan for known demand.</summary>
/// <remarks>
/// At fixed multipliers the relaxation's profit is linear in the level of demand, so the first box's bound at the mean level holds
/// for the mean profit. Later boxes' bounds do not: a product that runs out and comes back obeys no branching decision. Nor does it
/// obey a minDuration, so the bound is found without those.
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

    public KnownDemandWork Start()
    {
        var bounding = bounder.Start();
        return new KnownDemandWork(bounding.Bound ?? 0, bounding, Planning: null);
    }

    /// <summary>Returns the best plan so far, or null if none that keeps to the limits is known yet.</summary>
    public Draft? BestOf(KnownDemandWork? work) =>
        (work?.Planning ?? (bounder == Solver ? work?.Bounding : null) ?? Solver.Start()).Best is { } best
            ? new Draft(Solver.Season.Lineup.ToPositions(best.SellUntil), (best as WeeklyPlan)?.Rota ?? [])
            : null;

    /// <summary>Returns the work after one more step, or null if the stage is over.</summary>
    public KnownDemandWork? Advance(KnownDemandWork work, Stint whole)
    {
        // The stage leaves at least half of the time to the search that follows.
        var stint = whole with { Deadline = whole.Deadline with { TimeLimit = whole.Deadline.TimeLimit / 2 } };
        if (work.Bounding is { } before)
        {
            var bounding = Step(bounder, before, stint, boxes: 1);
            double bound = bounding.Bound ?? work.Bound;
            return bounding.Work > 0 || bounding.IsComplete || stint.IsOver
                ? new KnownDemandWork(bound, Bounding: null, Planning: bounder == Solver ? bounding : Solver.Start())
                : new KnownDemandWork(bound, bounding, Planning: null);
        }

        var planning = work.Planning!;
        if (planning.IsComplete || (planning.Best is not null && (planning.Work >= mostBoxes || stint.IsOver)))
        {
            return null;
        }

        // Under limits a search's path depends on where it is paused, so there it pauses after every box.
        long boxes = Solver is LimitedSolver ? 1 : mostBoxes - planning.Work;
        return work with { Planning = Step(Solver, planning, planning.Best is null ? whole : stint, boxes) };
    }

    private static SearchState Step(Solver solver, SearchState state, Stint stint, long boxes) =>
        state.Merge([solver.Solve(state, solver is WeeksSolver ? OnlyTheFirstNode(solver) : new SearchTerms { MostWork = boxes }, stint)]);

    /// <summary>A search week by week has its bound from its first node, as long as it is asked for no more.</summary>
    private static SearchTerms OnlyTheFirstNode(Solver solver) => new() { Stalling = solver.Stalling, MayBranch = false };
}
