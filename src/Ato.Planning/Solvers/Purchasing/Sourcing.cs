using Ato.Planning.Seasons;
using Ato.Planning.Supply;

namespace Ato.Planning.Solvers.Purchasing;

/// <summary>
/// Where each limited component's units come from in one period, at some multipliers. A pipeline takes whichever is cheapest of the
/// lots that have arrived and the last new delivery. Any other component has only itself.
/// </summary>
internal sealed class Sourcing
{
    private readonly LimitModel model;
    private readonly Period period;
    private readonly Multipliers multipliers;

    // For each limited component, the resource that it draws on, and the holding that a unit from there escapes.
    // Both are null when there is no pipeline.
    private readonly int[]? resources;
    private readonly double[]? holdingSaved;

    public Sourcing(LimitModel model, Period period, Multipliers multipliers)
    {
        this.model = model;
        this.period = period;
        this.multipliers = multipliers;
        if (!model.HasPipelines)
        {
            return;
        }

        var bills = model.Season.Bills;
        resources = [.. Enumerable.Range(0, bills.Limited.Length)];
        holdingSaved = new double[resources.Length];
        for (int k = 0; k < bills.Pipelines.Length; k++)
        {
            var (component, timetable) = bills.Pipelines[k];
            var (resource, arrival) = Cheapest(component, timetable, model.Lots[k]);
            resources[component] = resource;
            holdingSaved[component] = timetable.HoldingSaved(arrival);
        }
    }

    /// <summary>
    /// Returns each product's initial margin after paying the shadow prices. This is all that the limits change in the search for offers.
    /// </summary>
    public double[] AdjustedMargins()
    {
        var bills = model.Season.Bills;
        double[] margins = new double[model.NetMargins.Length];
        for (int position = 1; position < margins.Length; position++)
        {
            double shadowCost = multipliers.Budget * bills.PlainCosts[position];
            foreach (var (component, count) in bills.LimitedParts[position])
            {
                shadowCost += count * (multipliers.Resources[resources?[component] ?? component] - (holdingSaved?[component] ?? 0));
            }

            margins[position] = model.NetMargins[position] + period.HoldingSaved[position] - shadowCost;
        }

        return margins;
    }

    /// <summary>Adds what some sales in this period earn and use.</summary>
    public void AddUse(CostedSales sales, ResourceUse.Builder use)
    {
        var bills = model.Season.Bills;
        use.Earnings -= sales.HoldingCost;
        for (int position = 1; position < sales.Units.Length; position++)
        {
            double units = sales.Units[position];
            if (units == 0)
            {
                continue;
            }

            use.Earnings += units * model.NetMargins[position];
            use.PlainSpend += units * bills.PlainCosts[position];
            foreach (var (component, count) in bills.LimitedParts[position])
            {
                use.Resources[resources?[component] ?? component] += units * count;
                use.Earnings += units * count * (holdingSaved?[component] ?? 0);
            }
        }
    }

    /// <summary>If nothing has arrived the answer does not matter, since the component's users are closed.</summary>
    private Lot Cheapest(int component, SupplyTimetable timetable, Lot[] lots)
    {
        var cheapest = new Lot(component, timetable.LastDelivery(period.Index) ?? 0);
        double least = timetable.CanBeBoughtFor(period.Index) ? PriceOf(cheapest) : double.PositiveInfinity;
        foreach (var lot in lots)
        {
            if (lot.Arrival <= period.Index && PriceOf(lot) < least)
            {
                cheapest = lot;
                least = PriceOf(lot);
            }
        }

        return cheapest;

        double PriceOf(Lot lot) => multipliers.Resources[lot.Resource] - timetable.HoldingSaved(lot.Arrival);
    }
}
