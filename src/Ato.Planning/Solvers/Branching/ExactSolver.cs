using Ato.Planning.Customers;
using Ato.Planning.Seasons;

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

    public override Findings Start()
    {
        var incumbent = new Incumbent(Season.Lineup, null, Gap);
        var evaluator = new SeasonEvaluator(Season);
        foreach (double[] plan in new[] { Season.Earliest, FirstEstimates.OneProductPlan(Season) })
        {
            incumbent.Consider(plan, evaluator.Evaluate(plan).Profit);
        }

        return BranchAndBound.Start(incumbent.Best, FirstEstimates.Bound(Season));
    }

    public override Findings Solve(Chunk chunk, Candidate? best, Allowance allowance, int threads = 1)
    {
        var incumbent = new Incumbent(Season.Lineup, best, Math.Max(Gap, allowance.Terms.Gap));
        if (Season.Count >= Shortlist.LeastProducts && chunk.Boxes is [{ Cuts.Count: 0, Checkpoint: null }])
        {
            SearchShortlist(chunk, incumbent, allowance);
        }

        var search = new BranchAndBound(incumbent, allowance);
        return search.Run(chunk, own => new BoxSolver(Season, offers, root, incumbent, own), threads);
    }

    public override Solution Conclude(Findings findings, bool wasStopped = false)
    {
        var best = findings.Best ?? throw new NoPlanException("The search has found no plan.");
        string? whyUnfinished = findings.Rest.IsEmpty ? null : WhyUnfinished(wasStopped);
        return new Solution(Season.Lineup.ToPositions(best.SellUntil), findings.BoxBound ?? best.Profit, whyUnfinished);
    }

    /// <summary>Gives the incumbent good plans. The bounds of this search are dropped.</summary>
    private void SearchShortlist(Chunk chunk, Incumbent incumbent, Allowance allowance)
    {
        if (new Shortlist(Season, offers, allowance).NewSearch() is { } among)
        {
            var part = allowance.Part(allowance.Left * ShortlistTime).Resumable();
            Dive.Run(new BoxSolver(Season, among, new RootRelaxation(), incumbent, part), incumbent, part, ShortlistBoxes);
        }
    }
}
