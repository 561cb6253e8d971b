using System.Text.Json.Nodes;

namespace Ato.Workflows.Tests;

/// <summary>Runs that would search for days, so that each test ends only through what it does to them.</summary>
[Collection(nameof(OnAzurite))]
public class LongRunTests(HostFixture fixture)
{
    private static readonly RunOptions ForDays = new(TimeLimit: RunOptions.LongestTimeLimit);
    private static readonly Family Endless = Repository.Case("weeks/shortage-50").WithFixedCosts();

    [Fact]
    public async Task SmallRuns_BehindLongOnesOfEveryKind_FinishAndThenThoseStopWithTheirBestPlans()
    {
        var sweep = new ScenarioSet([], [new Sweep("demand", null, null, [.. Enumerable.Range(901, 40).Select(demand => (double)demand)])]);
        var plan = await StartAsync(RunKind.Plan, Endless);
        var simulation = await StartAsync(RunKind.Simulation, Endless);
        var scenarios = await StartAsync(RunKind.Scenarios, Endless, sweep);
        RunRequest[] longOnes = [plan, simulation, scenarios];
        await Wait.UntilAsync(async () => (await fixture.Runs.ViewAsync(plan)).Progress is { BestProfit: > 0, UpperBound: > 0 });

        var small = await StartAsync(RunKind.Plan, Repository.Case("planner/laptops"));

        Assert.Equal(RunStatus.Succeeded, (await fixture.EndOfAsync(small.Id)).Status);
        Assert.All(await Task.WhenAll(longOnes.Select(fixture.Runs.ViewAsync)), run => Assert.False(run.HasEnded));
        double reached = (await fixture.Runs.ViewAsync(plan)).Progress.BestProfit!.Value;
        Assert.All(await Task.WhenAll(longOnes.Select(run => RunKinds.Of(run).WhyNotStoppableAsync(fixture.Store, run))), Assert.Null);
        await Task.WhenAll(longOnes.Select(run => fixture.Runs.StopAsync(run.Id)));
        Assert.All(
            await Task.WhenAll(longOnes.Select(run => fixture.EndOfAsync(run.Id))),
            run => Assert.Equal(RunStatus.Succeeded, run.Status));
        foreach (var run in new[] { plan, simulation })
        {
            var kept = await fixture.Store.RequireJsonAsync<Plan>(BlobPath.RunPlan(run.Id));
            Assert.Equal((PlanStatus.Feasible, SearchEnding.Stopped), (kept.Status, kept.Ended));
            Assert.Contains(kept.Warnings, warning => warning.StartsWith("The search was stopped on request", StringComparison.Ordinal));
            Near.AtMost(run == plan ? reached : 1, kept.Profit);
        }

        var comparison = JsonNode.Parse(await fixture.Store.RequireAsync(BlobPath.Run(scenarios.Id, "comparison.json")))!;
        Assert.Equal("feasible", (string?)comparison["base"]!["status"]);
        Assert.Equal(40, comparison["scenarios"]!.AsArray().Count);
        Assert.Contains("stopped before this scenario", (string?)comparison["scenarios"]![39]!["error"]);
    }

    [Fact]
    public async Task Upload_ReplacedByAGoodOne_IsCanceledButNotByABadOne()
    {
        var first = await fixture.DropAsync("replaced", FamilyJsonWriter.Write(Endless));
        var request = (await fixture.Runs.RequestAsync(first.Ledger.Newest.RunId!))!;
        await fixture.DropAsync("replaced", "{}"u8.ToArray());
        Assert.Equal(RunSignal.None, await fixture.Get<RunWatch>().LookAsync(request));

        var second = await fixture.DropAsync("replaced", Repository.CaseBytes("planner/laptops"));

        var ended = await fixture.EndOfAsync(first);
        Assert.Equal((RunStatus.Canceled, "Replaced"), (ended.Status, ended.Error!.Code));
        await fixture.EndOfAsync(second);
        Near.Equal(Repository.Optimum("planner/laptops"), (await fixture.PlanAsync("replaced")).Profit);
        Assert.Null(await fixture.RefusalAsync("replaced"));
    }

    [Fact]
    public async Task Upload_ThatAtoRunWaitsFor_IsNotCanceledByANewerOne()
    {
        var awaited = await fixture.DropAsync("awaited", FamilyJsonWriter.Write(Endless), ForDays);
        var request = (await fixture.Runs.RequestAsync(awaited.Ledger.Newest.RunId!))!;

        await fixture.EndOfAsync(await fixture.DropAsync("awaited", Repository.CaseBytes("planner/laptops")));
        await fixture.Runs.StopAsync(request.Id);

        Assert.Equal(RunStatus.Succeeded, (await fixture.EndOfAsync(awaited)).Status);
        Near.Equal(Repository.Optimum("planner/laptops"), (await fixture.PlanAsync("awaited")).Profit);
    }

    /// <summary>The fixture's turns are so short that the plans are solved, and then streamed to the blob, over many of them.</summary>
    [Fact]
    public async Task Comparison_InManyTurns_HasEveryScenarioOnceAndInOrder()
    {
        var family = Repository.Case("bench/tight-50");
        double[] demands = [.. Enumerable.Range(1, 70).Select(k => k * family.Demand)];

        var run = await StartAsync(RunKind.Scenarios, family, new ScenarioSet([], [new Sweep("demand", null, null, demands)]));
        await fixture.EndOfAsync(run.Id);

        var comparison = JsonNode.Parse(await fixture.Store.RequireAsync(BlobPath.Run(run.Id, "comparison.json")))!;
        Assert.Equal(
            Enumerable.Range(0, 70),
            comparison["scenarios"]!.AsArray().Select(entry => (int)Math.Round((double)entry!["relativeChange"]!)));
        Assert.Equal(72, (await fixture.Store.RequireAsync(BlobPath.Run(run.Id, "comparison.csv"))).Count(character => character == '\n'));
        Assert.Empty(await fixture.Store.ListAsync(BlobPath.Work(run.Id, "")));
    }

    private async Task<RunRequest> StartAsync(RunKind kind, Family family, ScenarioSet? set = null)
    {
        var request = new RunRequest
        {
            Id = Guid.NewGuid().ToString("N"),
            Kind = kind,
            CreatedAt = fixture.Clock.GetUtcNow(),
            Fingerprint = "",
            Options = ForDays,
            Simulation = kind == RunKind.Simulation ? new SimulationOptions(Runs: 2) : null,
        };
        var inputs = new Dictionary<string, byte[]> { [RunRequest.FamilyFileName] = FamilyJsonWriter.Write(family) };
        if (set is not null)
        {
            inputs[ScenarioActivities.SetFileName] = Json.Write(set);
        }

        await fixture.Runs.StartAsync(request, inputs);
        return request;
    }
}
