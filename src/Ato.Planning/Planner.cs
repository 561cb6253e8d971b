using Ato.Planning.Analyses;
using Ato.Planning.Analyses.Risks;
using Ato.Planning.Solvers;
using Ato.Planning.Solvers.Running;

namespace Ato.Planning;

/// <summary>Plans a family in this process. This is the library's main entry point.</summary>
public static class Planner
{
    // Writing up a large plan takes time too, and the caller waits for all of it. So the search ends this much early for each
    // product, but by no more than this share of the time limit.
    private const double WritingMicrosecondsPerProduct = 200;
    private const double MostShareForWriting = 0.125;

    /// <exception cref="InvalidInputException">The method cannot take this family.</exception>
    /// <exception cref="NoPlanException">The family has no plan under this method.</exception>
    public static Plan Solve(Family family, SolveOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(family);
        options = (options ?? new SolveOptions()).WithMeter();
        var plan = Solve(family, options, options.NewStint(cancellation));
        options.Meter?.Finish(plan.Profit, plan.UpperBound);
        return plan;
    }

    /// <summary>
    /// Plans a season around a planner's own purchase list. The orders stay as they are given, and the search finds the withdrawal
    /// times for the family's demandCv. The plan's figures are means with smooth arrivals, and it has no bound.
    /// </summary>
    /// <exception cref="InvalidInputException">An order names no component of the family, or has a bad quantity or time.</exception>
    public static Plan SolveFor(
        Family family, IReadOnlyList<OwnOrder> orders, SolveOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(family);
        ArgumentNullException.ThrowIfNull(orders);
        options ??= new SolveOptions();
        if (options.Gap is not null)
        {
            throw new InvalidInputException("", "A plan for your own purchase list cannot take a gap, since it has no bound.");
        }

        using var part = options.WithMeter().NewStint(cancellation).Within(options.TimeLimit);
        return new OwnPurchase(family, orders).Plan(part.Stint);
    }

    /// <summary>Picks the solver, searches, and writes the plan. It may be a part of a computation that is sliced or stopped.</summary>
    internal static Plan Solve(Family family, SolveOptions options, Stint stint)
    {
        var solver = Solver.For(family, options.Method, options.Gap);
        using var search = stint.Keep(() => Search(solver, options, stint));
        return Finishing.Finish(solver, search.Value, stint);
    }

    private static SearchResult Search(Solver solver, SolveOptions options, Stint stint)
    {
        double mostWriting = MostShareForWriting * options.TimeLimit.TotalMicroseconds;
        double writing = Math.Min(WritingMicrosecondsPerProduct * solver.Season.Count, mostWriting);
        using var part = stint.Within(options.TimeLimit - TimeSpan.FromMicroseconds(writing));
        var state = solver.Run(solver.Start, options.TermsFor(solver), part.Stint);
        options.Meter?.Show(state.Best?.Profit, state.Bound);
        return options.ResultOf(state, part.Stint.Deadline.Elapsed.TotalSeconds, chunks: 1, stint.Deadline);
    }
}
