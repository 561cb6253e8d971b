using Ato.Planning.Seasons;
using Ato.Planning.Solvers.Branching;
using Ato.Planning.Solvers.Running;
using CsCheck;

namespace Ato.Planning.Tests;

/// <summary>Plans for logit customers, against <c>exhaustive</c>, equation 6, the daily ledger and the simulator.</summary>
public class LogitPropertyTests
{
    private static readonly Gen<FamilyDraft> OnACalendar = RandomCalendars.WithoutStock(4).WithLogit();

    [Fact]
    public void Exact_AnyFamily_EqualsExhaustiveAndIsProven() => RandomFamilies.OfSize(1, 7).WithLogit().Check(1_500, family =>
    {
        var plan = family.Solve();

        Assert.Equal(PlanStatus.Optimal, plan.Status);
        Near.Equal(family.Solve(Method.Exhaustive).Profit, plan.Profit, 1e-9);
        Near.Equal(Equation6.Profit(family, plan.Times()), plan.Profit, 1e-9);
        Near.AtMost(plan.Profit, Search.Create(family, Method.Exact).Start().BoxBound);
        Near.AtMost(0, plan.PastRange?.Gain ?? 0, 1e-6);
    });

    [Fact]
    public void Exact_OnACalendar_ProvesWhatExhaustiveFinds() => OnACalendar.Check(200, seed: 2, property: family =>
    {
        var plan = family.Solve();

        Assert.Equal(PlanStatus.Optimal, plan.Status);
        Near.Equal(family.Solve(Method.Exhaustive).Profit, plan.Profit);
        Near.Equal(plan.Profit, new DailyLedger(family, plan.Times()).Profit);
    });

    /// <summary>A budget that is far off sends a family to the solver for limits, which branches and never narrows.</summary>
    [Fact]
    public void Dominance_FamiliesTooLargeToEnumerate_KeepsTheOptimum() => RandomFamilies.OfSize(10, 16).WithLogit().Check(40, seed: 3, property: family =>
    {
        var unnarrowed = family.With(f => f with { Budget = 1e13 }).SolveBoxes(long.MaxValue);

        Assert.Equal(PlanStatus.Optimal, unnarrowed.Status);
        Near.Equal(unnarrowed.Profit, family.Solve().Profit, 1e-6);
    });

    [Fact]
    public void Dominance_ManyProducts_SettlesNearlyAll()
    {
        var season = new Season(GeneratedLogit.Family("scattered", products: 400, segments: 4));
        var ranges = SellOutRanges.Whole(season);

        new Dominance(season, season.Customers.NewEntryBounds()!).Narrow(ranges, new Deadline());

        Assert.InRange(season.Lineup.Positions.Count(p => ranges.Latest[p] - ranges.Earliest[p] > 0.1 * season.Horizon), 0, 8);
    }

    [Fact]
    public void Exact_UnderLimits_IsProvenAndUnbeaten() => OnACalendar.WithLimits().Check(60, seed: 4, property: family =>
    {
        var plan = family.SolveWithoutWorths();

        Assert.Equal(PlanStatus.Optimal, plan.Status);
        Near.Equal(plan.Profit, new DailyLedger(family, plan.Times()).Profit);
        Near.AtMost(BestNear(family, plan), plan.Profit, 1e-6);
    });

    [Fact]
    public void Exact_WithStockAndOpenOrders_GivesATrueBound() => OnACalendar.WithStock().Check(20, seed: 5, property: family =>
    {
        var plan = family.SolveWithoutWorths();

        double rival = BestNear(family, plan);
        Near.AtMost(rival, plan.Profit, 0.01);
        Near.AtMost(rival, plan.UpperBound, 1e-8);
    });

    [Fact]
    public void Chunks_StoredAfterEachBox_GiveTheSameProfit() => RandomFamilies.OfSize(6, 14).WithLogit().Check(150, seed: 6, property: family =>
        Near.Equal(family.Solve().Profit, family.SolveInChunks(Method.Exact, chunks: 3, slice: 1).Profit, 1e-9));

    [Fact]
    public void Search_OneStepASlice_GivesTheSameProfit() => RandomFamilies.OfSize(4, 10).WithLogit().Check(60, seed: 8, property: family =>
    {
        var (plan, _) = SliceTests.InSlices(steps: 1, allowance => Planner.Solve(family, new SolveOptions(), allowance));

        Assert.Equal(PlanStatus.Optimal, plan.Status);
        Near.Equal(family.Solve().Profit, plan.Profit, 1e-9);
    });

    [Fact]
    public void Simulator_WithPartsToSpare_SellsTheShares() => RandomFamilies.OfSize(2, 5).WithLogit().Check(12, seed: 7, property: family =>
    {
        const int Seasons = 10;
        var plan = family.Solve();
        var ample = plan with { Components = [.. plan.Components.Select(c => c with { Keep = 1e6, Order = 1e6, Deliveries = null })] };
        var simulator = new Simulator(family, ample, new SimulationOptions(Runs: Seasons));

        var simulation = simulator.Summarise(Replications.Join([.. Enumerable.Range(0, Seasons).Select(k => simulator.Run(k))]));

        Assert.All(simulation.Products, own =>
            Assert.Equal(plan.Product(own.Id).Units, own.Units, 0.3 + (4.5 * Math.Sqrt(plan.Product(own.Id).Units / Seasons))));
    });

    /// <summary>Returns the best profit of some random plans, half of which are the given one with one time changed.</summary>
    private static double BestNear(Family family, Plan plan)
    {
        var random = new Random(1);
        return Enumerable.Range(0, 16).Max(k =>
        {
            double[] times = RandomFamilies.Times(family, random);
            int changed = random.Next(times.Length);
            return new DailyLedger(family, k % 2 == 0 ? times : [.. plan.Times().Select((time, i) => i == changed ? times[i] : time)]).Profit;
        }) ?? plan.Profit;
    }
}
