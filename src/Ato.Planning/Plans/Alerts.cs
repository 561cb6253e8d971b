using Ato.Planning.Seasons;
using Ato.Planning.Supply;

namespace Ato.Planning.Plans;

/// <summary>Lists what needs a person in a plan that is made week by week, the most money first.</summary>
internal static class Alerts
{
    /// <summary>An alert must be about at least this part of the revenue. A late customer order always gets one.</summary>
    private const double Noticeable = 2e-5;

    private const int Most = 200;

    /// <summary>The worth of more capacity is told for this much more, which is about an extra shift in two weeks.</summary>
    private const double ExtraCapacity = 0.1;

    /// <summary>Weeks in which more work is worth the same to within this part share one alert.</summary>
    private const double AboutTheSame = 0.25;

    /// <summary>Returns null for a plan that is not made week by week. One for uncertain demand gets only its late orders.</summary>
    public static Alert[]? Of(SeasonRecord record)
    {
        var family = record.Season.Family;
        if (!family.IsPlannedWeekByWeek)
        {
            return null;
        }

        var ofSupply = record.Decisions.IsForKnownDemand ? new PartAlerts(record).All().Concat(OfCapacity(record)) : [];
        var all = ofSupply.Where(alert => alert.Amount > Noticeable * record.Account.Revenue).Concat(LateOrders(record.Season));
        var ranked = all.OrderByDescending(alert => alert.Amount).Where((alert, rank) => rank < Most || alert.Kind == AlertKind.LateOrder);
        return [.. ranked.Select(alert => alert with { Date = alert.At is { } at ? family.DateAt(at) : null })];
    }

    private static IEnumerable<Alert> LateOrders(Season season)
    {
        var family = season.Family;
        var shipments = season.Backlog.Shipments.ToLookup(shipment => (object)shipment.Order, ReferenceEqualityComparer.Instance);
        foreach (var order in family.CustomerOrders)
        {
            var late = shipments[order].Where(shipment => shipment.At > order.At * (1 + Timeline.SameTime)).ToList();
            double unserved = order.Quantity - shipments[order].Sum(shipment => shipment.Units);
            unserved = unserved > PurchaseTerms.Rounding * order.Quantity ? unserved : 0;
            double units = late.Sum(shipment => shipment.Units) + unserved;
            if (units == 0)
            {
                continue;
            }

            string whose = order.Customer is null ? "The order" : $"The order from {order.Customer}";
            string subject = $"{whose} for {Words.Number(order.Quantity)} of {order.Product.Id}, due at {family.TimeInWords(order.At)},";
            string message = unserved > 0
                ? $"{subject} cannot be served in full this season: {Words.Whole(unserved)} cannot be built."
                : $"{subject} will be late: {Words.Whole(units)} wait for {CauseOf(late[^1])}, and the last ship at "
                    + $"{family.TimeInWords(late[^1].At)}.";
            yield return new Alert(AlertKind.LateOrder, units * order.Price, message)
            {
                Product = order.Product.Id,
                Component = late.LastOrDefault()?.Awaited?.Id,
                At = order.At,
                Quantity = units,
            };
        }

        static string CauseOf(Shipment own) => own.Awaited?.Id ?? (own.At <= own.Order.Product.AvailableFrom ? "its launch" : "assembly");
    }

    private static IEnumerable<Alert> OfCapacity(SeasonRecord record)
    {
        var season = record.Season;
        var family = season.Family;
        double[] worths = record.Prices?.Work ?? [];
        for (int first = 0; first < worths.Length; first++)
        {
            int last = first;
            while (last + 1 < worths.Length && Math.Abs(worths[last + 1] - worths[first]) < AboutTheSame * worths[first])
            {
                last++;
            }

            var (start, end) = (season.Periods[first].Start, Math.Min(season.Periods[last].End, family.LastSellingTime));
            if (worths[first] > 0)
            {
                double worth = worths[first..(last + 1)].Average();
                double work = ExtraCapacity * family.Capacity!.Value * (end - start);
                string message = $"Assembly is full from {family.TimeInWords(start)} to {family.TimeInWords(end)}. One more unit of work "
                    + $"then earns about {Words.Whole(worth)}, so extra shifts that add {Words.Whole(work)} units of work "
                    + $"earn up to {Words.Whole(worth * work)}.";
                yield return new Alert(AlertKind.Capacity, worth * work, message) { At = start, Quantity = work };
            }

            first = last;
        }
    }
}
