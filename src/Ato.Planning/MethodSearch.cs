using Ato.Planning.Analyses.Risks;
using Ato.Planning.Analyses.Worths;
using Ato.Planning.Families;
using Ato.Planning.Plans;
using Ato.Planning.Solvers;
using Ato.Planning.Solvers.Orders;
using Ato.Planning.Solvers.Purchasing;
using Ato.Planning.Solvers.Uncertain;

namespace Ato.Planning;

/// <summary>Joins a solver to the writing of its plan and the valuing of its limits, and checks what callers hand in.</summary>
internal sealed class MethodSearch(Solver solver) : Search(solver.Season.Family, solver.Method)
{
    // After a search that ended by itself, valuing the limits may take as long again and these seconds more. After one that used up
    // its time it gets this share of that time, and after a stop at most these seconds.
    private const double SpareValuingSeconds = 5;
    private const double ValuingShareAfterTimeLimit = 0.05;
    private const double ValuingSecondsAfterStop = 1;

    public override Findings Start() => solver.Start();

    public override Findings Solve(Chunk chunk, Candidate? best, Allowance allowance, int threads = 1)
    {
        ArgumentNullException.ThrowIfNull(allowance);
        ArgumentOutOfRangeException.ThrowIfLessThan(threads, 1);
        CheckChunk(chunk, nameof(chunk));
        CheckCandidate(best, nameof(best));
        return solver.Solve(chunk, best, allowance, threads);
    }

    public override Plan Finish(Findings findings, double solveSeconds, int chunks)
    {
        ArgumentNullException.ThrowIfNull(findings);
        ArgumentOutOfRangeException.ThrowIfNegative(chunks);
        Guard.NotNegative(solveSeconds);
        CheckChunk(findings.Rest, nameof(findings));
        CheckCandidate(findings.Best, nameof(findings));
        return FinishWithin(findings, solveSeconds, chunks, new Allowance());
    }

    internal override SearchTerms TermsOf(SolveOptions options) => options.TermsFor(solver);

    internal override Plan FinishWithin(Findings findings, double solveSeconds, int chunks, Allowance allowance)
    {
        if (solver is UncertainSolver uncertain)
        {
            return new RiskPlanBuilder(uncertain, findings, allowance).Build(new PlanStats(solveSeconds, chunks, Nodes: findings.Work));
        }

        bool wasStopped = allowance.Stop.IsCancellationRequested;
        var plan = PlanBuilder.Build(solver, findings, solveSeconds, chunks, allowance);
        if (solver is not LimitedSolver limited)
        {
            return plan;
        }

        bool endedByItself = findings.Rest.IsEmpty || findings.HasStalled;
        double seconds = endedByItself ? solveSeconds + SpareValuingSeconds : ValuingShareAfterTimeLimit * solveSeconds;
        var timeLimit = TimeSpan.FromSeconds(wasStopped ? Math.Min(seconds, ValuingSecondsAfterStop) : seconds);
        return plan with { Limits = new LimitWorths(limited, plan).Find(timeLimit, allowance) };
    }

    private void CheckChunk(Chunk chunk, string name)
    {
        ArgumentNullException.ThrowIfNull(chunk, name);
        bool fits = solver is OrderSolver orders
            ? chunk.Boxes.Count == 0
                && chunk.Ranges.All(range => range.First >= 0 && range.First <= range.End && range.End <= orders.AllOrders)
            : chunk.Ranges.Count == 0 && chunk.Boxes.All(box => !double.IsNaN(box.Bound) && box.Cuts.All(Fits));
        if (!fits)
        {
            throw new ArgumentException($"The chunk is not from the {Method.Name()} method's search of this family.", name);
        }
    }

    private bool Fits(BranchingDecision decision) => decision.Kind switch
    {
        BranchingKind.Bought or BranchingKind.NotBought => decision.Index >= 0 && decision.Index < solver.Season.Bills.Limited.Length,
        BranchingKind.Precedes => IsPosition(decision.Index) && IsPosition(decision.Other),
        _ => Enum.IsDefined(decision.Kind) && IsPosition(decision.Index) && decision.Time >= 0,
    };

    private bool IsPosition(int position) => position >= 1 && position <= Family.Products.Count;

    private void CheckCandidate(Candidate? candidate, string name)
    {
        if (candidate is null)
        {
            return;
        }

        bool hasItsTimes = candidate.SellUntil.Count == Family.Products.Count && candidate.SellUntil.All(Guard.IsNotNegative);
        if (!hasItsTimes || !double.IsFinite(candidate.Profit))
        {
            throw new ArgumentException(
                $"A candidate needs a finite profit, and a time of 0 or more for each of the family's {Family.Products.Count} products.",
                name);
        }
    }
}
