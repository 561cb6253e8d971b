namespace Ato.Cli.Tests;

public sealed class LogitTableTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Solve_Logit_ShowsSegmentsAndComparesWithLastSeasonsRange()
    {
        // The full range earns 100 * 50 - 400 * 10. Without B, A wins a sixth of the 1,000 customers.
        await File.WriteAllTextAsync(scratch["pair.json"], """
            {"demand": 100, "seasonLength": 10, "customers": {"model": "logit", "loyalty": 0},
             "products": [{"id": "A", "price": 100, "cost": 50, "holding": 0, "share": 0.1, "segment": "town"},
                          {"id": "B", "price": 100, "cost": 110, "holding": 0, "share": 0.4, "segment": "trail"}]}
            """);

        string text = (await Outcome.OfAsync("solve", scratch["pair.json"], "--explain")).Out;

        Assert.Matches(@"B +│ trail", text);
        Assert.Contains("Keeping last season's range would earn 1,000.", text);
        Assert.Contains("loses about 333 of the 500 customers", text);
        Assert.Contains("Loyalty moves by 0.1", text);
        Assert.Contains("no priceElasticity", text);
        Assert.DoesNotMatch("(?i)qualit", text);
    }
}
