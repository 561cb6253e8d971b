using Ato.Planning.Solvers;
using Ato.Planning.Solvers.Running;
using Ato.Planning.Solvers.Uncertain;

namespace Ato.Benchmarks;

/// <summary>Plans for uncertain demand on one thread, against what ten times as many trials find.</summary>
internal static class RiskBenchmark
{
    private const int LongerEffort = 10;

    public static void Run()
    {
        Measure.Header("Family", "Whole plan", "Mean profit", "Plan for known demand", "Ten times the trials add");
        Family[] families =
        [
            Repository.Case("risk/laptops"),
            Repository.Case("risk/laptops-budget"),
            Repository.Case("calendar/monthly").With(Uncertain),
            Repository.Case("calendar/mid-season").With(Uncertain),
            .. Generated.Kinds.Select(kind => Generated.Family(kind, 200).With(Uncertain)),
        ];
        foreach (var family in families)
        {
            Plan? plan = null;
            double seconds = Measure.Once(() => plan = Planner.Solve(family));
            double gain = (Objective(family, LongerEffort) / Objective(family, effort: 1)) - 1;
            Measure.Row(family.Name, Measure.Time(seconds), $"{plan!.Profit:#,0}", $"{plan.Risk!.KnownDemandPlan.Mean:#,0}", $"{gain:0.00%}");
        }
    }

    private static FamilyDraft Uncertain(FamilyDraft draft) => draft with { DemandCv = 0.2, SeasonLength = 90 };

    private static double Objective(Family family, double effort)
    {
        var solver = new UncertainSolver(family, effort);
        return solver.Run(solver.Start, new SearchTerms { Threads = Environment.ProcessorCount }, Stint.Unbroken()).Best!.Profit;
    }
}
