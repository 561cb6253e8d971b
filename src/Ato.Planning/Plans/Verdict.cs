using Ato.Planning.Seasons;
using Ato.Planning.Solvers;
using Ato.Planning.Solvers.Orders;

namespace Ato.Planning.Plans;

/// <summary>What a search has shown about its plan.</summary>
/// <param name="Bound">No plan earns more. It is null for a method that proves nothing.</param>
internal sealed record Verdict(Method Method, PlanStatus Status, double? Bound, SearchEnding Ended, PlanStats Stats)
{
    // A plan is proven when its bound is within this relative distance of its profit.
    private const double ProofGap = 1e-9;
    private const double ProofGapUnderLimits = 1e-6;

    /// <summary>Where costs cancel the revenue, a profit near 0 is known only to this part of the revenue and the holding cost.</summary>
    private const double RoundingOfTotals = 1e-13;

    /// <summary>Multipliers that price all sales away are found only to this part of the most that the season could take in.</summary>
    private const double RoundingOfMultipliers = 1e-11;

    /// <summary>The ledger's profit may differ from the search's by this much, relatively.</summary>
    private const double RoundingOfProfit = 1e-9;

    /// <summary>Returns the verdict on a search for known demand.</summary>
    public static Verdict Of(Solver solver, SearchResult search, Solution solution, Account account)
    {
        double profit = account.Profit;
        double? bound = solution.Bound is { } found ? Math.Max(found, profit) : null;
        var status = StatusOf(solver.Season, account, bound);
        bool isWithinGap = search.Gap > 0 && bound - profit <= (search.Gap + RoundingOfProfit) * Math.Abs(profit);
        var ended = status == PlanStatus.Optimal ? SearchEnding.Proven : isWithinGap ? SearchEnding.Gap : EndingOf(search);
        return new Verdict(solver.Method, status, bound, ended, StatsOf(solver, search));
    }

    /// <summary>Returns the verdict on a search that does not close in on its bound, and so proves nothing.</summary>
    public static Verdict Unproven(Solver solver, SearchResult search, Solution solution, Account account) => new(
        solver.Method,
        PlanStatus.Feasible,
        Math.Max(solution.Bound ?? account.Profit, account.Profit),
        EndingOf(search),
        StatsOf(solver, search));

    public static PlanStatus StatusOf(Season season, Account account, double? bound)
    {
        if (bound is null)
        {
            return PlanStatus.Paper;
        }

        double size = Math.Abs(account.Profit);
        double mostRevenue = season.Demand.Customers(0, season.Horizon) * season.Prices.Max();
        double tolerance = season.Family.HasPurchasingLimits || season.Family.IsPlannedWeekByWeek
            ? Math.Max(ProofGapUnderLimits * size, RoundingOfMultipliers * mostRevenue)
            : Math.Max(ProofGap * size, RoundingOfTotals * (account.Revenue + account.Holding));
        return bound - account.Profit <= tolerance ? PlanStatus.Optimal : PlanStatus.Feasible;
    }

    public static SearchEnding CutShort(bool wasStopped) => wasStopped ? SearchEnding.Stopped : SearchEnding.TimeLimit;

    private static SearchEnding EndingOf(SearchResult search) => search.State switch
    {
        { IsComplete: true } => SearchEnding.Finished,
        { HasStalled: true } => SearchEnding.Stalled,
        _ => CutShort(search.WasStopped),
    };

    private static PlanStats StatsOf(Solver solver, SearchResult search) => solver is OrderSolver
        ? new PlanStats(search.Seconds, search.Chunks, Orders: search.State.Work)
        : new PlanStats(search.Seconds, search.Chunks, Nodes: search.State.Work);
}
