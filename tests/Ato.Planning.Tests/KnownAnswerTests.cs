namespace Ato.Planning.Tests;

public class KnownAnswerTests
{
    private const string MidSeason = "calendar/mid-season";

    public static TheoryData<string> WithOptimum => Cases("optimum", _ => true);

    public static TheoryData<string> Enumerable => Cases("optimum", name => !name.StartsWith("bench/", StringComparison.Ordinal));

    public static TheoryData<string> WithKnownPlan => Cases("atLeast", name => name != MidSeason);

    public static TheoryData<string> WithPaperAnswer => Cases("paperMethod", _ => true);

    [Theory]
    [MemberData(nameof(WithOptimum))]
    public void Exact_KnownFamily_ProvesTheOptimum(string name)
    {
        var plan = Repository.Case(name).Solve();

        Near.Equal(Repository.Optimum(name), plan.Profit);
        Assert.Equal(PlanStatus.Optimal, plan.Status);
        Near.Equal(plan.Profit, plan.UpperBound, 1e-9);
    }

    [Theory]
    [MemberData(nameof(WithKnownPlan))]
    public void Exact_FamilyWithAKnownPlan_ReachesItAndIsProven(string name)
    {
        var plan = Repository.Case(name).Solve();

        Near.AtMost((double)Repository.Expected[name]!["atLeast"]!, plan.Profit, 1e-6);
        Assert.Equal(PlanStatus.Optimal, plan.Status);
    }

    [Fact]
    public void Exact_WithStockAndOpenOrders_ReachesTheKnownPlanUnderATrueBound()
    {
        var family = Repository.Case(MidSeason);

        var plan = family.Solve();

        Near.AtMost((double)Repository.Expected[MidSeason]!["atLeast"]!, plan.Profit, 1e-6);
        Assert.InRange(plan.UpperBound!.Value / plan.Profit, 1, 1.005);
    }

    [Theory]
    [MemberData(nameof(Enumerable))]
    public void Exhaustive_KnownFamily_CoversEveryOrderAndFindsTheOptimum(string name)
    {
        var family = Repository.Case(name);

        var plan = family.Solve(Method.Exhaustive);

        Near.Equal(Repository.Optimum(name), plan.Profit);
        Assert.Equal(PlanStatus.Optimal, plan.Status);
        Assert.Equal(MathNet.Numerics.SpecialFunctions.Factorial(family.Products.Count), (double)plan.Stats.Orders!);
    }

    [Theory]
    [MemberData(nameof(WithPaperAnswer))]
    public void Paper_KnownFamily_KeepsOnlyValidOrders(string name)
    {
        var family = Repository.Case(name);
        if ((double?)Repository.Expected[name]!["paperMethod"] is { } profit)
        {
            Near.Equal(profit, family.Solve(Method.Paper).Profit);
        }
        else
        {
            Assert.Contains("exact", Assert.Throws<NoPlanException>(() => family.Solve(Method.Paper)).Message);
        }
    }

    private static TheoryData<string> Cases(string key, Func<string, bool> wanted) =>
        [.. Repository.Expected.Where(entry => entry.Value!.AsObject().ContainsKey(key) && wanted(entry.Key)).Select(entry => entry.Key)];
}
