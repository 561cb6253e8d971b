using Ato.Planning.Customers;
using Ato.Planning.Seasons;
using Ato.Planning.Solvers.Running;

namespace Ato.Planning.Solvers.Branching;

/// <summary>
/// Solves boxes of a family without purchasing limits. It bounds a box by its relaxation, tries the two plans nearest to the
/// relaxed one, and branches on the worst conflict. Where the choice model allows, <see cref="Dominance"/> first narrows the box.
/// </summary>
internal sealed class BoxSolver(Season season, OfferSearch offers, RootRelaxation root, Incumbent incumbent, Stint stint)
    : IBoxSolver
{
    /// <summary>A narrowed box at a multiple of this depth is always bounded, so a search that is cut short has a close bound.</summary>
    private const int BoundedDepths = 8;

    private readonly SellOutEvaluator evaluator = new(season);
    private readonly Dominance? dominance = season.Customers.NewEntryBounds() is { } bounds ? new Dominance(season, bounds) : null;
    private Relaxation? relaxation;
    private SellOutRanges? rangesInHand;

    public BoxResult Solve(Node box, object? warmStart)
    {
        rangesInHand = SellOutRanges.Of(season, box.Branches);
        if (rangesInHand is null)
        {
            return BoxResult.Infeasible;
        }

        relaxation ??= Relaxation.Create(season, offers, stint.Deadline);
        if (relaxation is null)
        {
            return BoxResult.Unfinished(double.PositiveInfinity);
        }

        return dominance is null ? SolveFromPhases(box, (Phase[]?)warmStart) : NarrowAndSolve(box, (NarrowedRanges?)warmStart);
    }

    public double Interrupt()
    {
        var relaxed = relaxation!.Result();
        TryPlansNear(relaxed);
        return relaxed.Bound;
    }

    /// <summary>A box's warm start is its parent's phases, most of which still hold in it.</summary>
    private BoxResult SolveFromPhases(Node box, Phase[]? parents)
    {
        // A stored box has no parent at hand, so it starts from the root's phases.
        bool isRoot = box.Branches.Count == 0;
        var inherited = parents ?? root.Phases;
        if (inherited is null && !isRoot && box.Checkpoint is null)
        {
            inherited = root.Solve(season, relaxation!, stint);
        }

        var result = BoundAndBranch(inherited);
        if (isRoot && result.WarmStart is Phase[] phases)
        {
            root.Phases = phases;
        }

        return result;
    }

    /// <summary>A box's warm start is its parent's narrowed ranges. A best plan lies in them, so each child may keep to them.</summary>
    private BoxResult NarrowAndSolve(Node box, NarrowedRanges? parents)
    {
        var ranges = rangesInHand!;
        var saved = stint.Checkpoints.Resume<NarrowedRanges>();
        (saved ?? parents)?.ApplyTo(ranges);
        var narrowed = new NarrowedRanges(ranges.Earliest, ranges.Latest);
        if (saved is null)
        {
            dominance!.Narrow(ranges, stint.Deadline);
            double profit = evaluator.Evaluate(ranges.Earliest).Profit;
            incumbent.Consider(ranges.Earliest, profit);

            // The relaxation takes most of a box's time, and is of little use where it is sure not to close the box.
            bool mayKeepItsBound = box.Branches.Count % BoundedDepths != 0;
            if (mayKeepItsBound && dominance.SureConflicts(ranges) is var (branch, excess) && profit + excess > incumbent.Cutoff)
            {
                return new BoxResult(box.Bound, branch, narrowed);
            }
        }

        using var saving = stint.Checkpoints.Saving(() => narrowed);
        return BoundAndBranch(inherited: null) with { WarmStart = narrowed };
    }

    private BoxResult BoundAndBranch(Phase[]? inherited)
    {
        double cutoff = incumbent.Cutoff;
        var relaxed = relaxation!.Solve(rangesInHand!, period => period.Margins, stint, inherited, cutoff);
        if (relaxed.Bound <= cutoff)
        {
            return BoxResult.Closed(relaxed.Bound);
        }

        var conflicts = TryPlansNear(relaxed);
        if (!relaxed.IsComplete)
        {
            return stint.IsOver ? BoxResult.Unfinished(relaxed.Bound) : BoxResult.Closed(relaxed.Bound);
        }

        return new BoxResult(relaxed.Bound, relaxed.Bound <= incumbent.Cutoff ? [] : conflicts.Branch(), relaxed.Phases);
    }

    private Conflicts TryPlansNear(RelaxedPlan relaxed)
    {
        var conflicts = new Conflicts(rangesInHand!, relaxed.Phases);
        incumbent.Consider(conflicts.UntilLastSale, evaluator.Evaluate(conflicts.UntilLastSale).Profit);
        incumbent.Consider(conflicts.UntilFirstWithheld, evaluator.Evaluate(conflicts.UntilFirstWithheld).Profit);
        return conflicts;
    }

    private sealed record NarrowedRanges(double[] Earliest, double[] Latest)
    {
        public void ApplyTo(SellOutRanges ranges)
        {
            for (int position = 1; position < Earliest.Length; position++)
            {
                ranges.Tighten(position, Earliest[position], Latest[position]);
            }
        }
    }
}
