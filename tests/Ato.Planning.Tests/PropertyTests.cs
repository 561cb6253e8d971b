namespace Ato.Planning.Tests;

public class PropertyTests
{
    [Fact]
    public void Exact_AnyFamily_EqualsExhaustiveAndIsProven() => RandomFamilies.OfSize(1, 7).Check(3_000, family =>
    {
        Plan exact = family.Solve(), exhaustive = family.Solve(Method.Exhaustive);

        Assert.Equal(exhaustive.Profit, exact.Profit, tolerance: (1e-9 * Math.Abs(exact.Profit)) + 1e-7);
        Assert.Equal(PlanStatus.Optimal, exact.Status);
        Assert.Equal(PlanStatus.Optimal, exhaustive.Status);
    });

    [Fact]
    public void UpperBound_AnyPlan_IsNotBeaten() => RandomFamilies.OfSize(1, 9).Check(300, seed: 2, property: family =>
    {
        var random = new Random(1);
        var plan = family.Solve();
        double first = Search.Create(family, Method.Exact).Start().BoxBound!.Value;
        for (int k = 0; k < 60; k++)
        {
            // Half are the best plan with one time changed, which is where a better plan would most likely hide.
            double[] times = RandomFamilies.Times(family, random);
            int changed = random.Next(times.Length);
            times = k % 2 == 0 ? times : [.. plan.Times().Select((time, i) => i == changed ? times[i] : time)];
            Near.AtMost(Equation6.Profit(family, times), plan.UpperBound);
        }

        Near.AtMost(plan.Profit, first);
    });

    [Theory]
    [InlineData(Method.Exact)]
    [InlineData(Method.Exhaustive)]
    public void Plan_AnyFamily_MeetsItsLimitsAndEquation6(Method method) => RandomFamilies.OfSize(1, 6).Check(1_000, seed: 3, property: family =>
    {
        var plan = family.Solve(method);

        Near.Equal(Equation6.Profit(family, plan.Times()), plan.Profit, 1e-9);
        Assert.All(plan.Components.Zip(Equation6.Evaluate(family, plan.Times()).Use), pair => Near.Equal(pair.Second, pair.First.Use, 1e-9));
        Assert.All(family.Products.Zip(plan.Products), pair =>
        {
            Assert.InRange(pair.Second.SellUntil, pair.First.MinDuration, pair.First.MaxDuration);
            Assert.True(pair.Second.Units > 0 || pair.Second.SellUntil == 0 || pair.First.MinDuration > 0);
            Assert.EndsWith(".", pair.Second.Reason);
            Assert.Equal(pair.Second.SellUntil == 0, pair.Second.Reason.StartsWith("Left out", StringComparison.Ordinal));
        });
    });

    [Fact]
    public void Paper_AnyFamily_NeverBeatsExact() => RandomFamilies.OfSize(1, 6).Check(1_000, seed: 4, property: family =>
    {
        try
        {
            var paper = family.Solve(Method.Paper);
            Near.Equal(Equation6.Profit(family, paper.Times()), paper.Profit, 1e-9);
            Near.AtMost(paper.Profit, family.Solve().Profit);
        }
        catch (NoPlanException refusal)
        {
            Assert.Contains("exact", refusal.Message);
        }
    });

    /// <summary>The paper's Proposition 6.</summary>
    [Fact]
    public void Demand_Scaled_LeavesTheTimes() => RandomFamilies.OfSize(1, 9).Check(500, seed: 5, property: family =>
        AssertScaled(family, family.With(f => f with { Demand = f.Demand * 37.5 }), money: 37.5, time: 1, sameTimes: true));

    [Theory]
    [InlineData(1024, true)]
    [InlineData(1e-6, false)]
    [InlineData(7.3e5, false)]
    public void MoneyUnit_Changed_ScalesOnlyTheProfit(double factor, bool sameTimes) => RandomFamilies.OfSize(1, 9).Check(500, seed: 6, property: family =>
        AssertScaled(family, family.With(f => f with { Products = [.. f.Products.Select(p => InMoney(p, factor))] }), factor, 1, sameTimes));

    [Theory]
    [InlineData(1.0 / 64, true)]
    [InlineData(1.0 / 7, false)]
    [InlineData(86_400, false)]
    public void TimeUnit_Changed_ScalesOnlyTheTimes(double factor, bool sameTimes) => RandomFamilies.OfSize(1, 9).Check(500, seed: 7, property: family => AssertScaled(
        family,
        family.With(f => f with { Demand = f.Demand / factor, SeasonLength = f.SeasonLength * factor, Products = [.. f.Products.Select(p => InTime(p, factor))] }),
        1,
        factor,
        sameTimes));

    [Fact]
    public void Products_Reordered_EarnTheSame() => RandomFamilies.OfSize(2, 12).Check(500, seed: 8, property: family =>
    {
        // A minDuration can tie twins for good, and then the one listed first sells.
        family = family.With(f => f with { Products = [.. f.Products.Select(p => p with { MinDuration = null })] });

        Near.Equal(family.Solve().Profit, family.With(f => f with { Products = [.. f.Products.Reverse()] }).Solve().Profit, 1e-9);
    });

    /// <param name="sameTimes">A factor that rounds may tip a tie between two best plans, so then the scaled plan is priced instead.</param>
    private static void AssertScaled(Family family, Family scaled, double money, double time, bool sameTimes)
    {
        Plan before = family.Solve(), after = scaled.Solve();

        Assert.Equal(PlanStatus.Optimal, after.Status);
        Near.Equal(before.Profit, after.Profit / money, 1e-9);
        Near.Equal(before.Profit, Equation6.Profit(scaled, after.Times()) / money, 1e-9);
        if (sameTimes)
        {
            Assert.All(before.Times().Zip(after.Times()), pair => Near.Equal(pair.First, pair.Second / time, 1e-9));
        }
    }

    private static ProductDraft InMoney(ProductDraft p, double factor) => p with
    {
        Quality = p.Quality * factor,
        Price = p.Price * factor,
        Special = new ComponentDraft { Cost = p.Special!.Cost * factor, Holding = p.Special.Holding * factor },
    };

    private static ProductDraft InTime(ProductDraft p, double factor) => p with
    {
        MinDuration = p.MinDuration * factor,
        MaxDuration = p.MaxDuration * factor,
        Special = p.Special! with { Holding = p.Special.Holding / factor },
    };
}
