using Google.OrTools.LinearSolver;

namespace Ato.Benchmarks;

/// <summary><c>exact</c> against <see cref="TimeGridModel"/> in each of OR-Tools' back ends. Building the model is not timed.</summary>
internal static class MipBenchmark
{
    private const int Seconds = 60;

    /// <summary>In days. It keeps the model small, at a cost in profit of under a percent.</summary>
    private const double Period = 3;

    private static readonly string[] BackEnds = ["HIGHS", "SCIP", "CBC"];

    public static void Run()
    {
        Measure.Header(["Family", "`exact`", "Its profit", .. BackEnds, "Best one's profit", "Below ours", "Its own gap", "Ratio"]);
        foreach (string name in new[] { "bench/ladder-25", "bench/tight-25", "bench/tight-50" })
        {
            var family = Repository.Case(name);
            var (seconds, plan) = ExactBenchmark.Prove(family);
            var runs = BackEnds.Select(backEnd => Solve(family, backEnd)).ToList();
            var best = runs.MinBy(run => (!run.Finished, run.Finished ? run.Seconds : -run.Profit))!;
            Measure.Require(best.Profit <= plan.Profit * (1 + 1e-9), "no plan above the proven one");
            Measure.Row(
            [
                family.Name, Measure.Time(seconds), $"{plan.Profit:#,0}", .. runs.Select(run => (run.Finished ? "" : "over ") + Measure.Time(run.Seconds)),
                $"{best.Profit:#,0}", $"{1 - (best.Profit / plan.Profit):0.000%}", $"{best.Gap:0.000%}", $"{(best.Finished ? "" : "over ")}{best.Seconds / seconds:#,0}",
            ]);
        }
    }

    private static Outcome Solve(Family family, string backEnd)
    {
        using var solver = Solver.CreateSolver(backEnd);
        var model = new TimeGridModel(family, solver, Period);
        solver.SuppressOutput();
        solver.SetTimeLimit(1_000 * Seconds);
        var status = Solver.ResultStatus.NOT_SOLVED;
        double seconds = Measure.Once(() => status = solver.Solve());
        if (status is not (Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE))
        {
            return new Outcome(false, seconds, 0, 1);
        }

        Measure.Require(Math.Abs(model.Profit - solver.Objective().Value()) <= 1e-5 * model.Profit, "the model's objective to be its plan's true profit");
        return new Outcome(status == Solver.ResultStatus.OPTIMAL, seconds, model.Profit, Math.Max(0, (solver.Objective().BestBound() / model.Profit) - 1));
    }

    private sealed record Outcome(bool Finished, double Seconds, double Profit, double Gap);
}
