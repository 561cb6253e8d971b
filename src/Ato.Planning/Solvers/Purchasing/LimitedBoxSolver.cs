using Ato.Planning.Customers;
using Ato.Planning.Solvers.Branching;
using Ato.Planning.Solvers.Running;

namespace Ato.Planning.Solvers.Purchasing;

/// <summary>
/// Solves boxes of a family with purchasing limits: it lowers the Lagrangian bound, looks for plans, and chooses the branch.
/// </summary>
internal sealed class LimitedBoxSolver(LimitModel model, OfferSearch offers, Incumbent incumbent, Stint stint) : IBoxSolver
{
    /// <summary>
    /// A bound and its master's profit have met at this relative distance, which is a tenth of the gap that closes a box.
    /// </summary>
    private const double Converged = LimitedSolver.Gap / 10;

    // Once the master's profit is above the cutoff, the box must be split whatever its exact bound is. Column generation then stops
    // when the doubt about the bound is this part of the master's lead, where a lead counts for at most this part of the bound.
    private const double DoubtPerLead = 0.1;
    private const double LargestLead = 0.02;

    // Column generation that takes more steps than this is crawling, and branching will do more.
    private const int MostStepsPerComponent = 40;
    private const int SpareSteps = 200;

    /// <summary>
    /// The first box may outlast the time limit. So its master is rounded to plans after this many steps, and each doubling.
    /// </summary>
    private const int FirstEarlyRounding = 8;

    private readonly Checkpointer checkpoints = stint.Checkpoints;
    private readonly PrimalHeuristics heuristics = new(model, incumbent, stint);
    private Relaxation? relaxation;
    private LagrangianRelaxation? inHand;
    private int boxesBegun;

    // The multipliers of the last box that stayed open. They are the warm start for a box that has none from its parent.
    private Multipliers? latest;

    public BoxResult Solve(Node box, object? warmStart)
    {
        if (SellOutRanges.Of(model.Season, box.Branches) is not { } ranges)
        {
            return BoxResult.Infeasible;
        }

        inHand = null;
        var first = (Multipliers?)warmStart ?? latest ?? Multipliers.Zero(model.Count);
        var work = checkpoints.Resume<BoxWork>() ?? new BoxWork(boxesBegun + 1, first, double.PositiveInfinity);
        boxesBegun = work.Number;
        using var saving = checkpoints.Saving(() => inHand is null ? work : new BoxWork(work.Number, inHand.Multipliers, inHand.Bound));
        relaxation ??= Relaxation.Create(model.Season, offers, stint.Deadline);
        if (relaxation is null)
        {
            return BoxResult.Unfinished(work.Bound);
        }

        var dual = inHand = new LagrangianRelaxation(model, box, ranges, relaxation, work.Multipliers, work.Bound, stint);
        var children = BranchOn(GenerateColumns(dual), dual);
        if (IsClosed(dual))
        {
            return dual.Bound < model.ProfitFloor ? BoxResult.Infeasible : BoxResult.Closed(dual.Bound);
        }

        latest = dual.Multipliers;
        return stint.IsOver ? BoxResult.Unfinished(dual.Bound) : new BoxResult(dual.Bound, children, dual.Multipliers);
    }

    public double Interrupt() => inHand?.Bound ?? double.PositiveInfinity;

    private bool IsClosed(LagrangianRelaxation dual) => dual.Bound <= incumbent.Cutoff || dual.Bound < model.ProfitFloor;

    private BranchingDecision[]? BranchOn(MasterSolution? solution, LagrangianRelaxation dual) =>
        solution is null || IsClosed(dual) || stint.IsOver ? null : PurchaseBranching.For(solution, dual);

    /// <summary>
    /// Generates columns until the box is closed, or is so clearly open that it may as well be split now, and then rounds the master
    /// solution to plans. Returns that solution, or null if the box is closed or no step was taken.
    /// </summary>
    private MasterSolution? GenerateColumns(LagrangianRelaxation dual)
    {
        var saved = checkpoints.Resume<GenerationInProgress>();
        var generation = saved is null
            ? new ColumnGeneration(dual, known: [])
            : new ColumnGeneration(dual, saved.Generation, stint.Deadline);
        double cutoffAtStart = saved?.CutoffAtStart ?? incumbent.Cutoff;
        bool isGenerating = saved?.IsGenerating ?? true;
        using var saving = checkpoints.Saving(() => new GenerationInProgress(generation.Save(), cutoffAtStart, isGenerating));
        heuristics.ResumeRounding(dual);

        // A better plan raises the cutoff, which may make a finer bound worth having, so the two steps repeat.
        while ((isGenerating || cutoffAtStart != incumbent.Cutoff) && !IsClosed(dual) && !stint.IsOver)
        {
            if (!isGenerating)
            {
                cutoffAtStart = incumbent.Cutoff;
                isGenerating = true;
            }

            while (IsWorthAnotherColumn(dual, generation) && generation.Step(stint.Deadline))
            {
                if (boxesBegun == 1 && generation.Steps >= FirstEarlyRounding && int.IsPow2(generation.Steps))
                {
                    heuristics.Round(generation.Solution(), dual);
                }

                checkpoints.StepDone();
            }

            isGenerating = false;
            if (!IsClosed(dual) && generation.Steps > 0)
            {
                heuristics.Round(generation.Solution(), dual);
            }
        }

        return generation.Steps > 0 && !IsClosed(dual) ? generation.Solution() : null;
    }

    private bool IsWorthAnotherColumn(LagrangianRelaxation dual, ColumnGeneration generation)
    {
        if (IsClosed(dual) || generation.Steps >= SpareSteps + (MostStepsPerComponent * model.Count))
        {
            return false;
        }

        double masterProfit = generation.MasterProfit;
        double size = Math.Abs(dual.Bound);
        double lead = Math.Min(masterProfit - incumbent.Cutoff, LargestLead * size);
        return !double.IsFinite(masterProfit) || dual.Bound - masterProfit > Math.Max(Converged * size, DoubtPerLead * lead);
    }

    /// <summary>How far the box in hand has come. This is what a checkpoint keeps of it.</summary>
    /// <param name="Number">Counts the boxes of this solver, and of those that it took over from.</param>
    private sealed record BoxWork(int Number, Multipliers Multipliers, double Bound);

    private sealed record GenerationInProgress(ColumnGeneration.Saved Generation, double CutoffAtStart, bool IsGenerating);
}
