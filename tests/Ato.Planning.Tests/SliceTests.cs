using Ato.Planning.Demand;
using Ato.Planning.Solvers.Branching;
using Ato.Planning.Solvers.Running;

namespace Ato.Planning.Tests;

/// <summary>
/// Every long computation must stop within a slice and go on from stored state alone. Slices here are counted in steps,
/// so they end at the same places on every machine.
/// </summary>
public class SliceTests
{
    [Fact]
    public void Search_OneStepASlice_ProvesWhatExhaustiveFinds() => RandomFamilies.OfSize(1, 5).Check(100, family =>
    {
        var (plan, _) = InSlices(steps: 1, stint => Planner.Solve(family, new SolveOptions(), stint));

        Assert.Equal(PlanStatus.Optimal, plan.Status);
        Near.Equal(family.Solve(Method.Exhaustive).Profit, plan.Profit, 1e-9);
    });

    [Fact]
    public void Search_SliceEndsWithinABox_KeepsATrueBoundAndReachesTheOptimum()
    {
        var family = Repository.Case("bench/tight-200");
        var search = Search.Create(family, Method.Exact);
        var findings = search.Start();
        int slices = 0;
        for (; !findings.Rest.IsEmpty; slices++)
        {
            var parts = findings.Rest.Split(2).Select(chunk => search.Solve(chunk, findings.Best, new Allowance { Slice = TimeSpan.Zero }));
            findings = Json.Read<Findings>(Json.Write(findings.Merge([.. parts])));
            Near.AtMost(Repository.Optimum("bench/tight-200"), findings.BoxBound);
        }

        Near.Equal(Repository.Optimum("bench/tight-200"), findings.Best!.Profit);
        Assert.InRange(slices, findings.Work + 1, int.MaxValue);
    }

    [Fact]
    public void Search_SliceEndsWithinTheShortlist_HandsBackAPlanAndItsBox()
    {
        var products = Enumerable.Range(0, Shortlist.LeastProducts).Select(k => new ProductDraft
        {
            Id = $"P{k}",
            Quality = 1_000 + (3 * k),
            Price = 300 + k + (0.0005 * k * k),
            Special = new ComponentDraft { Cost = 200 + k + (k % 7), Holding = 1 + (k % 5) },
        });
        var search = Search.Create(Family.From(new FamilyDraft { Demand = 100, Products = [.. products] }, Repository.Today), Method.Exact);
        var start = search.Start();

        var found = search.Solve(start.Rest, start.Best, new Allowance { Slice = TimeSpan.Zero });

        Near.AtMost(start.Best!.Profit, found.Best!.Profit);
        Assert.Single(found.Rest.Boxes);
    }

    [Theory]
    [InlineData("limits/budget", 1)]
    [InlineData("limits/gpu-shortage", 3)]
    [InlineData("limits/minimums-and-fixed-costs", 17)]
    [InlineData("limits/stock-on-hand", 5)]
    public void SearchAndWorths_UnderLimits_EqualTheUnbrokenOnes(string name, int steps)
    {
        var family = Repository.Case(name);
        var whole = family.Solve();

        var (plan, slices) = InSlices(steps, stint => Planner.Solve(family, new SolveOptions(), stint));

        Assert.InRange(slices, plan.Stats.Nodes!.Value + 1, int.MaxValue);
        Assert.Equal(PlanStatus.Optimal, plan.Status);
        Near.Equal(whole.Profit, plan.Profit, 1e-6);
        Assert.All(whole.Limits!.Zip(plan.Limits!), pair => Near.Equal(pair.First.Worth!.Value, pair.Second.Worth, 1e-2));
    }

    [Theory]
    [InlineData("weeks/shortage-8")]
    [InlineData("weeks/promotions-8")]
    public void Weeks_InSlicesThatEachStartAfresh_EndWithTheUnbrokenPlan(string name)
    {
        var family = Repository.Case(name);

        var (plan, slices) = InSlices(steps: 2, stint => Planner.Solve(family, new SolveOptions(), stint));

        Assert.InRange(slices, 2, 100);
        Near.Equal(family.Solve().Profit, plan.Profit, 2e-4);
    }

    [Fact]
    public void Explanation_InSlices_EqualsTheUnbrokenOne()
    {
        var family = Repository.Case("planner/laptops");
        var plan = family.Solve();
        var whole = Explainer.Explain(family, plan, new SolveOptions()).Explanation!;

        var (explained, slices) = InSlices(steps: 2, stint => Explainer.Explain(family, plan, new SolveOptions(), stint));

        Assert.InRange(slices, 20, int.MaxValue);
        Assert.True(explained.Explanation!.IsComplete);
        Assert.Equal(Figures(whole), Figures(explained.Explanation), (x, y) => x.Name == y.Name && Math.Abs(x.Value - y.Value) < 1e-3);

        static List<(string Name, double Value)> Figures(Explanation explanation) =>
        [
            .. explanation.Without.Select(product => (product.Id, product.ProfitLost)),
            .. explanation.NearMisses.Select(miss => (miss.Id, miss.CostCut)),
            .. explanation.Gains.Select(gain => (gain.Over, gain.Gain)),
            .. explanation.Tornado.SelectMany(bar => new[] { (bar.Name, bar.Lower ?? 0), (bar.Name, bar.Higher ?? 0) }),
        ];
    }

    [Theory]
    [InlineData("planner/laptops-beta")]
    [InlineData("planner/laptops-lognormal")]
    public void Season_InSlices_EqualsTheUnbrokenOne(string name)
    {
        var family = Repository.Case(name).With(f => f with { Demand = 1_000 });
        var simulator = new Simulator(family, family.Solve(), new SimulationOptions(DemandCv: 0.3));

        var (season, slices) = InSlices(steps: 1, stint => simulator.Run(3, stint));

        Assert.InRange(slices, 5, int.MaxValue);
        Assert.Equal(Json.Write(simulator.Run(3)), Json.Write(season));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1_640_531_535)]
    public void RandomStream_AnySeed_GivesMathNetsNumbers(int seed)
    {
        var stream = new RandomStream(RandomStream.Seed(seed));
        var reference = new MathNet.Numerics.Random.Xoshiro256StarStar(seed, threadSafe: false);

        Assert.All(Enumerable.Range(0, 100), _ => Assert.Equal(reference.NextDouble(), stream.NextDouble()));
    }

    [Fact]
    public void Stop_AfterASlice_GivesThePlanSoFarAndSaysWhy()
    {
        var family = Repository.Case("bench/ladder-25").WithStock();
        int steps = 0;
        var (_, checkpoint) = new Stint(new Deadline(), () => ++steps > 6).RunSlice(null, Plan);

        var (plan, _) = new Stint(new Deadline { Stop = new CancellationToken(canceled: true) }).RunSlice(checkpoint, Plan);

        Assert.Equal(PlanStatus.Feasible, plan!.Status);
        Assert.InRange(plan.Profit, Search.Create(family, Method.Exact).Start().Best!.Profit + 1, plan.UpperBound!.Value);
        Assert.Contains(plan.Warnings, warning => warning.StartsWith("The search was stopped on request", StringComparison.Ordinal));

        Plan Plan(Stint stint) => Planner.Solve(family, new SolveOptions(), stint);
    }

    internal static (T Result, int Slices) InSlices<T>(int steps, Func<Stint, T> computation)
        where T : class
    {
        Checkpoint? checkpoint = null;
        for (int slices = 1; ; slices++)
        {
            int taken = 0;
            var sliced = new Stint(new Deadline(), () => ++taken >= steps).RunSlice(checkpoint, computation);
            if (sliced.Result is { } result)
            {
                return (result, slices);
            }

            checkpoint = Json.Read<Checkpoint>(Json.Write(sliced.Checkpoint));
        }
    }
}
