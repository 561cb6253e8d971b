using Ato.Planning.Analyses;
using Ato.Planning.Seasons;
using Ato.Planning.Solvers;
using Ato.Planning.Solvers.Purchasing;
using Ato.Planning.Solvers.Running;
using Ato.Planning.Solvers.Weeks;

namespace Ato.Planning.Tests;

internal static class Solving
{
    public static Plan Solve(this Family family, Method method = Method.Exact, int threads = 1) =>
        Planner.Solve(family, new SolveOptions { Method = method, Threads = threads });

    /// <summary>Under a few purchasing limits, for at most so many boxes.</summary>
    public static Plan SolveBoxes(this Family family, long boxes)
    {
        var solver = new LimitedSolver(new Season(family));
        return Finishing.Write(solver, new SearchResult(solver.Run(new SearchTerms { MostWork = boxes }), Seconds: 0));
    }

    /// <summary>Plans week by week, even a family that would not be.</summary>
    public static Plan SolveWeekly(this Family family)
    {
        var solver = new WeeksSolver(family);
        return Finishing.Write(solver, new SearchResult(solver.Run(new SearchTerms { Stalling = solver.Stalling }), Seconds: 0));
    }

    /// <summary>Solves with the exact method, and leaves out the worths of the limits.</summary>
    public static Plan SolveWithoutWorths(this Family family, bool mayStall = true)
    {
        var solver = Solver.For(family, Method.Exact);
        var search = solver.Run(new SearchTerms { Stalling = mayStall ? solver.Stalling : null });
        return Finishing.Write(solver, new SearchResult(search, Seconds: 0));
    }

    public static SearchState Run(this Solver solver, SearchTerms? terms = null) =>
        solver.Run(solver.Start, terms ?? SearchTerms.None, Stint.Unbroken());

    public static double[] Times(this Plan plan) => [.. plan.Products.Select(p => p.SellUntil)];

    public static PlannedProduct Product(this Plan plan, string id) => plan.Products.Single(p => p.Id == id);

    public static PlannedComponent Component(this Plan plan, string id) => plan.Components.Single(c => c.Id == id);

    /// <summary>As a workflow would: every chunk is stored, solved by a new search for one slice, and merged in a random order.</summary>
    public static Plan SolveInChunks(this Family family, Method method, int chunks, long slice)
    {
        var random = new Random(chunks);
        var findings = Search.Create(family, method).Start();
        while (!findings.Rest.IsEmpty)
        {
            var known = Stored(findings);
            Findings[] parts = [.. known.Rest.Split(chunks).Select(chunk => Stored(Search.Create(family, method).Solve(chunk, known.Best, new Allowance { Work = slice })))];
            random.Shuffle(parts);
            findings = known.Merge(parts);
        }

        return Search.Create(family, method).Finish(findings, 0, chunks);
    }

    private static Findings Stored(Findings findings) => Json.Read<Findings>(Json.Write(findings));
}
