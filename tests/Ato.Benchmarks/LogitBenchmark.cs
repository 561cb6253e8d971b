namespace Ato.Benchmarks;

/// <summary>Logit families in 20 segments. Each is a whole <c>ato solve</c> on one thread, so the memory is the process's peak.</summary>
internal static class LogitBenchmark
{
    private const int Seeds = 3;
    private const int TimeLimit = 30;

    public static async Task RunAsync()
    {
        Measure.Header("Kind", "Products", "Loyalty", "Proven", "Solve, median", "Solve, slowest", "Whole command, slowest", "Peak memory");
        (string Kind, int Products, double Loyalty)[] runs =
            [("scattered", 500, 0.5), .. GeneratedLogit.Kinds.Select(kind => (kind, 5_000, 0.5)), ("scattered", 5_000, 0.8)];
        foreach (var (kind, products, loyalty) in runs)
        {
            List<(Plan Plan, double Seconds, long Peak)> solved = [];
            for (int seed = 1; seed <= Seeds; seed++)
            {
                solved.Add(await ScaleBenchmark.SolveInNewProcessAsync(GeneratedLogit.Family(kind, products, 20, loyalty, seed), TimeLimit));
            }

            Measure.Row(
                kind,
                $"{products:N0}",
                loyalty,
                $"{solved.Count(run => run.Plan.Status == PlanStatus.Optimal)} of {Seeds}",
                Measure.Time(Measure.Median(solved.Select(run => run.Plan.Stats.SolveSeconds))),
                Measure.Time(solved.Max(run => run.Plan.Stats.SolveSeconds)),
                Measure.Time(solved.Max(run => run.Seconds)),
                $"{solved.Max(run => run.Peak) >> 20} MB");
        }
    }
}
