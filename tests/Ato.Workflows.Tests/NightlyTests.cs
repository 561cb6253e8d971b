using System.Text;

namespace Ato.Workflows.Tests;

[Collection(nameof(OnAzurite))]
public class NightlyTests(HostFixture fixture) : IAsyncLifetime
{
    private const string Laptops = "planner/laptops", Example = "paper/table1-1450";

    public Task InitializeAsync() => fixture.ResetAsync();

    public Task DisposeAsync() => fixture.ResetAsync();

    [Fact]
    public async Task Night_OverSeveralPages_PlansWhatChangedAndCarriesOnPastBadFiles()
    {
        await fixture.EndOfAsync(await fixture.DropAsync("n/fed", Repository.CaseBytes(Laptops)));
        await fixture.EndOfAsync(await fixture.DropAsync("n/same", Repository.CaseBytes(Example)));
        await fixture.Store.WriteAsync(BlobPath.Family("n/bad"), "{"u8.ToArray());
        await fixture.Store.WriteAsync(BlobPath.Family("n/unseen"), Repository.CaseBytes(Example));
        await FeedAsync("id,cost\ngpu,900\ngup,1");

        var digest = await fixture.NightAsync();

        Assert.Equal(["n/fed", "n/unseen"], digest.Changed.Select(change => change.Name));
        Assert.Equal(["n/same"], digest.Unchanged);
        Assert.Contains("not valid JSON", Assert.Single(digest.Failed).Error);
        var fed = digest.Changed[0];
        Near.Equal(Repository.Optimum(Laptops), fed.PreviousProfit);
        Assert.Equal(["Studio Max"], fed.Dropped);
        Assert.Contains(new OrderChange("gpu", 816, 0), fed.Orders);
        Assert.Equal(fed.Profit, (await fixture.PlanAsync("n/fed")).Profit);
        Assert.Equal(["No family takes \"gup\" (row 3)."], digest.Feed.Warnings);
        Assert.Contains("Studio Max", Encoding.UTF8.GetString(await fixture.Store.RequireAsync(BlobPath.Digest(digest.Date, Format.Html))));
        Assert.Empty((await fixture.NightAsync()).Changed);
    }

    [Fact]
    public async Task Night_LogitFamily_IsPlannedWithTheFeedsCosts()
    {
        var family = Repository.Case("logit/new-prices");
        await fixture.EndOfAsync(await fixture.DropAsync("logit", Repository.CaseBytes("logit/new-prices")));
        await FeedAsync("id,cost\ncommon,90");

        var change = Assert.Single((await fixture.NightAsync()).Changed);

        Near.Equal(Repository.Optimum("logit/new-prices"), change.PreviousProfit);
        Near.Equal(Planner.Solve(family.With(f => f with { Common = f.Common! with { Cost = 90 } })).Profit, change.Profit);
        Assert.Equal("logit", (await fixture.PlanAsync("logit")).CustomerModel);
        Assert.Equal(["logit"], (await fixture.NightAsync()).Unchanged);
    }

    [Fact]
    public async Task Night_DaysLater_CountsTheSeasonFromThen()
    {
        var end = Repository.Today.AddDays(40);
        await fixture.EndOfAsync(
            await fixture.DropAsync(
                "dated", FamilyJsonWriter.Write(Repository.Case(Laptops).With(f => f with { SeasonLength = null, SeasonEnd = end }))));
        fixture.Clock.Shift = TimeSpan.FromDays(10);

        var digest = await fixture.NightAsync();

        Assert.Equal((Repository.Today.AddDays(10), 30), (digest.Date, (await fixture.PlanAsync("dated")).Phases[^1].End));
    }

    [Fact]
    public async Task Night_BadFeed_AppliesNoneOfItAndKeepsTheLastGoodOne()
    {
        await FeedAsync("id,cost\ngpu,900");
        await fixture.EndOfAsync(await fixture.DropAsync("steady", Repository.CaseBytes(Laptops)));
        double profit = (await fixture.PlanAsync("steady")).Profit;
        await FeedAsync("id,cost\ngpu,1\nboard,free");

        var digest = await fixture.NightAsync();

        Assert.True(profit < Repository.Optimum(Laptops) * 0.99);
        Assert.Equal(("rejected", "steady"), (digest.Feed.Status, Assert.Single(digest.Unchanged)));
        Assert.Contains("row 3", Assert.Single(digest.Feed.Errors));
    }

    [Fact]
    public async Task Night_PastTheRetention_RemovesOldRunsButNotACurrentPlans()
    {
        var replaced = await fixture.EndOfAsync(await fixture.DropAsync("kept", Repository.CaseBytes(Example)));
        var current = await fixture.EndOfAsync(await fixture.DropAsync("kept", Repository.CaseBytes(Laptops)));
        await fixture.Store.TryDeleteAsync(BlobPath.Family("kept"));
        fixture.Clock.Shift = TimeSpan.FromDays(29);
        await fixture.NightAsync();
        Assert.NotNull(await fixture.Runs.FindAsync(replaced.Id));

        fixture.Clock.Shift = TimeSpan.FromDays(31);
        await fixture.NightAsync();

        Assert.Empty(await fixture.Store.ListAsync(BlobPath.Run(replaced.Id, "")));
        Assert.Null(await fixture.Host.Client.GetInstanceAsync(replaced.Id));
        Assert.Equal(RunStatus.Succeeded, (await fixture.Runs.FindAsync(current.Id))!.Status);
        Near.Equal(Repository.Optimum(Laptops), (await fixture.PlanAsync("kept")).Profit);
    }

    [Fact]
    public async Task Night_StockInTheFeed_ReplansMidSeasonOnceItNamesItsFamily()
    {
        await fixture.EndOfAsync(await fixture.DropAsync("eu.json", Repository.CaseBytes(Laptops)));
        await fixture.EndOfAsync(await fixture.DropAsync("us.json", Repository.CaseBytes(Laptops)));
        await FeedAsync("id,onHand\ncpu-12c,2500");

        var refused = await fixture.NightAsync();
        await FeedAsync("id,onHand,salvage,maxPurchase,family\ncpu-12c,2500,50,,eu\ncpu-4c,1500,20,0,eu");
        var applied = await fixture.NightAsync();

        Assert.Contains("must name its family, since \"eu.json\" and \"us.json\" use it", Assert.Single(refused.Feed.Errors));
        Assert.Empty(refused.Changed);
        Assert.Equal("eu.json", Assert.Single(applied.Changed).Name);
        Near.Equal((double)Repository.Expected["limits/stock-on-hand"]!["atLeast"]!, (await fixture.PlanAsync("eu.json")).Profit, 1e-6);
    }

    [Fact]
    public async Task Page_OutageBehindTheFunctionsHost_FailsForARetryAndBlamesNoFile()
    {
        await fixture.Store.WriteAsync(BlobPath.Family("blameless"), Repository.CaseBytes(Example));
        var nightly = fixture.Get<NightlyActivities>();
        var job = new NightlyJob(await fixture.StoreRunAsync(Example, new RunOptions(), RunKind.Nightly));
        var outage = RpcFailure.Of("Unknown", "Exception was thrown by handler.");

        Assert.Same(outage, await Record.ExceptionAsync(() => nightly.StartPageAsync(job, ApiFailureTests.EngineThrowing(outage))));

        await nightly.StartPageAsync(job, fixture.Host.Client);
        await Wait.UntilAsync(() => nightly.CollectPageAsync(job, fixture.Host.Client));
        Near.Equal(Repository.Optimum(Example), (await fixture.PlanAsync("blameless")).Profit);
    }

    [Fact]
    public async Task Timer_SeenByTwoWorkers_StartsOneNight()
    {
        var before = (await fixture.Runs.ListAsync(null, 200)).Runs.Select(run => run.Id);

        await Task.WhenAll(
            Enumerable.Range(0, 2).Select(_ => fixture.Host.Handlers.StartNightlyAsync(fixture.Host.Client, DateTimeOffset.UnixEpoch)));

        var night = Assert.Single((await fixture.Runs.ListAsync(null, 200)).Runs.ExceptBy(before, run => run.Id));
        Assert.Equal(RunStatus.Succeeded, (await fixture.EndOfAsync(night.Id)).Status);
    }

    private Task FeedAsync(string text) => fixture.Store.WriteAsync(BlobPath.Feed, Encoding.UTF8.GetBytes(text));
}
