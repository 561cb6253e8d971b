namespace Ato.Benchmarks;

/// <summary>Mid-season families, with stock of every product. Each has the default options.</summary>
internal static class StockBenchmark
{
    public static void Run()
    {
        int[] sizes = [20, 50, 200];
        Measure.Header(["Kind", .. sizes.Select(size => $"{size:N0} products")]);
        foreach (var (kind, canBuy) in Generated.Kinds.Select(kind => (kind, true)).Append(("ladder", false)))
        {
            var outcomes = sizes.Select(size => Outcome(Generated.Family(kind, size).WithStock(canBuy)));
            Measure.Row([canBuy ? kind : $"{kind}, nothing can be bought", .. outcomes]);
        }
    }

    private static string Outcome(Family family)
    {
        var plan = Planner.Solve(family);
        string gap = plan.Status == PlanStatus.Optimal ? "proven" : $"{(plan.UpperBound / plan.Profit) - 1:0.00%}";
        return $"{gap} in {Measure.Time(plan.Stats.SolveSeconds)}";
    }
}
