namespace Ato.Planning.Tests;

/// <summary>Families with stock of everything, which have too many limits for a proof and are planned week by week.</summary>
public class ManyLimitsTests
{
    [Theory]
    [InlineData("small/tight-6", true)]
    [InlineData("small/tight-6", false)]
    [InlineData("paper/table1-1450", true)]
    public void Weeks_OnASmallFamily_ComesNearTheProvenOptimum(string name, bool canBuy)
    {
        var family = Repository.Case(name).WithStock(canBuy);
        var proven = family.SolveBoxes(long.MaxValue);

        var plan = family.SolveWeekly();

        Assert.Equal(PlanStatus.Optimal, proven.Status);
        Near.AtMost(0.999 * proven.Profit, plan.Profit);
        Near.AtMost(proven.Profit, plan.UpperBound);
    }

    /// <summary>Free parts in plenty change no profit, but the family now has many limits.</summary>
    [Theory]
    [InlineData("limits/budget")]
    [InlineData("limits/gpu-shortage")]
    [InlineData("limits/minimums-and-fixed-costs")]
    [InlineData("limits/stock-on-hand")]
    public void Chunks_KnownFamilyWithFreeStock_ComeNearItsProfit(string name)
    {
        string[] free = [.. Enumerable.Range(0, 20).Select(k => $"free-{k}")];
        var family = Repository.Case(name).With(f => f with
        {
            Components = [.. f.Components, .. free.Select(id => new ComponentDraft { Id = id, Cost = 0, Holding = 0, OnHand = 1e6 })],
            Products = [.. f.Products.Select(p => p with { Parts = [.. p.Parts, .. free.Select(id => new PartDraft(id, 1))] })],
        });
        double known = (double)Repository.Expected[name]!["atLeast"]!;

        var plan = family.SolveInChunks(Method.Exact, chunks: 3, slice: 2);

        Near.AtMost(0.998 * known, plan.Profit);
        Near.AtMost(known, plan.UpperBound);
    }

    [Fact]
    public void Start_BeforeAnySearch_SellsOnlyTheStock()
    {
        var family = Repository.Case("bench/ladder-200").WithStock(canBuy: false);

        var plan = Planner.Solve(family, new SolveOptions { TimeLimit = TimeSpan.Zero });

        Assert.All(plan.Components.Where(c => c.Id != Component.CommonId), c => Assert.Equal(0, c.Buy));
        Assert.InRange(plan.Products.Sum(p => p.Units), 1, family.Components.Sum(c => c.OnHand));
    }

    [Fact]
    public void Solve_MoreLimitedComponentsThanAProofTakes_GivesAPlanNearItsBound()
    {
        ComponentDraft Stocked(int k) => new() { Id = $"part-{k}", Cost = 1, Holding = 0, OnHand = (10 * (k % 97)) + 1 };
        var family = Repository.Case("bench/tight-25").With(f => f with
        {
            Components = [.. Enumerable.Range(0, Limits.LimitedComponents + 25).Select(Stocked)],
            Products = [.. f.Products.Select((p, i) => p with { Parts = [.. Enumerable.Range(41 * i, 41).Select(k => new PartDraft($"part-{k}", 1))] })],
        });

        var plan = family.SolveWithoutWorths();

        Assert.InRange(plan.UpperBound!.Value, plan.Profit, 1.02 * plan.Profit);
    }
}
