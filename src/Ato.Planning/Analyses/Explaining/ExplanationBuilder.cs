using Ato.Planning.Seasons;
using Ato.Planning.Solvers.Weeks;

namespace Ato.Planning.Analyses.Explaining;

/// <summary>Explains a plan by planning variations of its family.</summary>
internal sealed class ExplanationBuilder(Family family, Plan plan, Replanner replanner)
{
    // Each product's worth takes a search of its own. So a large family gets the worths of its largest products only: this figure over
    // its number of products, and at least so many. A family of 63 products gets them all.
    private const int WorkOfWorths = 4_000;
    private const int FewestWorths = 10;

    private readonly Season season = new(family);
    private readonly FamilyChanges changes = new(family);
    private double? baseProfit;

    public Explanation Build()
    {
        // Week by week the variations are planned roughly, so they are compared with a rough plan of the family itself.
        baseProfit = WeeksSolver.Takes(family) ? replanner.Solve(() => family)?.Profit : plan.Profit;

        // The order is that of usefulness, in case the time runs out.
        var gains = Gains();
        var tornado = new Tornado(family, plan);
        var replanned = tornado.Replanned(ChangeWith);
        var without = Without();
        var nearMisses = baseProfit is { } profit ? new NearMisses(season, plan, profit, replanner).Find() : [];
        return new Explanation(without, nearMisses, gains, tornado.Committed(replanned, replanner.Deadline), replanner.IsComplete);
    }

    private List<PlanGain> Gains()
    {
        List<PlanGain> gains = [];
        if (family.Products.All(product => double.IsFinite(product.MaxDuration)))
        {
            double[] untilTheEnd = season.Lineup.Column(product => product.MaxDuration);
            Add("everything", SeasonRecord.OfSellOuts(season, untilTheEnd).Account.FeasibleProfit);
        }

        Add("paper", replanner.Solve(() => family, Method.Paper)?.Profit);
        return gains;

        void Add(string over, double? otherProfit)
        {
            if (otherProfit is { } profit)
            {
                gains.Add(new PlanGain(over, profit, plan.Profit - profit));
            }
        }
    }

    private List<ProductWorth> Without()
    {
        List<ProductWorth> worths = [];
        int most = Math.Max(FewestWorths, WorkOfWorths / family.Products.Count);
        foreach (var product in ByRevenue().Where(product => product.SellUntil > 0).Take(most))
        {
            if (ChangeWith([new("minDuration", product.Id, Value: 0), new("maxDuration", product.Id, Value: 0)]) is { } change)
            {
                // Subtracting from 0 keeps a change of 0 from becoming −0.
                worths.Add(new ProductWorth(product.Id, 0 - change));
            }
        }

        return [.. worths.OrderByDescending(worth => worth.ProfitLost)];
    }

    private IEnumerable<PlannedProduct> ByRevenue() => plan.Products.OrderByDescending(product => product.Units * product.Price);

    private double? ChangeWith(IEnumerable<Change> own) => replanner.Solve(() => changes.Apply([.. own]))?.Profit - baseProfit;
}
