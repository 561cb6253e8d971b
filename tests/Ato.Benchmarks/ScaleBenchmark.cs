using System.Diagnostics;
using System.Text;

namespace Ato.Benchmarks;

/// <summary>More threads and more products.</summary>
internal static class ScaleBenchmark
{
    public static void RunThreads()
    {
        Measure.Header("Method", "Family", "One thread", "Two threads", "Ratio");
        foreach (var (method, family) in new[] { (Method.Exhaustive, Generated.Family("tight", 11)), (Method.Exact, Generated.Family("tight", 1_000, seed: 2)) })
        {
            double[] seconds = [.. Enumerable.Range(1, 2).Select(threads => Measure.Warm(() =>
                Measure.Require(Planner.Solve(family, new SolveOptions { Method = method, Threads = threads }).Status == PlanStatus.Optimal, "a proof")))];
            Measure.Row($"`{method.Name()}`", family.Name, Measure.Time(seconds[0]), Measure.Time(seconds[1]), $"{seconds[0] / seconds[1]:0.00}");
        }
    }

    /// <summary>Each is a whole <c>ato solve</c> on one thread, so the memory is the process's peak.</summary>
    public static async Task RunSizesAsync()
    {
        Measure.Header("Family", "Time limit", "Solve", "Whole command", "Peak memory", "Profit", "Gap");
        (string Kind, int Products, int Limit)[] runs =
        [
            ("tight", 50, 60),
            ("tight", 500, 60),
            .. Generated.Kinds.SelectMany(kind => new[] { (kind, 5_000, 1), (kind, 5_000, 60) }),
        ];
        foreach (var (kind, products, limit) in runs)
        {
            var (plan, seconds, _, peak) = await SolveInNewProcessAsync(Generated.Family(kind, products), limit);
            string gap = plan.Status == PlanStatus.Optimal ? "proven" : $"{(plan.UpperBound / plan.Profit) - 1:0.0000%}";
            Measure.Row(plan.Family, $"{limit} s", Measure.Time(plan.Stats.SolveSeconds), Measure.Time(seconds), $"{peak >> 20} MB", $"{plan.Profit:N0}", gap);
        }
    }

    public static async Task<ProcessRun> SolveInNewProcessAsync(Family family, int limit)
    {
        using var scratch = new Scratch();
        await File.WriteAllBytesAsync(scratch["family.json"], FamilyJsonWriter.Write(family));
        var clock = Stopwatch.StartNew();
        using var ato = new AtoProcess("solve", scratch["family.json"], "--threads", "1", "--time-limit", $"{limit}", "--format", "json");
        var exit = ato.ExitCodeAsync();
        long peak = 0;
        double processorSeconds = 0;
        while (await Task.WhenAny(exit, Task.Delay(20)) != exit)
        {
            peak = Math.Max(peak, ato.PeakMemory);
            processorSeconds = Math.Max(processorSeconds, ato.ProcessorSeconds);
        }

        Measure.Require(await exit == 0, $"a plan, not {ato.Error}");
        return new ProcessRun(Json.Read<Plan>(Encoding.UTF8.GetBytes(ato.Out)), clock.Elapsed.TotalSeconds, processorSeconds, peak);
    }
}
