using Ato.Planning.Released;
using Ato.Planning.Seasons;
using Ato.Planning.Solvers;
using Ato.Planning.Solvers.Branching;
using Ato.Planning.Solvers.Running;

namespace Ato.Planning.Tests;

/// <summary>The ways in which a search ends, and what it shows meanwhile.</summary>
public class EndingTests
{
    private static readonly Family Laptops = Repository.Case("planner/laptops");
    private static readonly Family Stocked = Repository.Case("bench/ladder-25").WithStock();

    /// <summary>With a time limit, the search branches over the fixed costs for as long as it is let.</summary>
    private static readonly Family Endless = Repository.Case("weeks/shortage-50").WithFixedCosts();

    [Fact]
    public void HasTimeLimit_IsTrueOnceOneIsSet_EvenTheDefault()
    {
        var options = new SolveOptions { Threads = 2 };

        Assert.Equal((false, SolveOptions.DefaultTimeLimit), (options.HasTimeLimit, options.TimeLimit));
        Assert.True((options with { TimeLimit = SolveOptions.DefaultTimeLimit } with { Threads = 1 }).HasTimeLimit);
    }

    [Theory]
    [InlineData("planner/laptops", Method.Exact, SearchEnding.Proven)]
    [InlineData("planner/laptops", Method.Exhaustive, SearchEnding.Proven)]
    [InlineData("paper/table1-1450", Method.Paper, SearchEnding.Finished)]
    [InlineData("risk/laptops", Method.Exact, SearchEnding.Finished)]
    public void Search_LeftAlone_SaysHowItEndedAndReportsItsPlanLast(string name, Method method, SearchEnding expected)
    {
        List<SearchProgress> reports = [];

        var plan = Planner.Solve(Repository.Case(name), new SolveOptions { Method = method, Progress = new Listener(reports.Add) });

        Assert.Equal(expected, plan.Ended);
        Assert.Equal((plan.Profit, plan.UpperBound), (reports[^1].Profit, reports[^1].Bound));
    }

    [Theory]
    [InlineData("bench/tight-200", 0.01)]
    [InlineData("limits/minimums-and-fixed-costs", 0.2)]
    public void Gap_EndsTheSearchEarly_WithATrueBound(string name, double gap)
    {
        var proven = Repository.Case(name).Solve();

        var plan = Planner.Solve(Repository.Case(name), new SolveOptions { Gap = gap });

        Assert.Equal((PlanStatus.Feasible, SearchEnding.Gap), (plan.Status, plan.Ended));
        Assert.True(plan.Stats.Nodes < proven.Stats.Nodes);
        Near.AtMost(proven.Profit, plan.UpperBound!.Value);
        Near.AtMost(plan.UpperBound.Value, plan.Profit * (1 + gap));
        Assert.Contains("within the gap that was asked for", PlanWords.Proof(plan));
    }

    [Theory]
    [InlineData("planner/laptops", Method.Paper, "The paper method cannot take a gap")]
    [InlineData("planner/laptops", Method.Exhaustive, "The exhaustive method cannot take a gap")]
    [InlineData("risk/laptops", Method.Exact, "demandCv cannot take a gap")]
    public void Gap_ThatTheSearchCannotUse_IsRefusedByName(string name, Method method, string expected)
    {
        var options = new SolveOptions { Method = method, Gap = 0.01 };

        Assert.Contains(expected, Assert.Throws<InvalidInputException>(() => Planner.Solve(Repository.Case(name), options)).Message);
    }

    [Theory]
    [InlineData(-0.1)]
    [InlineData(1.1)]
    [InlineData(double.NaN)]
    public void Gap_OutOfRange_IsRefused(double gap) =>
        Assert.Throws<ArgumentOutOfRangeException>("Gap", () => new SolveOptions { Gap = gap });

    [Fact]
    public void Stop_AtAReport_KeepsTheReportedPlanAndBound()
    {
        using var stop = new CancellationTokenSource();
        SearchProgress? seen = null;
        var listener = new Listener(report =>
        {
            if (seen is null && report is { Profit: not null, Bound: not null })
            {
                seen = report;
                stop.Cancel();
            }
        });

        var plan = Planner.Solve(Endless, new SolveOptions { TimeLimit = TimeSpan.FromDays(1), Stop = stop.Token, Progress = listener });

        Assert.Equal(SearchEnding.Stopped, plan.Ended);
        Near.AtMost(seen!.Profit!.Value, plan.Profit);
        Near.AtMost(plan.UpperBound!.Value, seen.Bound!.Value);
    }

    [Theory]
    [InlineData(false, SearchEnding.TimeLimit)]
    [InlineData(true, SearchEnding.Stopped)]
    public void Search_CutShortAtOnce_SaysWhy(bool isStopped, SearchEnding expected)
    {
        var options = isStopped ? new SolveOptions { Stop = new CancellationToken(true) } : new SolveOptions { TimeLimit = TimeSpan.Zero };

        Assert.Equal(expected, Planner.Solve(Stocked, options).Ended);
        Assert.Equal(expected, Planner.Solve(Repository.Case("risk/laptops"), options).Ended);
        Assert.Equal(expected, Planner.SolveFor(Repository.Case("risk/laptops"), [], options).Ended);
    }

    [Fact]
    public void ManyLimits_OnAnyNumberOfThreads_GivesTheSamePlan()
    {
        var family = Repository.Case("bench/ladder-200").With(f => f with { Products = [.. f.Products.Take(30)] }).WithStock();

        var plan = family.Solve();
        var again = family.Solve(threads: 3);

        Assert.Equal((PlanStatus.Feasible, SearchEnding.Finished), (plan.Status, plan.Ended));
        Assert.Equal(Json.Write(plan with { Stats = plan.Stats with { SolveSeconds = again.Stats.SolveSeconds } }), Json.Write(again));
        Assert.All(plan.Limits!, limit => Assert.NotNull(limit.Worth));
    }

    /// <summary>Each level of the tree has twice the boxes of the one above, and keeps the given part of its gap.</summary>
    [Theory]
    [InlineData(0.99, 1_000, true, 8)]
    [InlineData(0.99, 3, true, 8)]
    [InlineData(0.5, 1_000, false, 200)]
    public void Stall_IsJudgedAtADoubling_WhereverSlicesEnd(double kept, long slice, bool stalls, long boxes)
    {
        var terms = new SearchTerms { Stalling = new StallRule(FirstMark: 4, LeastGain: 0.1) };
        var search = Start();
        while (!search.HasStalled && search.Work < 200)
        {
            var own = terms.ForRestOf(search) with { MostWork = Math.Min(slice, 200 - search.Work) };
            search = Stored(search.Merge([Solve(search, own, kept)]));
        }

        Assert.Equal((stalls, boxes), (search.HasStalled, search.Work));
    }

    private static SearchState Start() => BranchAndBound.Start(new FoundPlan(100, []), firstBound: 300);

    private static SearchState Stored(SearchState search) => Json.Read<Findings>(Json.Write(search.ToFindings())).ToState();

    private static SearchState Solve(SearchState chunk, SearchTerms terms, double kept)
    {
        var incumbent = new Incumbent(new Season(Laptops).Lineup, Start().Best, gap: 0);
        return new BranchAndBound(incumbent, terms, Stint.Unbroken()).Run(chunk, _ => new EndlessTree(kept));
    }

    private sealed class EndlessTree(double kept) : IBoxSolver
    {
        public BoxResult Solve(Node box, object? warmStart)
        {
            return new BoxResult(100 + (100 * Math.Pow(kept, box.Branches.Count)), [new(BranchingKind.EndsBy, 1), new(BranchingKind.LastsUntil, 1)]);
        }

        public double Interrupt() => double.PositiveInfinity;
    }

    /// <summary>Unlike <see cref="Progress{T}"/>, this is called at once.</summary>
    private sealed class Listener(Action<SearchProgress> report) : IProgress<SearchProgress>
    {
        public void Report(SearchProgress value) => report(value);
    }
}
