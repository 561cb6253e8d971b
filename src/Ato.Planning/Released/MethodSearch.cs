using Ato.Planning.Analyses;
using Ato.Planning.Families;
using Ato.Planning.Solvers;
using Ato.Planning.Solvers.Orders;
using Ato.Planning.Solvers.Running;
using Ato.Planning.Solvers.Uncertain;

namespace Ato.Planning.Released;

/// <summary>Gives a solver the released face of a <see cref="Search"/>, and checks what callers hand in.</summary>
internal sealed class MethodSearch(Solver solver) : Search(solver.Season.Family, solver.Method)
{
    public override Findings Start() => solver.Start().ToFindings();

    public override Findings Solve(Chunk chunk, Candidate? best, Allowance allowance, int threads = 1)
    {
        ArgumentNullException.ThrowIfNull(allowance);
        ArgumentOutOfRangeException.ThrowIfLessThan(threads, 1);
        CheckChunk(chunk, nameof(chunk));
        CheckCandidate(best, nameof(best));
        return solver.Solve(chunk.ToState(best), allowance.ToTerms(threads), allowance.ToStint()).ToFindings();
    }

    public override Plan Finish(Findings findings, double solveSeconds, int chunks)
    {
        ArgumentNullException.ThrowIfNull(findings);
        ArgumentOutOfRangeException.ThrowIfNegative(chunks);
        Guard.NotNegative(solveSeconds);
        CheckChunk(findings.Rest, nameof(findings));
        CheckCandidate(findings.Best, nameof(findings));
        return Finishing.Finish(solver, new SearchResult(findings.ToState(), solveSeconds, chunks), Stint.Unbroken());
    }

    private void CheckChunk(Chunk chunk, string name)
    {
        ArgumentNullException.ThrowIfNull(chunk, name);
        bool fits = solver is OrderSolver orders
            ? chunk.Boxes.Count == 0
                && chunk.Ranges.All(range => range.First >= 0 && range.First <= range.End && range.End <= orders.AllOrders)
            : chunk.Ranges.Count == 0 && chunk.Boxes.All(box => !double.IsNaN(box.Bound) && box.Cuts.All(Fits));
        fits &= chunk.Boxes.All(box => (box.Uncertain is not null) == (solver is UncertainSolver));
        if (!fits)
        {
            throw new ArgumentException($"The chunk is not from the {Method.Name()} method's search of this family.", name);
        }
    }

    private bool Fits(Cut cut) => cut.Kind switch
    {
        CutKind.Bought or CutKind.NotBought => cut.Index >= 0 && cut.Index < solver.Season.Bills.Limited.Length,
        CutKind.Precedes => IsPosition(cut.Index) && IsPosition(cut.Other),
        _ => Enum.IsDefined(cut.Kind) && IsPosition(cut.Index) && cut.Time >= 0,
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
