using Ato.Planning.Seasons;

namespace Ato.Planning.Analyses.Explaining;

/// <summary>Explains a proven plan by planning variations of its family.</summary>
internal sealed class ExplanationBuilder(Family family, Plan plan, Replanner replanner)
{
    private readonly Season season = new(family);
    private readonly FamilyChanges changes = new(family);

    public Explanation Build()
    {
        // The order is that of usefulness, in case the time runs out.
        var gains = Gains();
        var tornado = new Tornado(family, plan);
        var replanned = tornado.Replanned(ChangeWith);
        var without = Without();
        var nearMisses = new NearMisses(season, plan, replanner).Find();
        return new Explanation(without, nearMisses, gains, tornado.Committed(replanned), replanner.IsComplete);
    }

    private List<PlanGain> Gains()
    {
        List<PlanGain> gains = [];
        if (family.Products.All(product => double.IsFinite(product.MaxDuration)))
        {
            Add("everything", SeasonRecord.OfSellOuts(season, season.Lineup.Column(product => product.MaxDuration)).Account.FeasibleProfit);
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
        foreach (var product in ByRevenue().Where(product => product.SellUntil > 0))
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

    private double? ChangeWith(IEnumerable<Change> own) => replanner.Solve(() => changes.Apply([.. own]))?.Profit - plan.Profit;
}
