namespace Ato.Workflows.Tests;

public class SearchMemoryTests
{
    private static readonly Family Largest = Repository.Case("planner/laptops").With(family => family with
    {
        Products = [.. Enumerable.Range(0, Limits.Products).Select(k => family.Products[0] with { Id = $"P{k}" })],
    });

    [Fact]
    public async Task TwoOfTheLargest_InTwoGigabytes_TakeTurnsAndHoldUpNoSmallOne()
    {
        var memory = new SearchMemory(new WorkflowSettings());
        var first = await memory.ShareAsync(Run("a", Largest), CancellationToken.None);

        var second = memory.BorrowAsync(Run("b", Largest), CancellationToken.None);

        Assert.False(second.IsCompleted);
        Assert.True(memory.ShareAsync(Run("c", Repository.Case("planner/laptops")), CancellationToken.None).IsCompleted);
        first.Dispose();
        await second.WaitAsync(Wait.Patience);
    }

    [Fact]
    public async Task TwoOfTheLargest_WithLogitCustomers_FitTogether()
    {
        var logit = Repository.Case("logit/five").With(family => family with
        {
            Products = [.. Enumerable.Range(0, Limits.Products).Select(k => family.Products[0] with { Id = $"P{k}", Share = 1e-4 })],
        });
        var memory = new SearchMemory(new WorkflowSettings());

        using var first = await memory.ShareAsync(Run("a", logit), CancellationToken.None);

        Assert.True(memory.BorrowAsync(Run("b", logit), CancellationToken.None).IsCompleted);
    }

    [Theory]
    [InlineData(2_048, false)]
    [InlineData(4_096, true)]
    public async Task IdleSearch_WhenAnotherLargeOneComes_IsKeptOnlyIfBothFit(double megabytes, bool isKept)
    {
        var memory = new SearchMemory(new WorkflowSettings { MemoryMegabytes = megabytes });

        var before = await UseAsync("a");
        Assert.Same(before, await UseAsync("a"));
        await UseAsync("b");

        Assert.Equal(isKept, ReferenceEquals(before, await UseAsync("a")));

        async Task<object> UseAsync(string id)
        {
            using var room = await memory.ShareAsync(Run(id, Largest), CancellationToken.None);
            return room.Solver;
        }
    }

    private static RunInput Run(string id, Family family) =>
        new(new RunRequest { Id = id, Kind = RunKind.Plan, CreatedAt = default, Fingerprint = "" }, family);
}
