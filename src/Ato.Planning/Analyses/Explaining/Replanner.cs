using Ato.Planning.Demand;
using Ato.Planning.Plans;
using Ato.Planning.Seasons;
using Ato.Planning.Solvers;
using Ato.Planning.Solvers.Running;
using Ato.Planning.Solvers.Weeks;

namespace Ato.Planning.Analyses.Explaining;

/// <summary>The proven best plan of a variation, as far as an explanation needs it.</summary>
/// <param name="Units">The sales of the product that was asked about, if any was.</param>
internal sealed record Replanned(double Profit, double Units);

/// <summary>
/// Plans many variations within one time limit. It keeps a log of its answers, so an explanation that is resumed from
/// a checkpoint can simply start over: it asks the same questions in the same order, and the log answers them.
/// </summary>
internal sealed class Replanner : IDisposable
{
    /// <summary>One hard variation must not take the time of all the rest, so each gets this part of what is left.</summary>
    private const double ShareOfTimeLeft = 0.25;

    private readonly int threads;
    private readonly TimedPart part;
    private readonly Saved<ReplanningLog> log;
    private int asked;

    public Replanner(TimeSpan timeLimit, int threads, Stint whole)
    {
        this.threads = threads;
        part = whole.Within(timeLimit);
        log = part.Stint.Keep(() => new ReplanningLog([]));
    }

    /// <summary>Whether every variation so far was solved to the end.</summary>
    public bool IsComplete => !log.Value.HasGaps;

    public Deadline Deadline => part.Stint.Deadline;

    /// <summary>Returns null when the variation has no plan, or none that is proven in the time.</summary>
    /// <param name="product">The input index of the product whose sales are wanted.</param>
    public Replanned? Solve(Func<Family> family, Method method = Method.Exact, int? product = null)
    {
        var answers = log.Value.Answers;
        if (asked == answers.Count)
        {
            log.Value.TimeLimit ??= part.Stint.Deadline.Left * ShareOfTimeLeft;
            answers.Add(TryPlan(family, method, product, log.Value.TimeLimit.Value));
            log.Value.TimeLimit = null;
            if (!part.Stint.IsOver)
            {
                part.Stint.StepDone();
            }
        }

        return answers[asked++];
    }

    public void Dispose()
    {
        log.Dispose();
        part.Dispose();
    }

    private Replanned? TryPlan(Func<Family> family, Method method, int? product, TimeSpan timeLimit)
    {
        try
        {
            var found = part.Stint.IsOver ? null : Plan(SolverFor(family(), method), product, timeLimit);
            log.Value.HasGaps |= found is null;
            return found;
        }
        catch (Exception refusal) when (refusal is InvalidInputException or NoPlanException)
        {
            return null;
        }
    }

    private static Solver SolverFor(Family family, Method method) =>
        method == Method.Exact && WeeksSolver.Takes(family) ? new WeeksSolver(family, isRough: true) : Solver.For(family, method);

    /// <summary>
    /// Only plans that are proven, or complete week by week, are compared. So a variation takes no gap and does not stall.
    /// </summary>
    private Replanned? Plan(Solver solver, int? product, TimeSpan timeLimit)
    {
        using var own = part.Stint.Within(timeLimit);
        var state = solver.Run(solver.Start, new SearchTerms { Threads = threads }, own.Stint);
        var solution = solver.Conclude(new SearchResult(state, Seconds: 0));
        var player = new Player(solver.Season);
        var played = player.Play(new FixedPlan(solution.Decisions), SeasonDraw.Forecast);
        var account = player.Ledger.Settle(played);
        double units = product is { } index ? solver.Season.Lineup.ToInputOrder(played.Sales.Units)[index] : 0;
        bool isUnproven = solver is WeeksSolver
            ? !state.IsComplete
            : Verdict.StatusOf(solver.Season, account, solution.Bound) == PlanStatus.Feasible;
        return isUnproven ? null : new Replanned(account.Profit, units);
    }

    private sealed record ReplanningLog(List<Replanned?> Answers)
    {
        public bool HasGaps { get; set; }

        /// <summary>The time limit of the variation in hand.</summary>
        public TimeSpan? TimeLimit { get; set; }
    }
}
