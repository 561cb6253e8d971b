namespace Ato.Benchmarks;

/// <summary>Mid-season families, with stock of every product. Each has the default options, so its search ends when it stalls.</summary>
internal static class StockBenchmark
{
    public static void Run()
    {
        int[] sizes = [20, 50, 200, 1_000];
        Measure.Header(["Kind", .. sizes.Select(size => $"{size:N0} products")]);
        foreach (var (kind, canBuy) in Generated.Kinds.Select(kind => (kind, true)).Append(("ladder", false)))
        {
            var outcomes = sizes.Select(size => Outcome(Generated.Family(kind, size).WithStock(canBuy)));
            Measure.Row([canBuy ? kind : $"{kind}, nothing can be bought", .. outcomes]);
        }
    }

    /// <summary>What ending at a stall gives up, against a search of 600 s. Each core takes one family at a time.</summary>
    public static void RunPatience()
    {
        var patient = new SolveOptions { TimeLimit = TimeSpan.FromSeconds(600) };
        Measure.Header("Kind", "Profit at the stall", "Profit after 600 s", "Given up", "Gap after 600 s");
        Generated.Kinds.AsParallel().ForAll(kind =>
        {
            var family = Generated.Family(kind, 200).WithStock(canBuy: true);
            double stalled = Planner.Solve(family).Profit;
            var plan = Planner.Solve(family, patient);
            Measure.Row(
                kind,
                $"{stalled:N0}",
                $"{plan.Profit:N0}",
                $"{1 - (stalled / plan.Profit):0.000%}",
                $"{(plan.UpperBound / plan.Profit) - 1:0.00%}");
        });
    }

    private static string Outcome(Family family)
    {
        var plan = Planner.Solve(family);
        string gap = plan.Status == PlanStatus.Optimal ? "proven" : $"{(plan.UpperBound / plan.Profit) - 1:0.00%}";
        return $"{gap} in {Measure.Time(plan.Stats.SolveSeconds)}";
    }
}
