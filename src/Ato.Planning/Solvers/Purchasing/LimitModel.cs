using Ato.Planning.Seasons;
using Ato.Planning.Supply;

namespace Ato.Planning.Solvers.Purchasing;

/// <summary>
/// A family's purchasing limits as a linear model over resources. All stock and purchases are counted as if sold off at their salvage,
/// so using a limited part costs its salvage, and buying one costs the difference. Only the limits then link selling to buying.
/// </summary>
/// <remarks>
/// Each limited component is the resource with its own index. For a <see cref="Pipeline"/> that resource is only the new deliveries,
/// and its stock and each date's open orders are further resources, its lots. <see cref="Sourcing"/> chooses among them.
/// </remarks>
internal sealed class LimitModel
{
    private readonly int[] componentsOfLots;

    public LimitModel(Season season, Thresholds thresholds)
    {
        Season = season;
        Thresholds = thresholds;
        var bills = season.Bills;
        List<PurchaseTerms> resources = [.. bills.Terms];
        Lots = Array.ConvertAll(bills.Pipelines, pipeline => SplitIntoLots(pipeline, resources));
        Terms = [.. resources];
        componentsOfLots = [.. bills.Pipelines.SelectMany((pipeline, k) => Lots[k].Select(_ => pipeline.Component))];
        NetMargins = [.. bills.LimitedParts.Select((parts, position) =>
            season.Prices[position] - bills.PlainCosts[position] - parts.Sum(part => part.Count * Terms[part.Component].Salvage))];
        StockValue = bills.UnusedStockValue + bills.Terms.Sum(terms => terms.StockValue);

        var products = season.Family.Products;
        double customers = Math.Max(season.Demand.Customers(0, season.Horizon), Limits.SmallestNumber);
        MoneyScale = customers * products.Max(product => product.Price + product.UnitCost + (product.Holding * season.Horizon));
        double[] largestCounts = new double[bills.Limited.Length];
        foreach (var (component, count) in bills.LimitedParts.SelectMany(parts => parts))
        {
            largestCounts[component] = Math.Max(largestCounts[component], count);
        }

        UseScales = [.. Enumerable.Range(0, Count).Select(resource => customers * largestCounts[ComponentOf(resource)])];
        ProfitFloor = -2 * (MoneyScale + season.FixedCosts.Sum() + Terms.Sum(terms => terms.Cost * terms.MinOrder));
        HasManyLimits = HasPipelines || !FitsALinearProgramme || Enumerable.Range(0, Count).Count(IsRationed) >= thresholds.ManyLimits;
    }

    public Season Season { get; }
    public Thresholds Thresholds { get; }

    /// <summary>The terms of each resource.</summary>
    public PurchaseTerms[] Terms { get; }

    /// <summary>The lots of each pipeline, in order of arrival.</summary>
    public Lot[][] Lots { get; }

    /// <summary>The number of resources.</summary>
    public int Count => Terms.Length;

    /// <summary>
    /// Whether the relaxation can stay above every plan. It may ration a pipeline's stock and choose among its lots, where a plan sells
    /// until a part runs out and uses the oldest units first. No branching removes that.
    /// </summary>
    public bool HasPipelines => Lots.Length > 0;

    /// <summary>Each position's price, less the cost of its plain parts and the salvage of its limited ones.</summary>
    public double[] NetMargins { get; }

    /// <summary>What all the stock and open orders would fetch if none of them were used.</summary>
    public double StockValue { get; }

    /// <summary>The most money that a season can move. Linear programmes count in this unit.</summary>
    public double MoneyScale { get; }

    /// <summary>The most that a season can use of each resource. Linear programmes count in these units.</summary>
    public double[] UseScales { get; }

    /// <summary>A value below every plan's profit. A box with a lower bound holds no plan.</summary>
    public double ProfitFloor { get; }

    /// <summary>Whether there are so many limits, or such hard ones, that annealing and the subgradient method come first.</summary>
    public bool HasManyLimits { get; }

    /// <summary>Whether a linear programme, which is dense here, can have a row for each resource.</summary>
    public bool FitsALinearProgramme => Count <= Limits.LimitedComponents;

    /// <summary>Returns the index of the limited component that a resource supplies.</summary>
    public int ComponentOf(int resource) => resource - Season.Bills.Limited.Length is >= 0 and var lot ? componentsOfLots[lot] : resource;

    /// <summary>Whether a resource has stock or a cap to share out. Only then can its best multiplier take any value.</summary>
    public bool IsRationed(int resource) => Terms[resource].Stock > 0 || Terms[resource].MostBought is > 0 and < double.PositiveInfinity;

    /// <summary>
    /// The multiplier at which buying one more unit just breaks even: its cost and its claim on the budget, less its salvage.
    /// </summary>
    public double BreakEven(int resource, double budgetMultiplier) =>
        ((1 + budgetMultiplier) * Terms[resource].Cost) - Terms[resource].Salvage;

    private Lot[] SplitIntoLots(Pipeline pipeline, List<PurchaseTerms> resources)
    {
        var terms = resources[pipeline.Component];
        resources[pipeline.Component] = terms with { OnHand = 0, OnOrder = 0 };
        List<Lot> lots = [];
        for (int period = 0; period < Season.Periods.Length; period++)
        {
            double quantity = pipeline.Timetable.OpenOrdersIn(period) + (period == 0 ? terms.OnHand : 0);
            if (quantity > 0)
            {
                lots.Add(new Lot(resources.Count, period));
                resources.Add(terms with { OnHand = quantity, OnOrder = 0, MinOrder = 0, MaxPurchase = 0 });
            }
        }

        return [.. lots];
    }
}

/// <summary>Units of a pipeline component that are already paid for, and the period as which they arrive.</summary>
internal readonly record struct Lot(int Resource, int Arrival);
