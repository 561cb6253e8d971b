namespace Ato.Planning.Supply;

/// <summary>When one component can arrive, and the rule for what each new delivery brings. Everything arrives as a period begins.</summary>
/// <param name="lastDeliveries">For each period, the period of the last date of a new delivery, or null before the first.</param>
/// <param name="openOrders">What open orders bring in each period, and in one more place what comes too late. It may be empty.</param>
internal sealed class SupplyTimetable(Calendar calendar, Component component, int?[] lastDeliveries, double[] openOrders)
{
    /// <summary>Whether a new delivery can have arrived by this period. From then on the component never runs out.</summary>
    public bool CanBeBoughtFor(int period) => lastDeliveries[period] is not null;

    /// <summary>The last period by this one in which a new delivery can arrive, or null before the first.</summary>
    public int? LastDelivery(int period) => component.WaitsForNeed && CanBeBoughtFor(period) ? period : lastDeliveries[period];

    public double OpenOrdersIn(int period) => openOrders.Length == 0 ? 0 : openOrders[period];

    /// <summary>The holding that one unit escapes by arriving as this period begins, and not at time 0.</summary>
    public double HoldingSaved(int arrival) => component.Holding * calendar.StartOf(arrival);

    /// <summary>
    /// Makes each new delivery the least that lasts until the next date of one, given the stock and the open orders. A single
    /// delivery that waits comes when it is first needed. What a minimum order adds comes with the last. Returns the season's purchase.
    /// </summary>
    /// <param name="useByEndOf">The use up to the end of each period. After the last one given there is no more.</param>
    /// <param name="trace">A shortfall this small is no reason for a delivery.</param>
    /// <param name="deliveries">Gets the new delivery of each period that is given.</param>
    public double Replenish(in PurchaseTerms terms, ReadOnlySpan<double> useByEndOf, double trace, Span<double> deliveries)
    {
        deliveries.Clear();
        double supplied = terms.OnHand;
        double shortfall = 0;
        int last = 0;
        for (int period = 0; period < useByEndOf.Length; period++)
        {
            supplied += OpenOrdersIn(period);
            double lacking = PurchaseTerms.Shortfall(useByEndOf[period], supplied + shortfall, trace);
            if (lacking > 0 && LastDelivery(period) is { } delivery)
            {
                last = component.WaitsForNeed && shortfall > 0 ? last : delivery;
                deliveries[last] += lacking;
                shortfall += lacking;
            }
        }

        double bought = terms.Buy(shortfall);
        deliveries[last] += bought - shortfall;
        return bought;
    }
}
