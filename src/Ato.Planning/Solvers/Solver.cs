using Ato.Planning.Seasons;
using Ato.Planning.Solvers.Branching;
using Ato.Planning.Solvers.Orders;
using Ato.Planning.Solvers.Purchasing;
using Ato.Planning.Solvers.Running;
using Ato.Planning.Solvers.Uncertain;
using Ato.Planning.Solvers.Weeks;

namespace Ato.Planning.Solvers;

/// <summary>
/// One method's search over one family. The search is split into chunks, which can be solved anywhere and merged in any order.
/// A solver is safe to share between threads.
/// </summary>
internal abstract class Solver(Season season, Method method)
{
    public Season Season { get; } = season;

    public Method Method { get; } = method;

    /// <summary>When a search with no time limit of its own gives up. It is null for a method with a fixed amount of work.</summary>
    public virtual StallRule? Stalling => null;

    /// <exception cref="InvalidInputException">The method cannot take this family, or the gap.</exception>
    public static Solver For(Family family, Method method, double? gap = null)
    {
        InvalidInputException.ThrowIfAny([.. UnsupportedFields.Of(family, method), .. UnsupportedFields.OfGap(gap, method, family)]);
        return method switch
        {
            Method.Exact when family.DemandCv > 0 => new UncertainSolver(family),
            Method.Exact => ForKnownDemand(family),
            Method.Exhaustive => new ExhaustiveSolver(new Season(family)),
            _ => new PaperSolver(new Season(family)),
        };
    }

    /// <summary>Returns the <c>exact</c> method's solver for the family's mean demand, whatever its demandCv.</summary>
    public static Solver ForKnownDemand(Family family) => family switch
    {
        _ when WeeksSolver.Takes(family) => new WeeksSolver(family),
        { HasPurchasingLimits: true } => new LimitedSolver(new Season(family)),
        _ => new ExactSolver(new Season(family)),
    };

    /// <summary>Returns the search before any work.</summary>
    public abstract SearchState Start();

    /// <summary>Works on what a chunk has open, until that is done or the terms or the stint end it. Returns that work alone.</summary>
    public abstract SearchState Solve(SearchState chunk, SearchTerms terms, Stint stint);

    /// <summary>Returns the decisions of a search that has ended, and what is proven about them.</summary>
    /// <exception cref="NoPlanException">The search has found no plan.</exception>
    public abstract Solution Conclude(SearchResult search);

    /// <summary>Searches in this process, until the search is complete, has stalled or has used its work or its time.</summary>
    public SearchState Run(Func<SearchState> start, SearchTerms terms, Stint stint)
    {
        using var search = stint.Keep(start);
        while (true)
        {
            var rest = terms.ForRestOf(search.Value) with { MostWork = terms.MostWork - search.Value.Work };
            var state = search.Value = search.Value.Merge([Solve(search.Value, rest, stint)]);
            if (state.IsComplete || state.HasStalled || state.Work >= terms.MostWork || stint.IsOver)
            {
                return state;
            }

            stint.StepDone();
        }
    }

    /// <summary>Returns the decisions that follow from sell-out times in input order, under known demand.</summary>
    protected Decisions DecisionsOf(IReadOnlyList<double> sellUntil) =>
        IdleProducts.DecisionsWithout(Season, Season.Lineup.ToPositions(sellUntil));
}
