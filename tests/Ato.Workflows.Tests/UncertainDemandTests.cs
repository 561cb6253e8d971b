using System.Text;
using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;

namespace Ato.Workflows.Tests;

/// <summary>Every way into the service gives the plan for uncertain demand that one process gives, in however many slices.</summary>
public class UncertainDemandTests(LongSliceFixture fixture) : IClassFixture<LongSliceFixture>, IAsyncLifetime
{
    private const string Laptops = "risk/laptops";

    private static readonly Lazy<Plan> Expected = new(() => Planner.Solve(Repository.Case(Laptops)));

    public Task InitializeAsync() => fixture.ResetAsync();

    public Task DisposeAsync() => fixture.ResetAsync();

    [Fact]
    public async Task Drop_InChunksUnderABudget_IsThePlanInProcess()
    {
        const string Name = "risk/laptops-budget";

        var run = await fixture.EndOfAsync(await fixture.DropAsync(Name, Repository.CaseBytes(Name), new RunOptions(Chunks: 3)));

        Assert.Equal((RunStatus.Succeeded, "done"), (run.Status, run.Progress.Stage));
        AssertSame(Planner.Solve(Repository.Case(Name)), await fixture.PlanAsync(Name));
    }

    [Fact]
    public async Task Drop_WithAnotherDemandCv_IsPlannedForThatAndByNightForItsOwn()
    {
        await fixture.EndOfAsync(await fixture.DropAsync("r/overridden", Repository.CaseBytes(Laptops), new RunOptions { DemandCv = 0 }));
        Near.Equal(Repository.Optimum("planner/laptops"), (await fixture.PlanAsync("r/overridden")).Profit);

        var digest = await fixture.NightAsync();

        AssertSame(Expected.Value, await fixture.PlanAsync("r/overridden"));
        var change = Assert.Single(digest.Changed);
        Assert.Equal((0.2, Expected.Value.Profit), (change.DemandCv, change.Profit));
        Assert.Equal("", await ApiDescription.FaultsAsync("Digest", Encoding.UTF8.GetString(Json.Write(digest))));
        byte[] page = await fixture.Store.RequireAsync(BlobPath.Digest(digest.Date, Format.Html));
        Assert.DoesNotContain("unproven", Encoding.UTF8.GetString(page));
        Assert.Equal(["r/overridden"], (await fixture.NightAsync()).Unchanged);
    }

    [Fact]
    public async Task Drop_ThatGainsADemandCv_IsPlannedAgain()
    {
        byte[] known = FamilyJsonWriter.Write(Repository.Case(Laptops).With(f => f with { DemandCv = null }));
        await fixture.EndOfAsync(await fixture.DropAsync("r/gains", known));

        await fixture.EndOfAsync(await fixture.DropAsync("r/gains", Repository.CaseBytes(Laptops)));

        AssertSame(Expected.Value, await fixture.PlanAsync("r/gains"));
    }

    [Fact]
    public async Task Sweep_OverTheDemandCv_HasThePlanForEach()
    {
        var family = Repository.Case(Laptops).With(f => f with { DemandCv = null });
        var request = new RunRequest
        {
            Id = Guid.NewGuid().ToString("N"),
            Kind = RunKind.Scenarios,
            CreatedAt = fixture.Clock.GetUtcNow(),
            Fingerprint = "",
        };
        var inputs = new Dictionary<string, byte[]>
        {
            [RunRequest.FamilyFileName] = FamilyJsonWriter.Write(family),
            [ScenarioActivities.SetFileName] = Json.Write(new ScenarioSet([], [new Sweep("demandCv", null, null, [0, 0.2])])),
        };

        await fixture.Runs.StartAsync(request, inputs);
        await fixture.EndOfAsync(request.Id);

        var results = JsonNode.Parse(await fixture.Store.RequireAsync(BlobPath.Run(request.Id, "comparison.json")))!["scenarios"]!;
        Near.Equal(Repository.Optimum("planner/laptops"), (double)results[0]!["profit"]!);
        var expected = JsonNode.Parse(Json.Write(Expected.Value))!;
        Assert.All(["risk", "components"], key => Assert.Equal(expected[key]!.ToJsonString(), results[1]!["plan"]![key]!.ToJsonString()));
    }

    /// <summary>The stop comes after the opening step and before any chunk, so the search cannot have ended by itself.</summary>
    [Fact]
    public async Task Stop_BeforeTheAttempts_StillGivesAPlanWithItsRisk()
    {
        string id = await fixture.StoreRunAsync(Laptops, new RunOptions(Chunks: 2));
        await using var services = fixture.Unhurried();
        var steps = services.GetRequiredService<PlanActivities>();
        var round = await steps.PrepareAsync(id, CancellationToken.None);
        Assert.Equal(2, round.Chunks);

        await fixture.Runs.StopAsync(id);
        round = await steps.ReduceAsync(round, CancellationToken.None);

        Assert.Equal(new RunOutcome(), round.Outcome);
        var plan = await fixture.Store.RequireJsonAsync<Plan>(BlobPath.RunPlan(id));
        Assert.Equal((PlanStatus.Feasible, plan.Profit), (plan.Status, plan.Risk!.Mean));
        Assert.InRange(plan.Profit, 1, Expected.Value.Profit);
    }

    /// <summary>The last digit of a bound depends on where its search was paused.</summary>
    private static void AssertSame(Plan expected, Plan actual)
    {
        Near.Equal(expected.UpperBound!.Value, actual.UpperBound!.Value);
        Assert.Equal(
            Encoding.UTF8.GetString(Json.Write(expected)),
            Encoding.UTF8.GetString(Json.Write(actual with { Stats = expected.Stats, UpperBound = expected.UpperBound })));
    }
}
