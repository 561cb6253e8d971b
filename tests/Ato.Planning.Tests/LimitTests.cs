namespace Ato.Planning.Tests;

public class LimitTests
{
    /// <summary>50 customers a day, at a margin of 40 that falls by 1 a day: until T, 50·T units earn 50·(40·T − T²/2).</summary>
    private const string Product = """ "id": "A", "quality": 100, "price": 50, "cost": 10, "holding": 1 """;

    [Theory]
    [InlineData(""" "budget": 5000, """, "", 10, 17_500, "budget", 3)]
    [InlineData("", """, "maxPurchase": 500 """, 10, 17_500, "maxPurchase", 29.99)]
    [InlineData("", """, "onHand": 500 """, 40, 45_000, "onHand", 10)]
    [InlineData("", """, "minOrder": 3000, "salvage": 4 """, 46, 34_900, "minOrder", -6)]
    public void Plan_OneLimit_MatchesTheSumByHandAndSaysItsWorth(string setting, string field, double until, double profit, string kind, double worth)
    {
        var family = Repository.Parse($$"""{"demand": 100, {{setting}} "products": [{ {{Product}} {{field}} }]}""");
        var plan = family.Solve();

        Assert.Equal(until, plan.Products[0].SellUntil, 0.02);
        Near.Equal(profit, plan.Profit, 1e-6);
        var limit = Assert.Single(plan.Limits!);
        Assert.Equal((kind, true), (limit.Kind, limit.Binding));
        Near.Equal(worth, limit.Worth, 1e-3);
    }

    [Theory]
    [InlineData("limits/budget", "budget", null, 1_000)]
    [InlineData("limits/gpu-shortage", "maxPurchase", "gpu", 1)]
    public void Worth_OfABindingLimit_IsWhatPlanningWithMoreGains(string name, string field, string? component, double more)
    {
        var family = Repository.Case(name);
        var plan = family.Solve();
        var limit = Assert.Single(plan.Limits!);

        var eased = new FamilyChanges(family).Apply([new(field, Component: component, Value: limit.Limit + more)]).Solve();

        Assert.InRange(limit.Used, limit.Limit * (1 - 1e-6), limit.Limit);
        Assert.Equal(1, limit.Worth!.Value / ((eased.Profit - plan.Profit) / more), 0.01);
    }

    [Theory]
    [InlineData(""" "onHand": 2100, "salvage": 4 """, "Ends at time 42, when the stock of A runs out.")]
    [InlineData(""" "onHand": 100, "salvage": 4, "maxPurchase": 400 """, "Ends at time 10, when the most that can be bought of A is used up.")]
    [InlineData(""" "minOrder": 2100, "salvage": 4 """, "Ends at time 42, when the minimum order of A is used up.")]
    public void Plan_SupplyUsedUp_SaysSoAndHasNoSalvage(string fields, string reason)
    {
        var plan = Repository.Parse($$"""{"demand": 100, "products": [{ {{Product}}, {{fields}} }]}""").Solve();

        Assert.EndsWith(reason, plan.Products[0].Reason);
        Assert.Equal(0, plan.Totals.Salvage);
    }

    [Theory]
    [InlineData("limits/budget")]
    [InlineData("limits/minimums-and-fixed-costs")]
    public void Threads_ShortSearch_GiveTheVerySamePlan(string name)
    {
        Plan alone = Repository.Case(name).Solve(), shared = Repository.Case(name).Solve(threads: 8);

        Assert.Equal(alone.Times(), shared.Times());
        Assert.Equal(alone.Stats.Nodes, shared.Stats.Nodes);
    }

    [Fact]
    public void Plan_LimitFarOff_DoesNotBind() => Assert.Equal(
        (false, 0), Repository.Case("planner/laptops").With(f => f with { Budget = 1e9 }).Solve().Limits!.Select(limit => (limit.Binding, limit.Worth)).Single());

    [Fact]
    public void Plan_PacksWouldPassTheLimits_RoundsDownAndSaysSo()
    {
        var plan = Repository.Parse($$"""{"demand": 100, "budget": 5000, "products": [{ {{Product}}, "packSize": 300, "maxPurchase": 550 }]}""").Solve();

        Assert.Equal(300, plan.Component("A").Order);
        Assert.StartsWith("Orders are rounded down to whole packs for A", Assert.Single(plan.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Plan_FixedCostAboveAllEarnings_IsEmptyAndSaysWhy()
    {
        var plan = Repository.Parse($$"""{"demand": 100, "products": [{ {{Product}}, "fixedCost": 40001 }]}""").Solve();

        Assert.Equal((PlanStatus.Optimal, 0), (plan.Status, plan.Profit));
        Assert.Contains("its fixed cost of 40,001", plan.Products[0].Reason);
    }

    /// <summary>Alone, A would need 500 of its part. Only with B beside it, at a loss, does it keep within 300.</summary>
    [Fact]
    public void Plan_FeasibleOnlyByDivertingCustomers_IsFound()
    {
        var plan = Repository.Parse($$"""
            {"demand": 100, "products": [{ {{Product}}, "minDuration": 10, "maxPurchase": 300 }, {"id": "B", "quality": 100, "price": 49, "cost": 60, "holding": 1}]}
            """).Solve();

        Assert.Equal(PlanStatus.Optimal, plan.Status);
        Assert.True(plan.Product("B").Units > 0);
        Near.AtMost(plan.Component("A").Buy, 300);
    }

    [Fact]
    public void Solve_LimitsThatCannotHold_NamesBothSides() => Assert.Contains(
        "The minDuration of A needs 500 of A with 100 on hand, and its maxPurchase is 300.",
        Assert.Throws<NoPlanException>(() => Repository.Parse($$"""{"demand": 100, "products": [{ {{Product}}, "minDuration": 10, "onHand": 100, "maxPurchase": 300 }]}""").Solve()).Message);

    [Theory]
    [InlineData(Method.Paper)]
    [InlineData(Method.Exhaustive)]
    public void Create_OtherMethod_RefusesEachKindOfLimit(Method method) => Assert.Equal(
        ["/components/4/minOrder", "/products/0/fixedCost"],
        Assert.Throws<InvalidInputException>(() => Search.Create(Repository.Case("limits/minimums-and-fixed-costs"), method)).Problems.Select(problem => problem.Path));

    [Fact]
    public void TimeLimit_Zero_GivesAFeasiblePlanAndATrueBound()
    {
        var plan = Planner.Solve(Repository.Case("limits/stock-on-hand"), new SolveOptions { TimeLimit = TimeSpan.Zero });

        Assert.Equal(PlanStatus.Feasible, plan.Status);
        Assert.InRange((double)Repository.Expected["limits/stock-on-hand"]!["atLeast"]!, plan.Profit, plan.UpperBound!.Value);
    }
}
