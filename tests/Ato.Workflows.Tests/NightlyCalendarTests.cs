using System.Text;

namespace Ato.Workflows.Tests;

/// <summary>
/// Moves the clock over several nights. Each family has one product that half of 20 daily customers buy, so it needs 10 gpu, at 100
/// each, for every day on sale. Day 0 is 2027-01-01.
/// </summary>
[Collection(nameof(OnAzurite))]
public class NightlyCalendarTests(HostFixture fixture) : IAsyncLifetime
{
    private const string StartsOnDay11 = """ "seasonStart": "2027-01-12", "seasonLength": 30 """;
    private const string EndsOnDay30 = """ "seasonEnd": "2027-01-31" """;
    private const string TenDaysAway = """ "leadTime": 10, "supplier": "Acme" """;
    private const string AtOnce = """ "supplier": "Acme" """;

    /// <summary>A file's ledger outlives it, so each test has a name of its own.</summary>
    private readonly string name = Guid.NewGuid().ToString("N");

    public Task InitializeAsync() => fixture.ResetAsync();

    public Task DisposeAsync() => fixture.ResetAsync();

    [Fact]
    public async Task Order_MissedAndThenPlaced_IsDueThenLateThenOverdue()
    {
        await WriteAsync(StartsOnDay11, TenDaysAway);
        var early = await NightAsync(0);
        var due = await NightAsync(1);
        var missed = await NightAsync(2);
        await WriteAsync(StartsOnDay11, TenDaysAway + """, "onOrder": [{"at": "2027-01-13", "quantity": 290}]""");
        var placed = await NightAsync(3);
        var expected = await NightAsync(12);
        var overdue = await NightAsync(13);

        Assert.All([early, due, missed, placed], digest => Assert.Single(digest.Changed));
        Assert.All([early, placed, expected, overdue], digest => Assert.Empty(digest.OrderToday!));
        Assert.All([early, due, placed, expected], digest => Assert.Empty(digest.Late!));
        Assert.Equal([Order(300, arrival: 11)], due.OrderToday);
        Assert.Equal([Order(290, arrival: 12)], missed.OrderToday);
        Assert.Equal([Late(Lateness.NotRecorded, 300, due: 1)], missed.Late);
        Assert.Equal([Late(Lateness.Overdue, 290, due: 12)], overdue.Late);
    }

    [Fact]
    public async Task Night_RunAgainOnOneDay_ListsTheSameWhetherOrNotThePlanChanges()
    {
        await WriteAsync(StartsOnDay11, TenDaysAway);
        await NightAsync(1);
        await NightAsync(2);

        var unchanged = await NightAsync(2);
        await FeedAsync("id,holding\ngpu,0.2");
        var changed = await NightAsync(2);

        Assert.Single(unchanged.Unchanged);
        Assert.Single(changed.Changed);
        Assert.All([unchanged, changed], digest => Assert.Equal([Order(290, arrival: 12)], digest.OrderToday));
        Assert.All([unchanged, changed], digest => Assert.Equal([Late(Lateness.NotRecorded, 300, due: 1)], digest.Late));
    }

    [Fact]
    public async Task Order_ThatShowsAsStock_IsNotLate()
    {
        await WriteAsync(StartsOnDay11, TenDaysAway);
        await NightAsync(1);
        await FeedAsync("id,onHand\ngpu,300");

        var digest = await NightAsync(2);

        Assert.Empty(digest.Late!);
        Assert.Empty(digest.OrderToday!);
    }

    [Fact]
    public async Task OpenOrder_InTheFeed_CountsOnceItNamesItsFamily()
    {
        await WriteAsync(StartsOnDay11, TenDaysAway);
        await fixture.Store.WriteAsync(BlobPath.Family($"{name}-other"), FamilyWith(StartsOnDay11, AtOnce));
        await NightAsync(1);

        await FeedAsync("id,onOrder,due\ngpu,300,2027-01-12");
        var refused = await NightAsync(2);
        await FeedAsync($"id,onOrder,due,family\ngpu,100,2027-01-12,{name}\ngpu,200,2027-01-20,{name}");
        var applied = await NightAsync(2);
        var later = await NightAsync(12);

        Assert.StartsWith("row 2: An open order of \"gpu\" must name its family", Assert.Single(refused.Feed.Errors));
        Assert.Equal([Late(Lateness.NotRecorded, 300, due: 1)], refused.Late);
        Assert.Equal(("applied", 0, 0), (applied.Feed.Status, applied.OrderToday!.Count, applied.Late!.Count));
        Assert.Equal([Late(Lateness.Overdue, 100, due: 11)], later.Late);
    }

    [Fact]
    public async Task OpenOrder_DueAtANumber_IsOverdueCountedFromTheSeasonsStart()
    {
        await WriteAsync(StartsOnDay11, TenDaysAway + """, "onOrder": [{"at": 2, "quantity": 400}]""");

        Assert.Empty((await NightAsync(13)).Late!);
        Assert.Equal([Late(Lateness.Overdue, 400, due: 13)], (await NightAsync(16)).Late);
    }

    [Fact]
    public async Task File_ThatTurnsBad_StillGivesItsLastPlansOrdersOnTheirDay()
    {
        await WriteAsync(StartsOnDay11, TenDaysAway);
        await NightAsync(0);
        await fixture.Store.WriteAsync(BlobPath.Family(name), "{"u8.ToArray());

        var due = await NightAsync(1);
        var after = await NightAsync(2);

        Assert.Single(due.Failed);
        Assert.Equal([Order(300, arrival: 11)], due.OrderToday);
        Assert.Empty(after.OrderToday!);
        Assert.Empty(after.Late!);
    }

    [Fact]
    public async Task SinglePurchase_IsAskedForOnceUnlessTheFeedCountsItsStock()
    {
        await WriteAsync(EndsOnDay30, AtOnce);
        var first = await NightAsync(0);
        Digest[] later = [await NightAsync(1), await NightAsync(2)];
        await FeedAsync("id,onHand\ngpu,5");
        var counted = await NightAsync(3);

        Assert.Equal([Order(300, arrival: 0)], first.OrderToday);
        Assert.All(later, digest => Assert.Equal((0, 0), (digest.OrderToday!.Count, digest.Late!.Count)));
        Assert.All(later, digest => Assert.Contains("whole season's gpu", Assert.Single(digest.NotListed!).Reason));
        Assert.Equal([Order(265, arrival: 3)], counted.OrderToday);
        Assert.Empty(counted.NotListed!);
    }

    [Fact]
    public async Task Family_WithNoDates_IsLeftAloneAndAskedForOnlyOnItsPlansDay()
    {
        await WriteAsync(""" "seasonLength": 30, "timeToStart": 10 """, TenDaysAway);

        var first = await NightAsync(0);
        var second = await NightAsync(1);

        Assert.Equal([Order(300, arrival: 0) with { Arrival = null }], first.OrderToday);
        Assert.Equal([name], second.Unchanged);
        Assert.Empty(second.OrderToday!);
        Assert.Contains("seasonStart", Assert.Single(second.NotListed!).Reason);
    }

    [Fact]
    public async Task Season_ThatIsOver_IsLeftAlone()
    {
        await WriteAsync(StartsOnDay11, TenDaysAway);
        await NightAsync(41);

        Assert.Equal([name], (await NightAsync(42)).Unchanged);
    }

    /// <summary>The hash is the one that version 1 stored for this file on 2026-12-21.</summary>
    [Fact]
    public async Task Family_WithOnlyASeasonEnd_KeepsItsReleasedFingerprint()
    {
        fixture.Clock.Shift = TimeSpan.FromDays(-11);

        var drop = await fixture.DropAsync(name, FamilyWith(EndsOnDay30, """ "onHand": 0 """));
        await fixture.EndOfAsync(drop);

        Assert.Equal("372ebc5e3bc5b4e8504e1fe38020a450", drop.Ledger.Newest.Fingerprint);
    }

    [Fact]
    public async Task Orders_OverSeveralPages_AreAllListedBySupplier()
    {
        string[] suppliers = ["Dune", "Birch", "Elm", "Cedar", "Acme"];
        foreach (var (index, supplier) in suppliers.Index())
        {
            byte[] family = FamilyWith(StartsOnDay11, $""" "leadTime": 11, "supplier": "{supplier}" """);
            await fixture.Store.WriteAsync(BlobPath.Family($"{name}/{index}"), family);
        }

        Assert.Equal(suppliers.Order(), (await NightAsync(0)).OrderToday!.Select(order => order.Supplier));
    }

    [Fact]
    public async Task Plan_ThatCannotBeRead_IsNamedAndTheNightGoesOn()
    {
        var run = await fixture.EndOfAsync(await fixture.DropAsync(name, FamilyWith(StartsOnDay11, TenDaysAway)));
        await fixture.Store.WriteAsync(BlobPath.Run(run.Id, RunRequest.FamilyFileName), "{"u8.ToArray());

        Assert.Contains("could not be read", Assert.Single((await NightAsync(0)).NotListed!).Reason);
    }

    private static byte[] FamilyWith(string season, string supply) => Encoding.UTF8.GetBytes($$$"""
        {"name": "studio", "demand": 20, "timeUnit": "day", "currency": "USD", {{{season}}},
         "components": [{"id": "gpu", "cost": 100, "holding": 0.1, {{{supply}}} }],
         "products": [{"id": "Studio", "quality": 1000, "price": 500, "parts": {"gpu": 1}}]}
        """);

    private static DateOnly Day(int day) => Repository.Today.AddDays(day);

    private DueOrder Order(double quantity, int arrival) => new()
    {
        Name = name,
        Supplier = "Acme",
        Component = "gpu",
        Quantity = quantity,
        Cost = 100 * quantity,
        Currency = "USD",
        Arrival = Day(arrival),
    };

    private LateOrder Late(Lateness kind, double quantity, int due) =>
        new() { Name = name, Kind = kind, Supplier = "Acme", Component = "gpu", Quantity = quantity, Due = Day(due) };

    private Task WriteAsync(string season, string supply) => fixture.Store.WriteAsync(BlobPath.Family(name), FamilyWith(season, supply));

    private Task FeedAsync(string text) => fixture.Store.WriteAsync(BlobPath.Feed, Encoding.UTF8.GetBytes(text));

    private Task<Digest> NightAsync(int day)
    {
        fixture.Clock.Shift = TimeSpan.FromDays(day);
        return fixture.NightAsync();
    }
}
