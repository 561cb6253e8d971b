namespace Ato.Benchmarks;

/// <summary>Mid-season families, with stock of every product, each stopped at a time limit.</summary>
internal static class StockBenchmark
{
    public static void Run()
    {
        (int Products, int Seconds)[] sizes = [(20, 5), (50, 5), (200, 10), (1_000, 30)];
        Measure.Header(["Kind", .. sizes.Select(size => $"{size.Products:N0} products, {size.Seconds} s")]);
        foreach (var (kind, canBuy) in Generated.Kinds.Select(kind => (kind, true)).Append(("ladder", false)))
        {
            Measure.Row([canBuy ? kind : $"{kind}, nothing can be bought", .. sizes.Select(size => Gap(Generated.Family(kind, size.Products).WithStock(canBuy), size.Seconds))]);
        }
    }

    private static string Gap(Family family, int seconds)
    {
        var plan = Planner.Solve(family, new SolveOptions { TimeLimit = TimeSpan.FromSeconds(seconds) });
        return plan.Status == PlanStatus.Optimal ? "proven" : $"{(plan.UpperBound / plan.Profit) - 1:0.00%}";
    }
}
