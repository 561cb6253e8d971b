using Ato.Planning.Solvers.Running;
using MathNet.Numerics.Distributions;

namespace Ato.Planning.Tests;

public class RiskTests
{
    private static readonly Lazy<Plan> LaptopsPlan = new(() => Laptops.Solve());

    private static Family Laptops => Repository.Case("risk/laptops");

    [Theory]
    [InlineData("risk/laptops")]
    [InlineData("risk/laptops-salvage")]
    [InlineData("risk/laptops-budget")]
    public void Plan_KnownFamily_ReachesTheBestKnownMean(string name)
    {
        var family = Repository.Case(name);
        double best = (double)Repository.Expected[name]!["meanAtLeast"]!;

        var plan = family.Solve();

        Assert.Equal((PlanStatus.Feasible, plan.Profit), (plan.Status, plan.Risk!.Mean));
        Assert.InRange(RiskAnalysis.RangeOf(family, plan, family.DemandCv).Mean, 0.995 * best, plan.UpperBound!.Value);
        Near.Equal(best, plan.Profit, 0.01);
        Near.Equal((double)Repository.Expected[name]!["meanOfPlanForKnownDemand"]!, plan.Risk.KnownDemandPlan.Mean, 0.02);
        Near.AtMost(plan.Components.Sum(line => line.OrderSpend), family.Budget ?? double.MaxValue);
    }

    /// <summary>The best purchase is the quantile of demand at (price − cost) / (price − salvage).</summary>
    [Theory]
    [InlineData(10, 0)]
    [InlineData(40, 0)]
    [InlineData(30, 20)]
    public void Plan_OneProductWithNoHolding_BuysTheCriticalFractile(double cost, double salvage)
    {
        var plan = Repository.Parse($$"""
            {"demand": 100000, "seasonLength": 20, "demandCv": 0.25,
             "products": [{"id": "A", "quality": 100, "price": 50, "cost": {{cost}}, "salvage": {{salvage}}, "holding": 0}]}
            """).Solve();

        Assert.Equal((50 - cost) / (50 - salvage), Gamma.CDF(16, 16, plan.Component("A").Order / 1e6), tolerance: 0.015);
    }

    [Theory]
    [InlineData("planner/laptops")]
    [InlineData("calendar/lead-times")]
    [InlineData("paper/table1-1450")]
    public void Plan_TinyCvAtLargeVolumes_NearsThePlanForKnownDemand(string name)
    {
        var known = Repository.Case(name).With(f => f with { Demand = 1e4 * f.Demand });
        var expected = known.Solve();

        var plan = known.With(f => f with { DemandCv = 1e-4 }).Solve();

        Near.Equal(expected.Profit, plan.Profit, 0.002);
        Near.Equal(expected.Totals.Purchases, plan.Totals.Purchases, 0.03);
    }

    [Fact]
    public void Figures_AgreeWithTheSimulator_AndAddUp()
    {
        var plan = LaptopsPlan.Value;
        var simulator = new Simulator(Laptops, plan, new SimulationOptions(Runs: 300, DemandCv: 0.2));

        var simulated = simulator.Summarise(Replications.Join([.. Enumerable.Range(0, 300).Select(k => simulator.Run(k))])).Profit;

        Near.Equal(plan.Risk!.P50, simulated.P50, 0.02);
        Assert.Equal(simulated.Mean, plan.Profit, tolerance: simulated.ConfidenceHigh - simulated.ConfidenceLow);
        var (revenue, purchases, holding, fixedCosts, salvage) = plan.Totals;
        Near.Equal(plan.Profit, revenue - purchases - holding - fixedCosts + salvage);
        Assert.Equal(plan.Risk.Seasons, plan.Risk.KnownDemandPlan.Histogram.Sum(bin => bin.Runs));
        Assert.Contains(" fewer (", plan.Risk.Components[0].Reason);
    }

    [Fact]
    public void Caution_GivesUpMeanProfitForABetterBadSeason()
    {
        var bold = LaptopsPlan.Value.Risk!;

        var cautious = Laptops.With(f => f with { Caution = 1 }).Solve().Risk!;

        Assert.InRange(cautious.WorstTenth, 1.5 * bold.WorstTenth, cautious.Mean);
        Assert.InRange(cautious.Mean, 0.9 * bold.Mean, bold.Mean);
        Assert.Equal([0, 0.25, 0.5, 0.75, 1], bold.TradeOff.Select(point => point.Caution));
        Near.Equal(cautious.WorstTenth, bold.TradeOff[^1].WorstTenth, 0.03);
    }

    [Fact]
    public void Plan_WhateverTheThreadsChunksOrSlices_IsTheSame()
    {
        Plan[] others = [Laptops.Solve(threads: 3), Laptops.SolveInChunks(Method.Exact, chunks: 3, slice: 700), InSlices(Laptops)];

        Assert.All(others, plan => Assert.Equal(Text(LaptopsPlan.Value), Text(plan)));
    }

    [Fact]
    public void Plan_UnderLimitsOnACalendar_IsTheSameInChunks()
    {
        var family = Repository.Case("calendar/late-peak").With(f => f with { DemandCv = 0.3, Caution = 0.5, Budget = 1.5e6 });

        var whole = family.Solve();
        var chunked = family.SolveInChunks(Method.Exact, chunks: 2, slice: 900);

        Assert.Equal(Text(whole with { UpperBound = null }), Text(chunked with { UpperBound = null }));
        Near.Equal(whole.UpperBound!.Value, chunked.UpperBound);
    }

    [Fact]
    public void Plan_WithNoTime_StillGivesOneAndSaysSo()
    {
        var plan = Planner.Solve(Laptops, new SolveOptions { TimeLimit = TimeSpan.Zero });

        Assert.Contains(plan.Warnings, warning => warning.StartsWith("The time limit stopped the search", StringComparison.Ordinal));
        Assert.InRange(plan.UpperBound!.Value, LaptopsPlan.Value.Profit, double.MaxValue);
        Assert.Empty(plan.Risk!.TradeOff);
    }

    [Fact]
    public void Plan_ProductWithAMinDuration_IsBoughtForThatLong()
    {
        var plan = Repository.Parse("""
            {"demand": 100, "seasonLength": 20, "demandCv": 0.2,
             "products": [{"id": "A", "quality": 100, "price": 50, "cost": 60, "holding": 0.1, "minDuration": 10}]}
            """).Solve();

        Assert.InRange(plan.Component("A").Order, 499, 500);
    }

    /// <summary>The least that can be ordered of the first part is 120, which leaves 80 of the budget for the second.</summary>
    [Fact]
    public void Plan_MinOrderBetweenTwoPacksUnderABudget_StillBuysEveryPart()
    {
        var plan = Repository.Parse("""
            {"demand": 100, "seasonLength": 20, "demandCv": 0.2, "budget": 200,
             "components": [{"id": "a", "cost": 1, "holding": 0, "minOrder": 100, "packSize": 30}, {"id": "b", "cost": 1, "holding": 0}],
             "products": [{"id": "A", "quality": 100, "price": 50, "parts": {"a": 1, "b": 1}}]}
            """).Solve();

        Assert.Equal((120, 80), (plan.Component("a").Order, plan.Component("b").Order));
    }

    /// <summary>The service expects that news when it finishes a search, and not from a chunk.</summary>
    [Fact]
    public void Search_LimitsCannotHold_EndsWithoutAPlanAndSaysWhy()
    {
        var search = Search.Create(Laptops.With(f => f with { Budget = 1, Products = [f.Products[0] with { MinDuration = 5 }] }), Method.Exact);
        var start = search.Start();

        var findings = start.Merge([search.Solve(start.Rest, start.Best, new Allowance())]);

        Assert.StartsWith("The limits cannot all hold", Assert.Throws<NoPlanException>(() => search.Finish(findings, 0, 1)).Message);
    }

    [Fact]
    public void OwnPurchase_ThatOfThePlanForKnownDemand_IsSoldOnForLonger()
    {
        var known = Laptops.With(f => f with { DemandCv = null }).Solve();

        var plan = Planner.SolveFor(Laptops, [.. known.Components.Select(line => new OwnOrder(line.Id, line.Order))]);

        Assert.Equal(known.Components.Select(line => line.Order), plan.Components.Select(line => line.Order));
        Assert.InRange(plan.Profit, 605_000, LaptopsPlan.Value.Profit);
    }

    [Fact]
    public void OwnPurchase_WithArrivals_SellsAsTheyCome()
    {
        var family = Repository.Parse("""
            {"demand": 100, "seasonLength": 20, "budget": 1000, "products": [{"id": "A", "quality": 100, "price": 50, "cost": 10, "holding": 0}]}
            """);

        var plan = Planner.SolveFor(family, [new("A", 100), new("A", 600, new SeasonTime(15))]);

        Near.Equal(100 + 250, plan.Product("A").Units);
        Near.Equal((350 * 50) - 7_000, plan.Profit);
        Assert.Contains("The list passes the budget by 6,000.", plan.Warnings);
    }

    [Theory]
    [InlineData("gpus", 1, 0, "/orders/0/component")]
    [InlineData("gpu", -1, 0, "/orders/0/quantity")]
    [InlineData("gpu", 1, 95, "/orders/0/at")]
    public void OwnPurchase_BadOrder_IsRefusedWithItsPlace(string component, double quantity, double at, string path)
    {
        var refusal = Assert.Throws<InvalidInputException>(() => Planner.SolveFor(Laptops, [new(component, quantity, new SeasonTime(at))]));

        Assert.Equal(path, Assert.Single(refusal.Problems).Path);
    }

    [Fact]
    public void Tornado_LowerDemand_HurtsAPurchaseThatIsMadeMoreThanOneThatIsNot()
    {
        var family = Repository.Case("planner/laptops");
        var plan = family.Solve();

        var bar = Explainer.Explain(family, plan, new SolveOptions()).Explanation!.Tornado.Single(own => own.Name == "demand");

        var lower = family.With(f => f with { Demand = 0.9 * f.Demand });
        var unsold = Equation6.Evaluate(family, plan.Times()).Revenue - Equation6.Evaluate(lower, plan.Times()).Revenue;
        Near.Equal(-0.1 * plan.Profit, bar.Lower, 1e-6);
        Assert.InRange(bar.CommittedLower!.Value, -1.2 * unsold, -unsold);
    }

    [Theory]
    [InlineData(20, 0, Method.Exact, "20% off as 0.2")]
    [InlineData(0.2, 1.5, Method.Exact, "caution may be at most 1")]
    [InlineData(0.2, 0, Method.Paper, "demandCv")]
    [InlineData(0.2, 0, Method.Exhaustive, "demandCv")]
    public void BadUncertainty_IsRefusedByName(double demandCv, double caution, Method method, string message) => Assert.Contains(
        message,
        Assert.Throws<InvalidInputException>(() => Laptops.With(f => f with { DemandCv = demandCv, Caution = caution }).Solve(method)).Message);

    private static byte[] Text(Plan plan) => Json.Write(plan with { Stats = new PlanStats(0, 0) });

    private static Plan InSlices(Family family)
    {
        var sliced = default(Sliced<Plan>);
        while (sliced.Result is null)
        {
            int steps = 0;
            var stint = new Stint(new Deadline(), SliceHasEnded: () => ++steps >= 137);
            sliced = stint.RunSlice(sliced.Checkpoint, own => Planner.Solve(family, new SolveOptions(), own));
        }

        return sliced.Result;
    }
}
