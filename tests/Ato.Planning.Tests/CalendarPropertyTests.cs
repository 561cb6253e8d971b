using Ato.Planning.Seasons;
using CsCheck;

namespace Ato.Planning.Tests;

/// <summary>The calendar against <c>exhaustive</c>, against the <see cref="DailyLedger"/>, and against itself.</summary>
public class CalendarPropertyTests
{
    private static readonly Gen<FamilyDraft> Small = RandomCalendars.WithoutStock(4);
    private static readonly Gen<FamilyDraft> Stocked = Gen.OneOf(Small.WithStock(), Small.WithStock().WithLimits());
    private static readonly Gen<FamilyDraft> OfEveryKind = Gen.OneOf(Small, Small.WithLimits(), Stocked, Stocked);

    [Fact]
    public void Exact_WithoutStock_ProvesWhatExhaustiveFinds() => RandomCalendars.WithoutStock(5).Check(300, family =>
    {
        var plan = family.Solve();
        var enumerated = family.Solve(Method.Exhaustive);

        Assert.Equal(PlanStatus.Optimal, plan.Status);
        Near.Equal(enumerated.Profit, plan.Profit);
        Near.Equal(plan.Profit, new DailyLedger(family, plan.Times()).Profit);
        Near.Equal(plan.Profit, new DailyLedger(family, enumerated.Times()).Profit);
    });

    [Fact]
    public void Exact_UnderLimitsWithoutStock_IsProvenAndUnbeaten() => Small.WithLimits().Check(60, seed: 2, property: family =>
    {
        var plan = family.SolveWithoutWorths();

        Assert.Equal(PlanStatus.Optimal, plan.Status);
        Near.Equal(plan.Profit, new DailyLedger(family, plan.Times()).Profit);
        Near.AtMost(BestOfRandomPlans(family, plan), plan.Profit, 1e-6);
    });

    [Fact]
    public void Exact_WithStockAndOpenOrders_GivesATrueBound() => Stocked.Check(25, seed: 3, property: family =>
    {
        var plan = family.SolveWithoutWorths();

        double rival = BestOfRandomPlans(family, plan);
        Near.AtMost(rival, plan.Profit, 0.01);
        Near.AtMost(rival, plan.UpperBound, 1e-8);
    });

    [Fact]
    public void Ledger_AnySellOutTimes_AgreesWithTheDailyLedger() => OfEveryKind.Check(300, seed: 4, property: family =>
    {
        var season = new Season(family);
        var random = new Random(1);
        for (int k = 0; k < 4; k++)
        {
            double[] times = RandomFamilies.Times(family, random);

            double? profit = SeasonRecord.OfSellOuts(season, season.Lineup.ToPositions(times)).Account.FeasibleProfit;

            Assert.Equal(new DailyLedger(family, times).Profit ?? -1, profit ?? -1, tolerance: 1e-3);
        }
    });

    [Fact]
    public void FlatProfileAndOneDelivery_ChangeNothing() => RandomFamilies.OfSize(1, 8).Check(200, seed: 5, property: family =>
    {
        var flat = family.With(f => f with { SeasonLength = f.SeasonLength ?? 90 });
        var dated = flat.With(f => f with
        {
            DemandProfile = [new(new SeasonTime(0), 1), new(new SeasonTime(17), 1)],
            DeliverEvery = 90,
            TimeToStart = 20,
            Products = [.. f.Products.Select(p => p with { AvailableFrom = new SeasonTime(0), Special = p.Special! with { LeadTime = 20 } })],
        });

        Near.Equal(flat.Solve().Profit, dated.Solve().Profit);
    });

    [Fact]
    public void HalvingTheInterval_WithoutStock_NeverEarnsLess() => RandomCalendars.WithoutStock(7).Check(200, seed: 6, property: family =>
    {
        var halved = family.With(f => f with
        {
            DeliverEvery = f.DeliverEvery / 2,
            Components = [.. f.Components.Select(component => component with { DeliverEvery = component.DeliverEvery / 2 })],
        });

        Near.AtMost(family.Solve().Profit, halved.Solve().Profit);
    });

    [Fact]
    public void Deliveries_OfAnyPlan_AreTheLeastThatKeepStockFromGoingNegative() => OfEveryKind.Check(100, seed: 7, property: family =>
    {
        var plan = family.SolveWithoutWorths();
        var ledger = new DailyLedger(family, plan.Times());
        var curves = new StockCurves(family, plan);

        foreach (var (index, line) in plan.Components.Index())
        {
            var deliveries = line.Deliveries ?? [];
            Assert.All(curves.Of(index), level => Assert.InRange(level.Units, -1e-6, double.MaxValue));
            Near.Equal(line.Buy, deliveries.Sum(delivery => delivery.Buy), 1e-7);
            Near.Equal(line.Order, deliveries.Sum(delivery => delivery.Order), 1e-7);

            // The daily ledger knows no hold-backs.
            Assert.All(family.IsPlannedWeekByWeek ? [] : deliveries, own => Near.Equal(ledger.Delivery(index, own.At), own.Buy, 1e-6));
        }
    });

    [Fact]
    public void Chunks_OnACalendar_GiveTheSameProfit() => Gen.OneOf(Small, Small.WithLimits()).Check(40, seed: 8, property: family =>
        Near.Equal(family.Solve().Profit, family.SolveInChunks(Method.Exact, chunks: 3, slice: 1).Profit, 1e-6));

    /// <summary>The best that the ledger finds among random plans, and among plans near the given one.</summary>
    private static double BestOfRandomPlans(Family family, Plan plan)
    {
        var random = new Random(1);
        double[] best = plan.Times();
        double profit = plan.Profit;
        for (int k = 0; k < 80; k++)
        {
            double step = 20.0 / (1 + k);
            double[] times = k < 30 ? RandomFamilies.Times(family, random) : [.. best.Zip(family.Products, (time, product) =>
                Math.Clamp(time + (step * random.Next(-1, 2) * random.NextDouble()), product.MinDuration, product.MaxDuration))];
            if (new DailyLedger(family, times).Profit is { } rival && rival > profit)
            {
                (best, profit) = (times, rival);
            }
        }

        return profit;
    }
}
