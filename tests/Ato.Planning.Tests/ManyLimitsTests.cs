using Ato.Planning.Analyses;
using Ato.Planning.Analyses.Worths;
using Ato.Planning.Seasons;
using Ato.Planning.Solvers;
using Ato.Planning.Solvers.Purchasing;
using Ato.Planning.Solvers.Running;

namespace Ato.Planning.Tests;

/// <summary>Families with stock of everything. Searches are stopped by their count of boxes, so no result depends on the machine.</summary>
public class ManyLimitsTests
{
    private static readonly Thresholds WithoutProgrammes = new(ManyLimits: 0, LeastForSubgradient: 0, MostForColumnGeneration: -1), ProgrammesOnly = new(ManyLimits: int.MaxValue);

    [Theory]
    [InlineData("small/tight-6", true)]
    [InlineData("small/tight-6", false)]
    [InlineData("paper/table1-1450", true)]
    public void Annealing_WithoutPolishing_ComesNearTheProvenOptimum(string name, bool canBuy)
    {
        var family = Repository.Case(name).WithStock(canBuy);
        var proven = family.SolveWith(ProgrammesOnly, boxes: long.MaxValue);

        Assert.Equal(PlanStatus.Optimal, proven.Status);
        Near.Equal(proven.Profit, family.SolveWith(WithoutProgrammes, boxes: 8).Profit, 5e-4);
    }

    [Theory]
    [InlineData(true, null)]
    [InlineData(false, null)]
    [InlineData(true, 2e6)]
    public void Descent_FirstBox_ComesNearColumnGenerationsBound(bool canBuy, double? budget)
    {
        var family = Repository.Case("bench/ladder-25").WithStock(canBuy).With(f => f with { Budget = budget });

        Near.Equal(BoundOfFirstBox(ProgrammesOnly)!.Value, BoundOfFirstBox(WithoutProgrammes), 3e-3);

        // A plan's own bound would be the tighter one from rising multipliers.
        double? BoundOfFirstBox(Thresholds thresholds)
        {
            var search = new LimitedSolver(new Season(family), thresholds);
            var start = search.Start();
            return search.Solve(start, new SearchTerms { MostWork = 1 }, Stint.Unbroken()).BranchingBound;
        }
    }

    /// <summary>Free parts in plenty change no profit, but the search now takes the methods for many limits.</summary>
    [Theory]
    [InlineData("limits/budget")]
    [InlineData("limits/gpu-shortage")]
    [InlineData("limits/minimums-and-fixed-costs")]
    [InlineData("limits/stock-on-hand")]
    public void Chunks_KnownFamilyWithFreeStock_ProveItsProfit(string name)
    {
        string[] free = [.. Enumerable.Range(0, new Thresholds().ManyLimits).Select(k => $"free-{k}")];
        var family = Repository.Case(name).With(f => f with
        {
            Components = [.. f.Components, .. free.Select(id => new ComponentDraft { Id = id, Cost = 0, Holding = 0, OnHand = 1e6 })],
            Products = [.. f.Products.Select(p => p with { Parts = [.. p.Parts, .. free.Select(id => new PartDraft(id, 1))] })],
        });

        var plan = family.SolveInChunks(Method.Exact, chunks: 3, slice: 2);

        Assert.Equal(PlanStatus.Optimal, plan.Status);
        Near.AtMost((double)Repository.Expected[name]!["atLeast"]!, plan.Profit, 1e-6);
        Near.Equal(Repository.Case(name).Solve().Profit, plan.Profit, 1e-6);
    }

    [Fact]
    public void Threads_SearchLongerThanItsStartAlone_ProveTheSameProfit()
    {
        var family = Repository.Case("small/catalogue-7").WithStock();
        var search = new LimitedSolver(new Season(family), new Thresholds(ManyLimits: 0));

        var found = search.Solve(search.Start() with { Best = null }, new SearchTerms { Threads = 3 }, Stint.Unbroken());
        var plan = Finishing.Write(search, new SearchResult(found, Seconds: 0));

        Assert.InRange(plan.Stats.Nodes!.Value, (500 / 7) + 1, long.MaxValue);
        Assert.Equal(PlanStatus.Optimal, plan.Status);
        Near.Equal(family.SolveWith(ProgrammesOnly, boxes: long.MaxValue).Profit, plan.Profit, 1e-6);
    }

    [Fact]
    public void Start_BeforeAnySearch_SellsTheStock()
    {
        var family = Repository.Case("bench/ladder-200").WithStock(canBuy: false);

        var plan = Planner.Solve(family, new SolveOptions { TimeLimit = TimeSpan.Zero });

        Assert.All(plan.Components.Where(c => c.Id != Component.CommonId), c => Assert.Equal(0, c.Buy));
        Assert.InRange(plan.Products.Sum(p => p.Units) / family.Components.Sum(c => c.OnHand), 0.9, 1 + 1e-9);
    }

    [Fact]
    public void Solve_MoreComponentsThanAProgrammeTakes_GivesAPlanNearItsBound()
    {
        var plain = Repository.Case("bench/tight-25");
        var family = plain.With(f => f with
        {
            Components = [.. Enumerable.Range(0, Limits.LimitedComponents + 25).Select(k => new ComponentDraft { Id = $"part-{k}", Cost = 1, Holding = 0, OnHand = (10 * (k % 97)) + 1 })],
            Products = [.. f.Products.Select((p, i) => p with { Parts = [.. Enumerable.Range(0, 41).Select(k => new PartDraft($"part-{(41 * i) + k}", 1))] })],
        });

        var plan = family.SolveWith(new Thresholds(), boxes: 4);

        Assert.InRange(plan.UpperBound!.Value, plan.Profit, 1.02 * plan.Profit);
    }

    [Theory]
    [InlineData(true, null)]
    [InlineData(false, null)]
    [InlineData(true, 2e6)]
    public void QuickWorths_OfAProvenPlan_AreWhatPlanningAgainGains(bool canBuy, double? budget)
    {
        var family = Repository.Case("small/tight-6").WithStock(canBuy).With(f => f with { Budget = budget });
        var (plan, season) = (family.SolveWith(ProgrammesOnly, boxes: long.MaxValue), new Season(family));
        var withTimeToSpare = new SearchResult(new SearchState(null, null, 0, Open: []), Seconds: 3_600);
        var replanned = new LimitWorths(new LimitedSolver(season), plan).Find(withTimeToSpare, Stint.Unbroken());

        var quick = new QuickWorths(season, season.Lineup.ToPositions(plan.Times()), 1e-6, budgetBinds: budget is not null);

        Assert.Equal(budget is not null, replanned[0] is { Kind: "budget", Binding: true });
        Assert.All(replanned.Where(limit => limit.Binding), limit => Assert.Equal(
            limit.Worth!.Value,
            limit.Component is { } id ? quick.Of(limit.Kind, id, 1) : quick.Budget,
            tolerance: 0.02 * limit.Worth.Value));
    }
}
