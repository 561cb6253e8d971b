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

    /// <summary>
    /// With many limits, a box this close to the cutoff, relatively, is always searched for plans, since one may close it.
    /// </summary>
    private const double NearlyClosed = 1e-4;

    private readonly Checkpointer checkpoints = stint.Checkpoints;
    private readonly PrimalHeuristics heuristics = new(model, incumbent, stint);
    private Relaxation? relaxation;
    private LagrangianRelaxation? inHand;
    private int boxesBegun;

    // The multipliers of the last box that stayed open. They are the warm start for a box that has none from its parent.
    private Multipliers? latest;

    /// <summary>The stages of a box with many limits. Any other box, such as one with only a budget, just generates columns.</summary>
    private enum Stage
    {
        FirstAnnealing,
        Subgradient,
        ColumnGeneration,
        Annealing,

        // The first box has these two before its annealing. They come last here, since checkpoints hold the stages' numbers.
        RisingMultipliers,
        AnnealingFromUses,
    }

    public BoxResult Solve(Node box, object? warmStart)
    {
        if (SellOutRanges.Of(model.Season, box.Branches) is not { } ranges)
        {
            return BoxResult.Infeasible;
        }

        inHand = null;
        var work = checkpoints.Resume<BoxWork>() ?? Begin(box, (Multipliers?)warmStart ?? latest);
        boxesBegun = work.Number;
        heuristics.AnnealingPays = work.AnnealingPays;
        using var saving = checkpoints.Saving(() => Save(work));
        if (work.Stage == Stage.FirstAnnealing)
        {
            heuristics.AnnealFromStock();
            work.Stage = Stage.Subgradient;
        }

        relaxation ??= Relaxation.Create(model.Season, offers, stint.Deadline);
        if (relaxation is null)
        {
            return BoxResult.Unfinished(work.Bound);
        }

        var dual = inHand = new LagrangianRelaxation(model, box, ranges, relaxation, work.Multipliers, work.Bound, stint);
        if (model.HasManyLimits)
        {
            SolveWithManyLimits(dual, box, work);
        }
        else
        {
            work.Children = BranchOn(GenerateColumns(dual, known: [], seeksPlans: true), dual);
        }

        if (IsClosed(dual))
        {
            return dual.Bound < model.ProfitFloor ? BoxResult.Infeasible : BoxResult.Closed(dual.Bound);
        }

        latest = dual.Multipliers;
        return stint.IsOver ? BoxResult.Unfinished(dual.Bound) : new BoxResult(dual.Bound, work.Children, dual.Multipliers);
    }

    public double Interrupt() => inHand?.Bound ?? double.PositiveInfinity;

    private BoxWork Begin(Node box, Multipliers? warmStart) =>
        new(boxesBegun + 1, IsWarm: warmStart is not null, warmStart ?? Multipliers.Zero(model.Count), double.PositiveInfinity)
        {
            Stage = model.HasManyLimits && box.Branches.Count == 0 ? Stage.FirstAnnealing : Stage.Subgradient,
            AnnealingPays = heuristics.AnnealingPays,
        };

    private BoxWork Save(BoxWork work) => work with
    {
        Multipliers = inHand?.Multipliers ?? work.Multipliers,
        Bound = inHand?.Bound ?? work.Bound,
        AnnealingPays = heuristics.AnnealingPays,
    };

    private bool IsClosed(LagrangianRelaxation dual) => dual.Bound <= incumbent.Cutoff || dual.Bound < model.ProfitFloor;

    private BranchingDecision[]? BranchOn(MasterSolution? solution, LagrangianRelaxation dual) =>
        solution is null || IsClosed(dual) || stint.IsOver ? null : PurchaseBranching.For(solution, dual);

    /// <summary>
    /// The subgradient method comes near the best bound, column generation meets it where it can, and annealing finds the plans.
    /// </summary>
    private void SolveWithManyLimits(LagrangianRelaxation dual, Node box, BoxWork work)
    {
        var thresholds = model.Thresholds;
        var subgradient = new SubgradientMethod(dual, stint);

        // Annealing runs in boxes 1, 2, 4, 8 and so on, each time for longer.
        bool annealingIsDue = int.IsPow2(work.Number);
        if (work.Stage == Stage.Subgradient)
        {
            bool isNeeded = !work.IsWarm || dual.UnsettledMultipliers >= thresholds.LeastForSubgradient || !model.FitsALinearProgramme;
            if (isNeeded || subgradient.IsResuming)
            {
                subgradient.Run(work.IsWarm, isDone: () => IsClosed(dual));
            }

            // While there is no plan, column generation runs at any size, since only it can show that none exists.
            int unsettled = dual.UnsettledMultipliers;
            bool hasFewUnsettled = unsettled <= thresholds.MostForColumnGeneration;
            work.GeneratesColumns = model.FitsALinearProgramme && (hasFewUnsettled || incumbent.Best is null);
            work.SeeksPlans = annealingIsDue
                || unsettled < thresholds.LeastForSubgradient
                || dual.Bound <= incumbent.Cutoff + (NearlyClosed * Math.Abs(dual.Bound));
            work.Stage = Stage.ColumnGeneration;
        }

        if (work.Stage == Stage.ColumnGeneration)
        {
            var solution = work.GeneratesColumns
                ? GenerateColumns(dual, subgradient.RecentColumns, work.SeeksPlans)
                : subgradient.Solution();
            work.Children = BranchOn(solution, dual);
            work.Stage = box.Branches.Count == 0 && !IsClosed(dual) ? Stage.RisingMultipliers : Stage.Annealing;
        }

        UseRisingMultipliers(dual, work);
        if (annealingIsDue && !IsClosed(dual) && !incumbent.HasMetGlobalBound)
        {
            int seed = box.Branches.Aggregate(work.Number, (hash, decision) => (31 * hash) + decision.Index + (int)decision.Kind);
            heuristics.AnnealFromBest(dual, effort: work.Number, seed, polishes: work.GeneratesColumns);
        }
    }

    /// <summary>Bounds all plans more tightly than any box can, and anneals at length from what that relaxation sells.</summary>
    private void UseRisingMultipliers(LagrangianRelaxation dual, BoxWork work)
    {
        if (work.Stage == Stage.RisingMultipliers)
        {
            double lastSale = incumbent.Best?.SellUntil.Max() ?? model.Season.Horizon;
            var result = new RisingSubgradient(model, dual.Purchases, stint).Run(dual.Multipliers, lastSale);
            incumbent.LowerGlobalBound(result?.Bound ?? double.PositiveInfinity);
            work.Uses = result?.Uses;
            work.Stage = result is null || incumbent.HasMetGlobalBound ? Stage.Annealing : Stage.AnnealingFromUses;
        }

        if (work.Stage == Stage.AnnealingFromUses)
        {
            heuristics.AnnealFromUses(work.Uses!, dual.Multipliers.Budget);
            work.Stage = Stage.Annealing;
        }
    }

    /// <summary>
    /// Generates columns until the box is closed, or is so clearly open that it may as well be split now, and then rounds the master
    /// solution to plans. Returns that solution, or null if the box is closed or no step was taken.
    /// </summary>
    private MasterSolution? GenerateColumns(LagrangianRelaxation dual, IEnumerable<Column> known, bool seeksPlans)
    {
        var saved = checkpoints.Resume<GenerationInProgress>();
        var generation = saved is null ? new ColumnGeneration(dual, known) : new ColumnGeneration(dual, saved.Generation, stint.Deadline);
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
                if (boxesBegun == 1 && !model.HasManyLimits && generation.Steps >= FirstEarlyRounding && int.IsPow2(generation.Steps))
                {
                    heuristics.Round(generation.Solution(), dual);
                }

                checkpoints.StepDone();
            }

            isGenerating = false;
            if (seeksPlans && !IsClosed(dual) && generation.Steps > 0)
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
    /// <param name="IsWarm">Whether the first multipliers came from another box.</param>
    private sealed record BoxWork(int Number, bool IsWarm, Multipliers Multipliers, double Bound)
    {
        public Stage Stage { get; set; }
        public bool AnnealingPays { get; init; }
        public bool GeneratesColumns { get; set; }
        public bool SeeksPlans { get; set; }
        public BranchingDecision[]? Children { get; set; }

        /// <summary>What the relaxation with rising multipliers uses of each resource.</summary>
        public double[]? Uses { get; set; }
    }

    private sealed record GenerationInProgress(ColumnGeneration.Saved Generation, double CutoffAtStart, bool IsGenerating);
}
