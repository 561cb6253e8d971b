namespace Ato.Cli.Tests;

public sealed class OrdersFormatTests
{
    private static readonly string Spring = Repository.SamplePath("spring.json");

    [Fact]
    public async Task Solve_Orders_StartsWithTodayAndWarnsBesideTheList()
    {
        using var scratch = new Scratch();
        string family = scratch.Write("spring.csv", "colour,red\n" + File.ReadAllText(Repository.SamplePath("spring.csv")));

        var outcome = await Outcome.OfAsync("solve", family, "--format", "orders");

        Assert.Equal(0, outcome.Code);
        Assert.StartsWith("supplier,component,orderBy,arrival,quantity,cost,dueToday\r\nBox makers,box,-2,6,", outcome.Out);
        Assert.DoesNotContain("Warning", outcome.Out);
        Assert.Contains("Warning", outcome.Error);
    }

    [Fact]
    public async Task Solve_Table_ListsOrdersOnlyWhereTheySayMore()
    {
        string calendar = (await Outcome.OfAsync("solve", Spring)).Out;

        Assert.Contains("Order by week", calendar);
        Assert.Contains("Cost today", calendar);
        Assert.DoesNotContain("Order by", (await Outcome.OfAsync("solve", Repository.SamplePath("laptops.json"))).Out);
    }

    [Fact]
    public async Task Simulate_Orders_AreThePlans()
    {
        string family = Repository.CasePath("calendar/monthly");

        var outcome = await Outcome.OfAsync("simulate", family, "--runs", "2", "--format", "orders");

        Assert.Contains(",chassis,30,30,", outcome.Out);
        Assert.Equal((await Outcome.OfAsync("solve", family, "--threads", "1", "--format", "orders")).Out, outcome.Out);
    }

    [Fact]
    public async Task Scenarios_Orders_IsRefusedBeforeTheFilesAreRead()
    {
        var outcome = await Outcome.OfAsync("scenarios", "none.json", "none.scenarios.json", "--format", "orders");

        Assert.Equal(2, outcome.Code);
        Assert.Contains("--format: A comparison has no orders.", outcome.Error);
    }
}
