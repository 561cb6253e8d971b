using Ato.Planning.Seasons;
using Ato.Planning.Solvers.Branching;
using Ato.Planning.Solvers.Running;

namespace Ato.Planning.Solvers.Orders;

/// <summary>The <c>exhaustive</c> method: the best times for each of the n! orders of all candidates.</summary>
internal sealed class ExhaustiveSolver(Season season) : OrderSolver(season, Method.Exhaustive, [.. season.Lineup.Positions], "the family")
{
    public override Solution Conclude(SearchResult search)
    {
        var best = search.State.Best;
        double? bound = search.State.IsComplete && best is not null ? best.Profit : RelaxationBound();
        return new Solution(DecisionsOf(best?.SellUntil ?? Season.Lineup.ToInputOrder(Season.Earliest)), bound, WhyUnfinished(search));
    }

    protected override OrderWalk NewWalk() => Season.Family.HasCalendar
        ? new OrderWalk<CalendarOrderProgramme>(new CalendarOrderProgramme(Tables.Value), Positions.Length)
        : new OrderWalk<OrderProgramme>(new OrderProgramme(Tables.Value), Positions.Length);

    /// <summary>The orders that were not reached could hold anything, but no plan passes the bound that <c>exact</c> starts from.</summary>
    private double? RelaxationBound()
    {
        var exact = new ExactSolver(Season);
        return exact.Solve(exact.Start() with { Best = null }, new SearchTerms { MostWork = 1 }, Stint.Unbroken()).Bound;
    }
}
