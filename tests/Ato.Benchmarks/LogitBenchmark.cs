namespace Ato.Benchmarks;

/// <summary>Logit families of 5,000 products in 20 segments. Each is a whole <c>ato solve</c> on one thread.</summary>
internal static class LogitBenchmark
{
    private const int Products = 5_000;
    private const int Segments = 20;
    private const int TimeLimit = 30;

    public static async Task RunAsync()
    {
        Measure.Header("Kind", "Loyalty", "Proven", "Widest gap", "Solve", "Processor time", "Peak memory");

        // A high loyalty may take the whole time limit, so it gets one seed.
        (string Kind, double Loyalty, int Seeds)[] rows =
        [
            .. GeneratedLogit.Kinds.Select(kind => (kind, 0.5, 3)),
            .. GeneratedLogit.Kinds.Select(kind => (kind, 0.8, 1)),
            ("scattered", 0.95, 1),
        ];
        foreach (var (kind, loyalty, seeds) in rows)
        {
            List<ProcessRun> runs = [];
            for (int seed = 1; seed <= seeds; seed++)
            {
                var family = GeneratedLogit.Family(kind, Products, Segments, loyalty, seed);
                runs.Add(await ScaleBenchmark.SolveInNewProcessAsync(family, TimeLimit));
            }

            int proven = runs.Count(run => run.Plan.Status == PlanStatus.Optimal);
            Measure.Row(
                kind,
                loyalty,
                $"{proven} of {seeds}",
                proven == seeds ? "none" : $"{runs.Max(run => (run.Plan.UpperBound / run.Plan.Profit) - 1):0.0000%}",
                Measure.Time(runs.Max(run => run.Plan.Stats.SolveSeconds)),
                Measure.Time(runs.Max(run => run.ProcessorSeconds)),
                $"{runs.Max(run => run.Peak) >> 20} MB");
        }
    }
}
