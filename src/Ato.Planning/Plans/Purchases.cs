namespace Ato.Planning;

/// <summary>What a season's sales use of each component, what must be bought for them, and what is left as profit.</summary>
internal sealed class Purchases
{
    /// <summary>A quantity this close, relatively, to a limit or a whole pack is at it but for rounding.</summary>
    public const double Rounding = 1e-9;

    public Purchases(Lineup lineup, Season season)
    {
        Dictionary<Component, double> use = [];
        double fixedCosts = 0, salvage = 0;
        for (int i = 1; i <= lineup.Count; i++)
        {
            if (season.SellUntil[i] > 0)
            {
                fixedCosts += lineup[i].FixedCost;
                foreach (var (component, count) in lineup[i].Parts)
                {
                    use[component] = use.GetValueOrDefault(component) + (count * season.Units[i]);
                }
            }
        }

        // What a twin sells in the hair after another has ended is no reason to place an order.
        double trace = 1e-12 * season.Units.Sum();
        List<PlannedComponent> components = new(lineup.Family.Components.Count);
        foreach (var component in lineup.Family.Components)
        {
            double used = use.GetValueOrDefault(component);
            double buy = used <= (component.OnHand * (1 + Rounding)) + trace ? 0 : Math.Max(used - component.OnHand, component.MinOrder);
            double order = Math.Ceiling(buy / component.PackSize * (1 - Rounding)) * component.PackSize;
            double left = component.OnHand + buy - used;
            salvage += left > Rounding * used ? component.Salvage * left : 0;
            components.Add(new PlannedComponent(component.Id, used, buy, order, buy * component.Cost, order * component.Cost));
        }

        Components = components;
        Totals = new PlanTotals(season.Revenue, components.Sum(c => c.Spend), season.HoldingCost, fixedCosts, salvage);
    }

    /// <summary>In the order of the family's components.</summary>
    public IReadOnlyList<PlannedComponent> Components { get; }

    public PlanTotals Totals { get; }

    public double Profit => Totals.Revenue - Totals.Purchases - Totals.Holding - Totals.FixedCosts + Totals.Salvage;
}
