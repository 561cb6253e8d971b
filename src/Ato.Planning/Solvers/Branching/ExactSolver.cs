using Ato.Planning.Customers;
using Ato.Planning.Seasons;
using Ato.Planning.Solvers.Running;

namespace Ato.Planning.Solvers.Branching;

/// <summary>The <c>exact</c> method for a family without purchasing limits: branch and bound over boxes of sell-out times.</summary>
internal sealed class ExactSolver : Solver
{
    /// <summary>This is a hundred times finer than a proof needs, so the path that a search takes does not show in its profit.</summary>
    private const double Gap = 1e-11;

    // The search of a shortlist ends after this many boxes, or this part of the time that is left.
    private const int ShortlistBoxes = 300;
    private const double ShortlistTime = 0.75;

    private readonly OfferSearch offers;
    private readonly RootRelaxation root = new();

    public ExactSolver(Season season)
        : base(season, Method.Exact)
    {
        var whole = SellOutRanges.Whole(season);
        offers = season.Customers.NewOfferSearch(
        [
            .. season.PeriodsInPlay.Select(own => new SteadyMargins(
                own.Period.Margins, own.Period.Start, own.End, (start, end) => whole.Throughout(start, end, own.Period))),
        ]);
    }

    public override StallRule Stalling => StallRules.WithoutLimits(Season.Count);

    public override SearchState Start()
    {
        var incumbent = new Incumbent(Season.Lineup, null, Gap);
        var evaluator = new SellOutEvaluator(Season);
        foreach (double[] plan in new[] { Season.Earliest, FirstEstimates.OneProductPlan(Season) })
        {
            incumbent.Consider(plan, evaluator.Evaluate(plan).Profit);
        }

        return BranchAndBound.Start(incumbent.Best, FirstEstimates.Bound(Season));
    }

    public override SearchState Solve(SearchState chunk, SearchTerms terms, Stint stint)
    {
        var incumbent = new Incumbent(Season.Lineup, chunk.Best, Math.Max(Gap, terms.Gap));
        if (Season.Count >= Shortlist.LeastProducts && chunk.Open is [Node { Branches.Count: 0, Checkpoint: null }])
        {
            SearchShortlist(incumbent, stint);
        }

        var search = new BranchAndBound(incumbent, terms, stint);
        return search.Run(chunk, own => new BoxSolver(Season, offers, root, incumbent, own));
    }

    public override Solution Conclude(SearchResult search)
    {
        var best = search.State.Best ?? throw new NoPlanException("The search has found no plan.");
        return new Solution(DecisionsOf(best.SellUntil), search.State.Bound ?? best.Profit, search.WhyUnfinished());
    }

    /// <summary>Gives the incumbent good plans. This search leaves no bounds, and no checkpoint if the slice ends.</summary>
    private void SearchShortlist(Incumbent incumbent, Stint stint)
    {
        if (new Shortlist(Season, offers, stint.Deadline).NewSearch() is { } among)
        {
            var part = stint with { Deadline = stint.Deadline.ForPart(stint.Deadline.Left * ShortlistTime) };
            part.RunSlice(from: null, own =>
            {
                Dive.Run(new BoxSolver(Season, among, new RootRelaxation(), incumbent, own), incumbent, own.Deadline, ShortlistBoxes);
                return incumbent;
            });
        }
    }
}
