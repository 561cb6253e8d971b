using Ato.Planning.Seasons;
using Ato.Planning.Solvers.Purchasing;
using Ato.Planning.Solvers.Running;

namespace Ato.Planning.Solvers.Weeks;

/// <summary>
/// The <c>exact</c> method for a family that is planned week by week, and for one with very many purchasing limits. Start here, and go
/// on to <see cref="WeekSearch"/>.
/// </summary>
/// <remarks>
/// A linear programme in hand cannot be stored. So between slices the search waits in this solver, and only its best plan and its bound
/// are stored. A process that does not have it starts again, and does not pause before it has taken twice the steps. So the search ends
/// wherever its slices run.
/// </remarks>
internal sealed class WeeksSolver : Solver
{
    /// <summary>A rough search has this part of the usual number of stages.</summary>
    private const double RoughFineness = 0.15;

    private readonly WeekGrid grid;
    private readonly bool isRough;
    private readonly Lock gate = new();
    private (WeekSearch Search, IEnumerator<bool> Steps)? waiting;

    /// <param name="isRough">For a caller that compares many profits. It has few stages, and neither branches nor tidies.</param>
    public WeeksSolver(Family family, bool isRough = false)
        : this(new WeekGrid(family, isRough ? RoughFineness : 1))
    {
        this.isRough = isRough;
    }

    private WeeksSolver(WeekGrid grid)
        : base(grid.Season, Method.Exact)
    {
        this.grid = grid;
    }

    /// <summary>The search judges its own progress, and heeds only whether it has such a rule.</summary>
    public override StallRule Stalling => StallRule.Own;

    public static bool Takes(Family family) => family.IsPlannedWeekByWeek || (family.HasPurchasingLimits && !LimitModel.Suits(family));

    public override SearchState Start()
    {
        var search = new WeekSearch(grid, SearchTerms.None, isRough);
        search.TryFirstPlans();
        return SearchState.Of(new WeeksWork(search.Bound, Steps: 0), search.Best);
    }

    /// <remarks>An earlier release stored boxes for such a family. That search starts again, and keeps only its best plan.</remarks>
    public override SearchState Solve(SearchState chunk, SearchTerms terms, Stint stint)
    {
        lock (gate)
        {
            int stepsBefore = chunk.Open.OfType<WeeksWork>().Select(work => work.Steps).DefaultIfEmpty().Max();
            int leastSteps = waiting is null ? 2 * stepsBefore : 0;
            var (search, steps) = waiting ?? Begin(terms);
            waiting = null;
            search.Deadline = stint.Deadline;
            double boundBefore = chunk.Open.Max(own => own.Bound);
            terms.Meter?.Follow(() => (search.Best?.Profit ?? chunk.Best?.Profit, Math.Min(boundBefore, search.Bound)));
            long nodesBefore = search.Nodes;
            bool goesOn = !stint.IsOver;
            for (int taken = 1; goesOn && !(search.Steps >= leastSteps && terms.MustPause(stint, taken - 1)); taken++)
            {
                goesOn = steps.MoveNext() && !stint.IsOver;
                search.Steps++;
            }

            if (goesOn)
            {
                waiting = (search, steps);
            }
            else
            {
                steps.Dispose();
            }

            return StateOf(search, chunk.Best, Math.Min(boundBefore, search.Bound), search.Nodes - nodesBefore, stepsBefore);
        }
    }

    public override Solution Conclude(SearchResult search)
    {
        var best = search.State.Best ?? throw new NoPlanException(LimitConflict.Describe(Season, isProven: search.State.IsComplete));
        var weekly = best as WeeklyPlan;
        var decisions = new Replenishment(Season, Season.Lineup.ToPositions(best.SellUntil), weekly?.Rota).Decisions();
        return new Solution(decisions, search.State.Bound ?? best.Profit, search.WhyUnfinished()) { Prices = weekly?.Prices };
    }

    private static SearchState StateOf(WeekSearch search, FoundPlan? known, double bound, long nodes, int stepsBefore)
    {
        var best = FoundPlan.Better(known is null or WeeklyPlan ? known : known with { IsInterim = true }, search.Best);
        return search.HasEnded
            ? new SearchState(best, best is null ? null : bound, nodes, Open: [])
            : new SearchState(best, null, nodes, [new WeeksWork(bound, Math.Max(stepsBefore, search.Steps))]);
    }

    private (WeekSearch Search, IEnumerator<bool> Steps) Begin(SearchTerms terms)
    {
        var search = new WeekSearch(grid, terms, isRough);
        return (search, search.Run().GetEnumerator());
    }
}
