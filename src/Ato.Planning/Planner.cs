using Ato.Planning.Analyses.Risks;
using Ato.Planning.Plans;
using Ato.Planning.Solvers;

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
        options ??= new SolveOptions();
        return Solve(family, options, options.NewAllowance(cancellation));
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

        var allowance = options.NewAllowance(cancellation).Part(options.TimeLimit);
        return new OwnPurchase(family, orders).Plan(allowance.Under(new SearchTerms(Meter: options.NewMeter())));
    }

    /// <summary>Plans as a part of a computation that may be sliced or stopped.</summary>
    /// <remarks>
    /// The work is three steps: pick the solver, run it, and write up the plan. The lines on checkpoints only let it resume in a later
    /// slice, as <see cref="Checkpointer"/> explains, and do nothing in an ordinary call.
    /// </remarks>
    /// <param name="valuesLimits">False leaves out the worth of the limits, for a caller that wants only the profit and the units.</param>
    internal static Plan Solve(Family family, SolveOptions options, Allowance whole, bool valuesLimits = true)
    {
        var state = whole.Checkpoints.Resume<PlanningInProgress>() ?? new PlanningInProgress(TimeSpan.Zero, null);
        double mostWriting = MostShareForWriting * options.TimeLimit.TotalMicroseconds;
        double writing = Math.Min(WritingMicrosecondsPerProduct * family.Products.Count, mostWriting);
        var allowance = whole.Part(options.TimeLimit - TimeSpan.FromMicroseconds(writing), spent: state.Searched);
        using var saving = whole.Checkpoints.Saving(() => state.Findings is null ? state with { Searched = allowance.Elapsed } : state);
        var meter = options.NewMeter();
        var solver = Solver.For(family, options.Method, options.Gap);
        var terms = options.TermsFor(solver) with { Meter = meter };
        if (state.Findings is not { } findings)
        {
            findings = solver.Run(solver.Start, allowance.Under(terms), options.Threads);
            state = new PlanningInProgress(allowance.Elapsed, findings);
        }

        double seconds = state.Searched.TotalSeconds;
        meter?.Show(findings.Best?.Profit, findings.BoxBound);
        var plan = valuesLimits || family.DemandCv > 0
            ? new MethodSearch(solver).FinishWithin(findings, seconds, chunks: 1, whole.Under(terms))
            : PlanBuilder.Build(solver, findings, seconds, chunks: 1, whole.Under(terms));
        meter?.Show(plan.Profit, plan.UpperBound);
        meter?.Report();
        return plan;
    }

    /// <param name="Findings">This is null until the search has ended.</param>
    private sealed record PlanningInProgress(TimeSpan Searched, Findings? Findings);
}
