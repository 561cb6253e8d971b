namespace Ato.Cli.Tests;

public sealed class WeeklyTableTests
{
    [Fact]
    public async Task Solve_ScarcePart_LeadsWithTheSeasonProfitAndPutsAlertsAndHoldBacksAboveTheOffer()
    {
        string table = (await Outcome.OfAsync("solve", Repository.CasePath("weeks/comeback"))).Out;

        Assert.StartsWith("comeback: offer 2 of 2 products for a season profit of 2,556,800", table);
        Assert.Matches("(?s)already paid for, the profit is 2,856,800.*What needs you.*Hold City back until week 12.*Until week", table);
    }
}
