using Ato.Planning.Plans;
using Ato.Planning.Seasons;

namespace Ato.Planning.Analyses.Risks;

/// <summary>Plays a written plan with smooth arrivals, with its orders and withdrawal times held as they are.</summary>
internal static class CommittedPlan
{
    private const int Levels = 200;

    /// <summary>These are enough for a mean. A large family's percentiles make do with them too, since its seasons are slow.</summary>
    private const int FewLevels = 40;

    private const int LargeFamily = 500;

    /// <summary>Returns the profit at each of some equally likely levels of demand.</summary>
    /// <param name="family">The plan's family, or a variation of it with the same products and components.</param>
    public static double[] Profits(Family family, Plan plan, double demandCv, int levels = Levels)
    {
        var arrivals = plan.Components.SelectMany(PlanGuard.OrdersOf).Select(order => order.At);
        var season = new Season(family, Following.FixedOrders, arrivals);
        var orders = Of(season, season.Lineup.ToPositions([.. plan.Products.Select(product => product.SellUntil)]), plan.Components);
        return Profits(season, orders, demandCv, season.Count > LargeFamily ? FewLevels : levels);
    }

    public static double[] Profits(Season season, Commitment orders, double demandCv, int levels = Levels)
    {
        var evaluator = new CommitmentEvaluator(season);
        evaluator.Load(orders);
        return Array.ConvertAll(DemandLevels.Spread(demandCv, levels), level => evaluator.ProfitAt(level));
    }

    /// <summary>Returns the mean profit at the family's own demandCv.</summary>
    public static double MeanProfit(Family family, Plan plan) => Profits(family, plan, family.DemandCv, FewLevels).Average();

    public static double MeanProfit(Season season, Commitment orders) =>
        Profits(season, orders, season.Family.DemandCv, FewLevels).Average();

    public static Commitment Of(Season season, double[] sellUntil, IReadOnlyList<PlannedComponent> lines) =>
        new(sellUntil, [.. lines.Select(line => ByPeriod(season.Calendar, PlanGuard.OrdersOf(line)))], [.. lines.Select(PlanGuard.KeptOf)]);

    /// <summary>The orders must arrive as periods begin. One that is due after the season counts in the last period.</summary>
    public static double[] ByPeriod(Calendar calendar, IEnumerable<Arrival> orders)
    {
        double[] deliveries = new double[calendar.Count];
        foreach (var (at, quantity) in orders)
        {
            deliveries[Math.Min(calendar.PeriodOpenedAt(at), calendar.Count - 1)] += quantity;
        }

        return deliveries;
    }
}
