using Ato.Planning.Demand;
using Ato.Planning.Plans;
using Ato.Planning.Seasons;
using Ato.Planning.Solvers;
using Ato.Planning.Solvers.Running;
using Ato.Planning.Solvers.Uncertain;

namespace Ato.Planning.Analyses.Risks;

/// <summary>
/// Finishes a search for uncertain demand. It tries the search's plan against the one for known demand in one sample of seasons, and
/// takes the winner's figures from another, so that neither the search nor the choice flatters them.
/// </summary>
internal sealed class RiskPlanBuilder(UncertainSolver solver, SearchResult search, Stint stint)
{
    // The two samples' seeds lie far from each other, and from those of the search.
    private const int SeedOfChoice = 1_000_000;
    private const int SeedOfFigures = 2_000_000;

    /// <summary>The choice between two plans takes this part of the seasons that the figures do.</summary>
    private const double ShareForChoice = 0.25;

    private readonly Family family = solver.Season.Family;
    private Season season = solver.Season;

    public Plan Build()
    {
        double[] knownSellUntil = solver.BestOf(search.State).KnownSellUntil;
        var solution = solver.Conclude(search);
        var knownSeason = solver.KnownSeason;
        var knownDecisions = solution.Decisions.Rota is [_, ..] rota
            ? new Replenishment(knownSeason, knownSellUntil, rota).Decisions()
            : IdleProducts.DecisionsWithout(knownSeason, knownSellUntil);
        var knownRecord = SeasonRecord.AtForecast(knownSeason, knownDecisions);

        // A single delivery of the plan for known demand may have a date of its own.
        season = Season.LimitedToOrders(family, knownDecisions.Orders.SelectMany(own => own).Select(order => order.At));
        var known = Replay.Of(season, knownRecord).Policy.Decisions;

        using var kept = stint.Keep(() => new RiskFigures([], []));
        var figures = kept.Value;
        var choice = new SeasonSample(season, [solution.Decisions, known], SeedOfChoice, ShareForChoice);
        bool knownWins = Score(Played(figures, 0, choice, solution.Decisions)) < Score(Played(figures, 1, choice, known));
        var decisions = knownWins ? known : solution.Decisions;
        var sample = new SeasonSample(season, [decisions, known], SeedOfFigures);
        var tally = Played(figures, 2, sample, decisions);
        var knownTally = Played(figures, 3, sample, known);
        var tradeOff = solution.WhyUnfinished is null
            ? new CautionTradeOff(solver.Model, knownSellUntil, decisions).Find(figures.OtherCautions, stint)
            : [];

        var record = tally.RecordOf(season, decisions);
        var verdict = Verdict.Unproven(solver, search, solution, record.Account);
        var plan = PlanWriter.Write(record, verdict, new UncertainDemandWording(record, knownRecord.SellUntil, solution.WhyUnfinished));
        var range = ProfitRanges.Of(tally.Profits, knownTally.Profits);
        var risk = new PlanRisk
        {
            Mean = plan.Profit,
            P10 = range.P10,
            P50 = range.P50,
            P90 = range.P90,
            ChanceOfLoss = range.ChanceOfLoss,
            WorstTenth = range.WorstTenth,
            Histogram = range.Histogram,
            DemandCv = family.DemandCv,
            Caution = family.Caution,
            Seasons = sample.Seasons,
            SingleCustomers = sample.HasSingleCustomers,
            KnownDemandPlan = ProfitRanges.Of(knownTally.Profits, tally.Profits),
            KnownDemandProfit = knownRecord.Account.Profit,
            TradeOff = tradeOff,
            Components = new ComponentReasons(season, decisions, tally).Compare(plan.Components, known),
        };
        return plan with { Risk = risk };
    }

    private double Score(Tally tally) => DemandLevels.Objective(tally.Profits, family.Caution);

    /// <param name="number">The tally's place among the four that a checkpoint holds, which are begun in this order.</param>
    private Tally Played(RiskFigures figures, int number, SeasonSample sample, Decisions decisions)
    {
        if (figures.Tallies.Count == number)
        {
            figures.Tallies.Add(Tally.Empty(season));
        }

        sample.Play(new FixedPlan(decisions), figures.Tallies[number], stint);
        return figures.Tallies[number];
    }

    private sealed record RiskFigures(List<Tally> Tallies, List<Climb> OtherCautions);
}
