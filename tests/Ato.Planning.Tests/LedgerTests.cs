using Ato.Planning.Demand;
using Ato.Planning.Seasons;
using Ato.Planning.Solvers;
using CsCheck;

namespace Ato.Planning.Tests;

/// <summary>The player and the ledger, against separate sums and against the solvers' fast form.</summary>
public class LedgerTests
{
    private static readonly double[] Levels = [0.01, 0.6, 1, 1.7, 40];
    private static readonly Gen<FamilyDraft> Calendars = RandomCalendars.WithoutStock(4);

    [Theory]
    [InlineData("planner/laptops")]
    [InlineData("planner/laptops-lognormal")]
    [InlineData("small/ties-and-twins")]
    [InlineData("limits/stock-on-hand")]
    [InlineData("limits/minimums-and-fixed-costs")]
    [InlineData("limits/budget")]
    public void Play_AtADemandLevel_EqualsTheFamilyWithItsDemandScaled(string name)
    {
        var family = Repository.Case(name);
        var season = new Season(family);
        var player = new Player(season);
        var random = new Random(1);
        double[][] plans = [family.Solve().Times(), .. Enumerable.Range(0, 10).Select(_ => RandomFamilies.Times(family, random))];
        foreach (double level in Levels)
        {
            var scaled = family.With(draft => draft with { Demand = level * draft.Demand });
            foreach (double[] times in plans)
            {
                var expected = SeasonRecord.OfSellOuts(new Season(scaled), season.Lineup.ToPositions(times));

                var played = player.Play(new FixedPlan(expected.Decisions), new SeasonDraw(level));
                var account = player.Ledger.Settle(played);

                AssertSame(expected.Account, account);
                Assert.All(expected.Units.Zip(played.Sales.Units), units => Near.Equal(units.First, units.Second, 1e-10));
                var independent = Equation6.Evaluate(scaled, times);
                Near.Equal(independent.Revenue, account.Revenue);
                Near.Equal(independent.Holding, account.Holding);
            }
        }
    }

    [Fact]
    public void Settle_BuyingForHigherDemand_PassesABudgetThatBinds()
    {
        var family = Repository.Case("limits/budget");
        var higher = new Season(family.With(draft => draft with { Demand = 1.01 * draft.Demand }));
        double[] sellUntil = higher.Lineup.ToPositions(family.Solve().Times());

        Assert.False(SeasonRecord.OfSellOuts(higher, sellUntil).Account.KeepsBudget);
        Assert.True(SeasonRecord.OfSellOuts(new Season(family), sellUntil).Account.KeepsBudget);
    }

    [Fact]
    public void FastForm_AnyTimes_GivesEachOfTheLedgersTotals() =>
        Gen.OneOf(RandomFamilies.OfSize(1, 6), Calendars, Calendars.WithLimits()).Check(400, family =>
        {
            var season = new Season(family);
            double[] times = season.Lineup.ToPositions(RandomFamilies.Times(family, new Random(1)));

            AssertSame(new SellOutEvaluator(season).Evaluate(times), SeasonRecord.OfSellOuts(season, times).Account);
        });

    [Fact]
    public void Settle_ASeasonThatLeavesParts_HoldsThemUntilTheWithdrawalAndThenSellsThemOff()
    {
        // Half of 100 customers a day buy, for 10 days. Of 800 parts, 700 are kept: 300 from the start and 400 from day 4.
        var season = Season.LimitedToOrders(
            Repository.Parse("""
                {"demand": 100, "seasonLength": 10,
                 "products": [{"id": "A", "quality": 800, "price": 400, "cost": 100, "holding": 2, "salvage": 30, "fixedCost": 900}]}
                """),
            dates: [4]);
        var decisions = new Decisions([0, 10], season.Prices, [[new(0, 300), new(4, 500)]], Kept: [700]);

        var account = new Player(season).AccountOf(new FixedPlan(decisions), SeasonDraw.Forecast);

        double unitDays = (4 * (300 + 100) / 2) + (6 * (500 + 200) / 2);
        AssertSame(new Account(500 * 400, 800 * 100, 2 * unitDays, 900, 300 * 30, KeepsCaps: true, KeepsBudget: true), account);
    }

    private static void AssertSame(Account expected, Account actual)
    {
        double tolerance = 1e-10 * Math.Max(1, Totals(expected).Max());
        Assert.All(Totals(expected).Zip(Totals(actual)), total => Assert.Equal(total.First, total.Second, tolerance));
        Assert.Equal((expected.KeepsCaps, expected.KeepsBudget), (actual.KeepsCaps, actual.KeepsBudget));

        static double[] Totals(Account own) => [own.Revenue, own.Purchases, own.Holding, own.FixedCosts, own.Salvage];
    }
}
