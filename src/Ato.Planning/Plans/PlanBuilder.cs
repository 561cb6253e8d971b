using Ato.Planning.Seasons;
using Ato.Planning.Solvers;
using Ato.Planning.Solvers.Orders;

namespace Ato.Planning.Plans;

/// <summary>Writes up a plan. All of its figures come from the evaluator, and only the bound is taken from the search.</summary>
internal static class PlanBuilder
{
    // A plan is proven when its bound is within this relative distance of its profit.
    private const double ProofGap = 1e-9;
    private const double ProofGapUnderLimits = 1e-6;

    /// <summary>Where costs cancel the revenue, a profit near 0 is known only to this part of the revenue and the holding cost.</summary>
    private const double RoundingOfTotals = 1e-13;

    /// <summary>Multipliers that price all sales away are found only to this part of the most that the season could take in.</summary>
    private const double RoundingOfMultipliers = 1e-11;

    /// <param name="allowance">Its terms and its stop tell why the search ended.</param>
    /// <exception cref="NoPlanException">The findings hold no plan.</exception>
    public static Plan Build(Solver solver, Findings findings, double solveSeconds, int chunks, Allowance allowance)
    {
        var solution = solver.Conclude(findings, allowance.Stop.IsCancellationRequested);
        var season = solver.Season;
        var family = season.Family;
        var record = IdleProducts.RecordWithout(season, solution.SellUntil);
        var account = record.Account;
        double? bound = solution.Bound is { } found ? Math.Max(found, account.Profit) : null;
        var status = StatusOf(season, account, bound);
        var packs = new PackRounding(season, record);
        var components = OrderList.Components(family, record, packs);
        var plan = new Plan
        {
            Family = family.Name,
            Method = solver.Method,
            Status = status,
            Ended = SearchEndings.Of(status, account.Profit, bound, findings, allowance),
            Profit = account.Profit,
            UpperBound = bound,
            Currency = family.Currency,
            TimeUnit = family.TimeUnit,
            TimeZero = family.TimeZero,
            QualitiesAreInferred = family.QualitiesAreInferred,
            CustomerModel = family.Logit is null ? null : LogitCustomers.ModelName,
            Totals = new PlanTotals(account.Revenue, account.Purchases, account.Holding, account.FixedCosts, account.Salvage),
            Products = Products(season, record, status),
            Components = components,
            Suppliers = OrderList.Suppliers(components),
            Phases = PhaseList.Of(season, record.Stretches),
            Paper = solver is PaperSolver paper ? PaperReport.Of(paper, findings.Best!.Rank) : null,
            Warnings = [],
            Stats = solver is OrderSolver
                ? new PlanStats(solveSeconds, chunks, Orders: findings.Work)
                : new PlanStats(solveSeconds, chunks, Nodes: findings.Work),
        };
        plan = plan with { PastRange = PastRanges.Of(season, plan, kept => kept.Account.Profit) };
        var warnings = PlanWarnings.Of(season, plan, solution.WhyUnfinished);
        return plan with { Warnings = [.. family.Warnings, .. warnings, .. PastRanges.Warnings(plan), .. packs.Warnings()] };
    }

    private static PlanStatus StatusOf(Season season, Account account, double? bound)
    {
        if (bound is null)
        {
            return PlanStatus.Paper;
        }

        double size = Math.Abs(account.Profit);
        double mostRevenue = season.Demand.Customers(0, season.Horizon) * season.Prices.Max();
        double tolerance = season.Family.HasPurchasingLimits
            ? Math.Max(ProofGapUnderLimits * size, RoundingOfMultipliers * mostRevenue)
            : Math.Max(ProofGap * size, RoundingOfTotals * (account.Revenue + account.Holding));
        return bound - account.Profit <= tolerance ? PlanStatus.Optimal : PlanStatus.Feasible;
    }

    private static PlannedProduct[] Products(Season season, SeasonRecord record, PlanStatus status)
    {
        var timeline = new Timeline(season, record);
        var offered = new OfferedReasons(timeline, status);
        var leftOut = new LeftOutReasons(timeline, status);
        var switchings = new Switchings(season, record.SellUntil, timeline.Stretches);
        var products = new PlannedProduct[season.Count];
        for (int position = 1; position <= season.Count; position++)
        {
            var product = season.Lineup[position];
            double sellUntil = record.SellUntil[position];
            var switching = switchings.Of(position);
            string reason = (sellUntil > 0 ? offered.For(position) : leftOut.For(position)) + Switchings.InWords(switching);
            products[season.Lineup.InputIndex(position)] = new PlannedProduct(
                product.Id, product.Quality, product.Price, timeline.FirstSale(position), sellUntil, record.Units[position], reason)
            {
                Segment = season.Family.Logit is null ? null : product.Segment,
                Switching = switching,
                Pauses = timeline.PausesOf(position) is { Length: > 0 } pauses ? pauses : null,
            };
        }

        return products;
    }
}
