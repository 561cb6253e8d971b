using Ato.Planning.Analyses.Risks;
using Ato.Planning.Analyses.Worths;
using Ato.Planning.Plans;
using Ato.Planning.Seasons;
using Ato.Planning.Solvers;
using Ato.Planning.Solvers.Orders;
using Ato.Planning.Solvers.Purchasing;
using Ato.Planning.Solvers.Running;
using Ato.Planning.Solvers.Uncertain;
using Ato.Planning.Solvers.Weeks;

namespace Ato.Planning.Analyses;

/// <summary>Turns a search that has ended into its plan: it plays the solver's decisions, writes them up, and values the limits.</summary>
internal static class Finishing
{
    /// <exception cref="NoPlanException">The search has found no plan.</exception>
    public static Plan Finish(Solver solver, SearchResult search, Stint stint)
    {
        if (solver is UncertainSolver uncertain)
        {
            return new RiskPlanBuilder(uncertain, search, stint).Build();
        }

        var plan = Write(solver, search);
        return solver is LimitedSolver limited ? plan with { Limits = new LimitWorths(limited, plan).Find(search, stint) } : plan;
    }

    /// <summary>Writes up a search for known demand, with no worths of its limits.</summary>
    public static Plan Write(Solver solver, SearchResult search)
    {
        var solution = solver.Conclude(search);
        var record = SeasonRecord.AtForecast(solver.Season, solution.Decisions) with { Prices = solution.Prices };
        var verdict = Verdict.Of(solver, search, solution, record.Account);
        var wording = new KnownDemandWording(record, verdict.Status, isWeekly: solver is WeeksSolver, solution.WhyUnfinished);
        var plan = PlanWriter.Write(record, verdict, wording);
        return solver is PaperSolver paper ? plan with { Paper = PaperReport.Of(paper, search.State.Best!.Rank) } : plan;
    }
}
