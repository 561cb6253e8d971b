using Ato.Planning.Seasons;
using Ato.Planning.Supply;

namespace Ato.Planning.Solvers.Purchasing;

/// <summary>
/// A family's purchasing limits as a linear model over resources. All stock and purchases are counted as if sold off at their salvage,
/// so using a limited part costs its salvage, and buying one costs the difference. Only the limits then link selling to buying.
/// </summary>
/// <remarks>Each limited component is the resource with its own index.</remarks>
internal sealed class LimitModel
{
    /// <summary>From so many components with stock or a cap to share out, column generation crawls.</summary>
    private const int ManyRationed = 12;

    // Each position's price, less its assembly, the cost of its plain parts and the salvage of its limited ones.
    private readonly double[] netMargins;

    public LimitModel(Season season)
    {
        Season = season;
        var bills = season.Bills;
        netMargins = season.Lineup.Column(product => product.Price - product.AssemblyCost);
        foreach (int position in season.Lineup.Positions)
        {
            netMargins[position] -= bills.PlainCosts[position];
            netMargins[position] -= bills.LimitedParts[position].Sum(part => part.Count * Terms[part.Component].Salvage);
        }

        StockValue = bills.UnusedStockValue + Terms.Sum(terms => terms.StockValue);
        double customers = Math.Max(season.Demand.Customers(0, season.Horizon), Limits.SmallestNumber);
        MoneyScale = customers * season.Family.Products.Max(
            product => product.Price + product.UnitCost + product.AssemblyCost + (product.Holding * season.Horizon));
        UseScales = new double[Count];
        foreach (var (component, count) in bills.LimitedParts.SelectMany(parts => parts))
        {
            UseScales[component] = Math.Max(UseScales[component], customers * count);
        }

        ProfitFloor = -2 * (MoneyScale + season.FixedCosts.Sum() + Terms.Sum(terms => terms.Cost * terms.MinOrder));
    }

    public Season Season { get; }

    /// <summary>The terms of each resource.</summary>
    public PurchaseTerms[] Terms => Season.Bills.Terms;

    /// <summary>The number of resources.</summary>
    public int Count => Terms.Length;

    /// <summary>What all the stock and open orders would fetch if none of them were used.</summary>
    public double StockValue { get; }

    /// <summary>The most money that a season can move. Linear programmes count in this unit.</summary>
    public double MoneyScale { get; }

    /// <summary>The most that a season can use of each resource. Linear programmes count in these units.</summary>
    public double[] UseScales { get; }

    /// <summary>A value below every plan's profit. A box with a lower bound holds no plan.</summary>
    public double ProfitFloor { get; }

    /// <summary>Whether a family has so few limits that this model, whose linear programmes are dense, can prove a plan.</summary>
    public static bool Suits(Family family)
    {
        var used = family.Products.SelectMany(product => product.Parts).Select(part => part.Component);
        PurchaseTerms[] limited = [.. used.Where(component => component.IsLimited).Distinct().Select(PurchaseTerms.Of)];
        int rationed = limited.Count(terms => terms.Stock > 0 || terms.MostBought is > 0 and < double.PositiveInfinity);
        return rationed < ManyRationed && limited.Length <= Limits.LimitedComponents;
    }

    /// <summary>
    /// The multiplier at which buying one more unit just breaks even: its cost and its claim on the budget, less its salvage.
    /// </summary>
    public double BreakEven(int resource, double budgetMultiplier) =>
        ((1 + budgetMultiplier) * Terms[resource].Cost) - Terms[resource].Salvage;

    /// <summary>
    /// Returns each product's initial margin after paying the shadow prices. This is all that the limits change in the search for offers.
    /// </summary>
    public double[] AdjustedMargins(Period period, Multipliers multipliers)
    {
        double[] margins = new double[netMargins.Length];
        for (int position = 1; position < margins.Length; position++)
        {
            double shadowCost = multipliers.Budget * Season.Bills.PlainCosts[position];
            foreach (var (component, count) in Season.Bills.LimitedParts[position])
            {
                shadowCost += count * multipliers.Resources[component];
            }

            margins[position] = netMargins[position] + period.HoldingSaved[position] - shadowCost;
        }

        return margins;
    }

    /// <summary>Adds what some sales earn and use.</summary>
    public void AddUse(CostedSales sales, ResourceUse.Builder use)
    {
        use.Earnings -= sales.HoldingCost;
        for (int position = 1; position < sales.Units.Length; position++)
        {
            double units = sales.Units[position];
            if (units == 0)
            {
                continue;
            }

            use.Earnings += units * netMargins[position];
            use.PlainSpend += units * Season.Bills.PlainCosts[position];
            foreach (var (component, count) in Season.Bills.LimitedParts[position])
            {
                use.Resources[component] += units * count;
            }
        }
    }
}
