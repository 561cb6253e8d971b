namespace Ato.Benchmarks;

/// <summary>Plans that are made week by week: the known cases, and then copies of the largest side by side.</summary>
internal static class WeeksBenchmark
{
    public static void Run()
    {
        Measure.Header("Family", "Profit", "Below the known plan", "Gap", "Time");
        foreach (var (name, expected) in Repository.Expected.Where(entry => entry.Key.StartsWith("weeks/", StringComparison.Ordinal)))
        {
            Report(name, Repository.Case(name), (double)expected!["weekByWeek"]!);
        }

        Report("ten of shortage-50, for 52 weeks", Copies(Repository.Case("weeks/shortage-50"), 10), known: null);
    }

    private static void Report(string name, Family family, double? known)
    {
        Plan? plan = null;
        double seconds = Measure.Once(() => plan = Planner.Solve(family, new SolveOptions { Threads = 1 }));
        Measure.Row(
            name, $"{plan!.Profit:N0}", $"{1 - (plan.Profit / known):0.000%}", $"{(plan.UpperBound / plan.Profit) - 1:0.000%}", Measure.Time(seconds));
    }

    /// <summary>Each copy has parts and segments of its own and slightly other prices. They share one market.</summary>
    private static Family Copies(Family family, int count) => family.With(draft => draft with
    {
        SeasonLength = 52,
        Demand = count * draft.Demand,
        Components = [.. Enumerable.Range(0, count).SelectMany(copy => draft.Components.Select(part => part with { Id = $"{part.Id}.{copy}" }))],
        Products = [.. Enumerable.Range(0, count).SelectMany(copy => draft.Products.Select(product => product with
        {
            Id = $"{product.Id}.{copy}",
            Segment = $"{product.Segment}.{copy}",
            Share = product.Share / count,
            Price = product.Price * (1 + (0.01 * copy)),
            Parts = [.. product.Parts.Select(part => part with { Component = $"{part.Component}.{copy}" })],
        }))],
    });
}
