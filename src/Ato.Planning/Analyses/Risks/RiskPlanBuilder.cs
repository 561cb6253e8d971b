using Ato.Planning.Plans;
using Ato.Planning.Seasons;
using Ato.Planning.Solvers.Uncertain;

namespace Ato.Planning.Analyses.Risks;

/// <summary>
/// Finishes a search for uncertain demand. It tries the search's plan against the one for known demand in one sample of seasons, and
/// takes the winner's figures from another, so that neither the search nor the choice flatters them.
/// </summary>
internal sealed class RiskPlanBuilder(UncertainSolver solver, Findings findings, Allowance allowance)
{
    // The two samples' seeds lie far from each other, and from those of the search.
    private const int SeedOfChoice = 1_000_000;
    private const int SeedOfFigures = 2_000_000;

    /// <summary>The choice between two plans takes this part of the seasons that the figures do.</summary>
    private const double ShareForChoice = 0.25;

    private readonly Season season = solver.Season;
    private readonly Family family = solver.Season.Family;

    public Plan Build(PlanStats stats)
    {
        var found = solver.BestOf(findings);
        var solution = solver.Conclude(findings, allowance.Stop.IsCancellationRequested);
        var knownRecord = IdleProducts.RecordWithout(solver.KnownSeason, found.KnownSellUntil);
        var knownLines = OrderList.Components(family, knownRecord, new PackRounding(solver.KnownSeason, knownRecord));
        var known = CommittedPlan.Of(season, knownRecord.SellUntil, knownLines);

        var state = allowance.Checkpoints.Resume<RiskInProgress>() ?? new RiskInProgress([], []);
        using var saving = allowance.Checkpoints.Saving(() => state);
        var choice = new SeasonSample(season, [found.Orders, known], SeedOfChoice, ShareForChoice);
        bool knownWins = Score(Played(state, 0, choice, found.Orders)) < Score(Played(state, 1, choice, known)) && KeepsMinimums(known);
        var orders = knownWins ? known : found.Orders;
        var sample = new SeasonSample(season, [orders, known], SeedOfFigures);
        var tally = Played(state, 2, sample, orders);
        var knownTally = Played(state, 3, sample, known);
        var tradeOff = solution.WhyUnfinished is null
            ? new CautionTradeOff(solver.Model, found.KnownSellUntil, orders).Find(state.OtherCautions, allowance)
            : [];

        var plan = new CommitmentWriter(season, orders, tally, known).Write(stats, solution.WhyUnfinished);
        var range = ProfitRanges.Of(tally.Profits, knownTally.Profits);
        var risk = new PlanRisk
        {
            Mean = range.Mean,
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
            Components = new ComponentReasons(season, orders, tally).Compare(plan.Components, knownLines),
        };
        return plan with
        {
            Ended = SearchEndings.WithoutBound(findings, allowance),
            UpperBound = Math.Max(solution.Bound ?? plan.Profit, plan.Profit),
            Risk = risk,
        };
    }

    private double Score(Tally tally) => DemandLevels.Objective(tally.Profits, family.Caution);

    /// <summary>The plan for known demand may have been rounded down to below a minimum order, which no supplier would take.</summary>
    private bool KeepsMinimums(Commitment orders) => orders.Deliveries
        .Zip(season.Bills.Terms, (own, terms) => own.Sum() == 0 || own.Sum() >= terms.MinOrder * (1 - PurchaseTerms.Rounding))
        .All(keeps => keeps);

    /// <param name="number">The tally's place among the four that a checkpoint holds, which are begun in this order.</param>
    private Tally Played(RiskInProgress state, int number, SeasonSample sample, Commitment orders)
    {
        if (state.Tallies.Count == number)
        {
            state.Tallies.Add(Tally.Empty(season));
        }

        sample.Play(orders, state.Tallies[number], allowance);
        return state.Tallies[number];
    }

    private sealed record RiskInProgress(List<Tally> Tallies, List<Climb> OtherCautions);
}
