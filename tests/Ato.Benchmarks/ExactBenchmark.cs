using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Ato.Benchmarks;

/// <summary><c>exact</c>, warm and on one thread, from a valid family to a whole plan.</summary>
internal static class ExactBenchmark
{
    private const int RivalSeconds = 150;

    public static void Run(string? baseline)
    {
        Measure.Header("Family", "Nodes", "`exact`", "Baseline", "Ratio");
        List<double> ratios = [];
        foreach (var (name, expected) in Repository.Expected.Where(entry => entry.Key.StartsWith("bench/", StringComparison.Ordinal)))
        {
            var family = Repository.Case(name);
            var (seconds, plan) = Prove(family);
            Measure.Require(plan.Profit >= (double)(expected!["optimum"] ?? expected["atLeast"])! * (1 - 1e-8), $"the optimum of {name}");
            var rival = baseline is null ? null : Rival(baseline, name);
            double? theirs = (double?)rival?["solveSeconds"];
            string unfinished = (double?)rival?["upperBound"] > (double?)rival?["profit"] * (1 + 2e-9) ? "over " : "";
            Measure.Row(family.Name, plan.Stats.Nodes, Measure.Time(seconds), theirs is null ? "" : unfinished + Measure.Time(theirs.Value), theirs is null ? "" : $"{unfinished}{theirs / seconds:#,0.#}");
            if (family.Products.Count >= 200 && theirs is not null)
            {
                ratios.Add(theirs.Value / seconds);
            }
        }

        if (ratios.Count > 0)
        {
            Console.WriteLine($"\nGeometric mean from 200 products up: {Math.Exp(ratios.Average(Math.Log)):0.0} times.");
        }
    }

    /// <summary>Other families than the stored ones: the median and the worst of five seeds.</summary>
    public static void RunGenerated()
    {
        int[] sizes = [50, 200, 500];
        Measure.Header(["Kind", .. sizes.Select(size => $"{size:#,0} products")]);
        foreach (string kind in Generated.Kinds)
        {
            Measure.Row([kind, .. sizes.Select(size =>
            {
                var runs = Enumerable.Range(1, 5).Select(seed => Prove(Generated.Family(kind, size, seed), once: size > 200)).ToList();
                return $"{Measure.Time(Measure.Median(runs.Select(run => run.Seconds)))}, at worst {Measure.Time(runs.Max(run => run.Seconds))} and {runs.Max(run => run.Plan.Stats.Nodes)} nodes";
            })]);
        }
    }

    public static (double Seconds, Plan Plan) Prove(Family family, bool once = false)
    {
        Plan? plan = null;
        double seconds = once ? Measure.Once(() => plan = Planner.Solve(family)) : Measure.Warm(() => plan = Planner.Solve(family));
        Measure.Require(plan!.Status == PlanStatus.Optimal, $"a proof for {family.Name}");
        return (seconds, plan);
    }

    /// <summary>The best of three runs when they are short, by its own clock, which leaves out its start and its reading.</summary>
    private static JsonNode Rival(string command, string name)
    {
        var first = Once();
        return (double)first["solveSeconds"]! > 2 ? first : new[] { first, Once(), Once() }.MinBy(run => (double)run["solveSeconds"]!)!;

        JsonNode Once()
        {
            using var process = Process.Start(new ProcessStartInfo(command, [Repository.CasePath(name), $"{RivalSeconds}"]) { RedirectStandardOutput = true })!;
            return JsonNode.Parse(process.StandardOutput.ReadToEnd())!;
        }
    }
}
