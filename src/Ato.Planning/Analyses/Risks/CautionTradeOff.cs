using Ato.Planning.Demand;
using Ato.Planning.Seasons;
using Ato.Planning.Solvers.Running;
using Ato.Planning.Solvers.Uncertain;

namespace Ato.Planning.Analyses.Risks;

/// <summary>Shows what more or less caution would trade, by short searches that start from the plan.</summary>
/// <param name="knownSellUntil">The sell-out times of the plan for known demand, by position.</param>
internal sealed class CautionTradeOff(UncertainModel model, double[] knownSellUntil, Decisions plan)
{
    /// <summary>Each other caution gets this part of one attempt's trials.</summary>
    private const double ShareOfTrials = 0.25;

    /// <summary>A slice can end after this many trials.</summary>
    private const int TrialsPerStep = 25;

    /// <summary>Each plan's figures come from this many levels of demand.</summary>
    private const int Levels = 200;

    private static readonly double[] Cautions = [0, 0.25, 0.5, 0.75, 1];

    private readonly Season season = model.Season;

    /// <param name="climbs">The searches so far, which the caller saves. This adds to them.</param>
    public List<CautionPoint> Find(List<Climb> climbs, Stint stint)
    {
        double own = season.Family.Caution;
        double[] others = [.. Cautions.Where(caution => caution != own).OrderBy(caution => Math.Abs(caution - own))];
        var known = model.CoverageOf(knownSellUntil, plan.Rota);
        foreach (var (index, caution) in others.Index())
        {
            if (climbs.Count == index)
            {
                // Each search starts where the one for the nearest caution on its side has ended.
                int nearer = Array.FindLastIndex(others[..index], other => other < own == caution < own);
                var start = nearer < 0 ? CoverageOfPlan() : climbs[nearer].Coverage;
                climbs.Add(new Climb(start, RandomStream.Seed(index), (int)Math.Ceiling(ShareOfTrials * model.Trials)));
            }

            var search = climbs[index].TrialsLeft > 0 ? new CoverageSearch(model, model.NewScorer(known, caution)) : null;
            while (search is not null && climbs[index].TrialsLeft > 0)
            {
                if (stint.IsOver)
                {
                    return [];
                }

                climbs[index] = search.Advance(climbs[index], trials => trials >= TrialsPerStep);
                stint.StepDone();
            }
        }

        // A plan that was found for one caution may be the best known for another too.
        var ownPoint = PointOf(plan);
        var otherPlans = climbs.Select(climb => model.Orders(climb.Coverage, scorer: null)).OfType<Commitment>();
        CautionPoint[] found = [ownPoint, .. otherPlans.Select(orders => PointOf(orders.Decisions(season)))];
        var points = others.Select(caution =>
            found.MaxBy(point => double.Lerp(point.Mean, point.WorstTenth, caution))! with { Caution = caution });
        return [.. points.Append(ownPoint).OrderBy(point => point.Caution)];
    }

    private CautionPoint PointOf(Decisions decisions)
    {
        var player = new Player(season);
        var policy = new FixedPlan(decisions);
        var accounts = Array.ConvertAll(SeasonDraw.Smooth(season.Family.DemandCv, Levels), draw => player.AccountOf(policy, draw));
        double[] profits = Array.ConvertAll(accounts, account => account.Profit);
        return new CautionPoint(season.Family.Caution, profits.Average(), DemandLevels.WorstTenth(profits), accounts[0].Purchases);
    }

    /// <summary>Returns the coverage that the plan's supply allows.</summary>
    private Coverage CoverageOfPlan() =>
        new(plan.SellUntil, Array.ConvertAll(season.Bills.Pipelines, own => Stockroom.Arrived(season, own, plan))) { Rota = plan.Rota };
}
