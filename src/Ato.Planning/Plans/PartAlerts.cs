using Ato.Planning.Seasons;
using Ato.Planning.Supply;

namespace Ato.Planning.Plans;

/// <summary>
/// Finds the parts that run out or are left over, and the open orders that come at the wrong time. What more of a part would earn comes
/// from its shadow price, which holds for the first unit, so that amount is an upper limit.
/// </summary>
internal sealed class PartAlerts
{
    /// <summary>A part counts as short if a further unit is worth this part more than it costs.</summary>
    private const double Short = 0.01;

    /// <summary>An open order is worth delaying if it is not needed for at least so many time units.</summary>
    private const double LeastDelay = 1;

    private readonly SeasonRecord record;
    private readonly Season season;
    private readonly Family family;

    // The use of each component up to the end of each period: in the plan, and if the offered products never ran out or were held back.
    private readonly double[][] used;
    private readonly double[][] wanted;

    public PartAlerts(SeasonRecord record)
    {
        this.record = record;
        season = record.Season;
        family = season.Family;
        double[] cuts = [.. season.Periods.Select(period => period.Start), double.PositiveInfinity];
        double[][] shipped = Flows.Shipped(season, cuts);
        used = Running(Flows.Sold(record, cuts).Zip(shipped, Flows.Sum));
        wanted = Running(season.Periods.Select(Unhindered).Zip(shipped, Flows.Sum));
    }

    public IEnumerable<Alert> All() => record.Purchases.Index()
        .Where(own => own.Item.Component.IsLimited || own.Item.Component.FirstDelivery > 0)
        .SelectMany(own => Shortage(own.Index).Concat(OpenOrders(own.Index)).Concat(Leftover(own.Item)));

    private double[][] Running(IEnumerable<double[]> unitsByPeriod)
    {
        double[] total = new double[family.Components.Count];
        return [.. unitsByPeriod.Select(units => total = Flows.Sum(total, season.Bills.UseOf(units)))];
    }

    private double[] Unhindered(Period period)
    {
        double[] units = new double[season.Count + 1];
        var onSale = season.Lineup.Positions.Where(own => record.SellUntil[own] > period.Start && !period.IsClosed(own));
        foreach (var (position, fraction) in period.Customers.SharesWith(onSale).All)
        {
            units[position] = fraction * season.Demand.Customers(period.Start, Math.Min(period.End, record.SellUntil[position]));
        }

        return units;
    }

    private double WorthAt(int component, int period) => record.Prices!.PartAt(season, component, season.Periods[period].Start);

    /// <summary>
    /// Returns the first period by whose end the offered products would want more than the stock and the open orders bring.
    /// </summary>
    private int? FirstShortPeriod(int k, int before)
    {
        var component = family.Components[k];
        return season.Periods.Take(before).FirstOrDefault(period => wanted[period.Index][k] > SupplyBefore(component, period.End))?.Index;
    }

    private static double SupplyBefore(Component component, double time) =>
        component.OnHand + component.OnOrder.Where(order => order.At < time * (1 - Timeline.SameTime)).Sum(order => order.Quantity);

    private IEnumerable<Alert> Shortage(int k)
    {
        var (component, terms, _, bought, _) = record.Purchases[k];
        bool isCapped = bought >= terms.MostBought * (1 - Short);
        int until = isCapped ? season.Periods.Length : season.Calendar.PeriodOpenedAt(component.FirstDelivery);
        if (record.Prices is null || FirstShortPeriod(k, until) is not { } first)
        {
            yield break;
        }

        double gain = WorthAt(k, first) - ((1 + record.Prices.Budget) * component.Cost);
        double lacking = Math.Round(Enumerable.Range(first, until - first).Max(period => wanted[period][k] - used[period][k]));
        if (gain > Short * component.Cost && lacking > 0)
        {
            double start = season.Periods[first].Start;
            string end = until < season.Periods.Length ? $"until {family.TimeInWords(component.FirstDelivery)}" : "for the season";
            string message = $"{component.Id} is short {end}, by about {Words.Whole(lacking)}. "
                + $"Each one more by {family.TimeInWords(start)} earns up to {Words.Whole(gain)} beyond its cost, "
                + $"or {Words.Whole(gain * lacking)} in all.";
            var alert = new Alert(AlertKind.Shortage, gain * lacking, message);
            yield return alert with { Component = component.Id, At = start, Quantity = lacking };
        }
    }

    /// <summary>Units are used oldest first, so an open order is needed once all that came before it has been used.</summary>
    private IEnumerable<Alert> OpenOrders(int k)
    {
        var (component, _, use, _, deliveries) = record.Purchases[k];
        double earlier = component.OnHand;
        foreach (var order in component.OnOrder)
        {
            double before = earlier + deliveries.Where(delivery => delivery.At < order.At).Sum(delivery => delivery.Quantity);
            double needed = Math.Clamp(use - before, 0, order.Quantity);
            string name = $"the order of {Words.Number(order.Quantity)} {component.Id} due at {family.TimeInWords(order.At)}";
            Alert?[] found = [BringForward(k, order, name), Delay(k, order, name, before, needed), Cancel(component, order, name, needed)];
            foreach (var alert in found.OfType<Alert>())
            {
                yield return alert with { Component = component.Id, At = order.At };
            }

            earlier += order.Quantity;
        }
    }

    private Alert? BringForward(int k, OpenOrder order, string name)
    {
        int due = season.Calendar.PeriodOpenedAt(order.At);
        if (record.Prices is null || FirstShortPeriod(k, due) is not { } first)
        {
            return null;
        }

        var component = family.Components[k];
        double gain = WorthAt(k, first) - (due < season.Periods.Length ? WorthAt(k, due) : component.Salvage);
        double units = Math.Min(order.Quantity, Math.Round(wanted[due - 1][k] - used[due - 1][k]));
        string message = $"Bring {name} forward to {family.TimeInWords(season.Periods[first].Start)}. "
            + $"{Words.Whole(units)} more could be used by then, which earns up to {Words.Whole(gain * units)}.";
        return gain > 0 && units > 0 ? new Alert(AlertKind.BringForward, gain * units, message) { Quantity = units } : null;
    }

    private Alert? Delay(int k, OpenOrder order, string name, double before, double needed)
    {
        var first = Array.Find(season.Periods, period => used[period.Index][k] > before * (1 + PurchaseTerms.Rounding));
        if (needed == 0 || first is null || first.Start < order.At + LeastDelay)
        {
            return null;
        }

        double saving = needed * family.Components[k].Holding * (first.Start - order.At);
        string message = $"Delay {name} to {family.TimeInWords(first.Start)}, when it is first needed. "
            + $"That saves {Words.Whole(saving)} in holding.";
        return new Alert(AlertKind.Delay, saving, message) { Quantity = needed };
    }

    private static Alert? Cancel(Component component, OpenOrder order, string name, double needed)
    {
        double spare = Math.Floor(order.Quantity - needed);
        double saving = spare * (component.Cost - component.Salvage);
        string what = needed == 0 ? name : $"{Words.Number(spare)} of {name}";
        string message = $"Cancel {what}, which the plan never uses. That saves {Words.Whole(saving)} over selling it off.";
        return spare > 0 ? new Alert(AlertKind.Cancel, saving, message) { Quantity = spare } : null;
    }

    private static IEnumerable<Alert> Leftover(Purchase purchase)
    {
        var component = purchase.Component;
        double spare = Math.Floor(component.OnHand - purchase.Use);
        double loss = spare * (component.Cost - component.Salvage);
        string message = $"{Words.Number(spare)} of the {Words.Number(component.OnHand)} {component.Id} in stock will be left. "
            + $"Selling them off loses {Words.Whole(loss)} against their cost, so look for a better use.";
        return spare > 0 ? [new Alert(AlertKind.Leftover, loss, message) { Component = component.Id, Quantity = spare }] : [];
    }
}
