using Ato.Planning.Seasons;
using Ato.Planning.Supply;

namespace Ato.Planning.Plans;

/// <summary>Lays a plan out by time unit: what is sold, what is used, what arrives and what is left.</summary>
internal static class Schedules
{
    /// <summary>With more cells than this, each entry has several time units, which keeps plan.json to a few megabytes.</summary>
    private const int MostCells = 80_000;

    /// <summary>A stock below this part of all that has arrived is what rounding has left.</summary>
    private const double NoStock = 1e-9;

    /// <summary>Returns null for a family with no calendar, or a plan with no time in it.</summary>
    public static ScheduleEntry[]? Of(SeasonRecord record, PlacedOrders placed)
    {
        var season = record.Season;
        var family = season.Family;
        if (!family.HasCalendar || Cuts(record) is not [_, _, ..] cuts)
        {
            return null;
        }

        double[][] sold = Flows.Sold(record, cuts);
        double[][] shipped = Flows.Shipped(season, cuts);

        // Orders that a limit has cut do not build quite all of the plan's sales, so the stock then follows the exact need.
        double[][] arrivals = [.. family.Components.Zip(placed.AreCut ? record.Decisions.Orders : placed.Orders, ArrivalsOf)];
        var inPlay = record.Purchases.Index().Where(own => own.Item.Use + own.Item.Buy + own.Item.Terms.Stock > 0);
        int[] shown = [.. inPlay.Select(own => own.Index)];
        int[] inInputOrder = [.. season.Lineup.Positions.OrderBy(season.Lineup.InputIndex)];
        double[] arrived = [.. family.Components.Select(component => component.OnHand)];
        double[] used = new double[arrived.Length];
        return [.. Enumerable.Range(0, sold.Length).Select(Entry)];

        double[] ArrivalsOf(Component component, Arrival[] orders)
        {
            double[] bySpan = new double[cuts.Length];
            foreach (var (at, quantity) in orders.Concat(component.OnOrder.Select(order => new Arrival(order.At, order.Quantity))))
            {
                bySpan[Flows.SpanAt(cuts, at)] += quantity;
            }

            return bySpan;
        }

        ScheduleEntry Entry(int span)
        {
            var (start, end) = (cuts[span], cuts[span + 1]);
            double[] units = Flows.Sum(sold[span], shipped[span]);
            double[] use = season.Bills.UseOf(units);
            var held = record.Decisions.Rota
                .Where(own => own.Start < end * (1 - Timeline.SameTime) && own.End > start * (1 + Timeline.SameTime))
                .SelectMany(own => own.Turns.SelectMany(turn => turn.HeldBack))
                .Where(position => record.SellUntil[position] > start)
                .ToHashSet();
            var products = inInputOrder.Where(own => units[own] > 0 || held.Contains(own)).ToDictionary(
                own => season.Lineup[own].Id,
                own => new ScheduledProduct(units[own])
                {
                    Quota = held.Contains(own) ? sold[span][own] : null,
                    Ordered = shipped[span][own] > 0 ? shipped[span][own] : null,
                });
            var components = shown.ToDictionary(k => family.Components[k].Id, k => Move(k, use[k], arrivals[k][span]));
            return new ScheduleEntry(start, end, products, components, inInputOrder.Sum(own => units[own] * season.Lineup[own].Work))
            {
                Date = family.DateAt(start),
                Capacity = season.Backlog.Capacity?.Customers(start, end),
            };
        }

        ScheduledComponent Move(int k, double use, double arrival)
        {
            arrived[k] += arrival;
            used[k] += use;
            return new ScheduledComponent(use, arrival, arrived[k] - used[k] > NoStock * arrived[k] ? arrived[k] - used[k] : 0);
        }
    }

    /// <summary>Time units count from the season's start, so the first may be a part of one.</summary>
    private static double[] Cuts(SeasonRecord record)
    {
        var family = record.Season.Family;
        var shipments = record.Season.Backlog.Shipments.Select(shipment => family.Clock.EndOfUnitAt(shipment.At));
        double end = family.SeasonLength ?? shipments.Concat(record.SellUntil).Max();
        double mostEntries = Math.Clamp(MostCells / (family.Products.Count + family.Components.Count), 1, Limits.Periods);
        double step = Math.Max(1, Math.Ceiling(end / mostEntries));
        double first = family.Clock.EndOfUnitAt(0) - 1;
        var between = Enumerable.Range(1, Limits.Periods + 1).Select(count => first + (count * step));
        return end > 0 ? [0, .. between.TakeWhile(time => time < end * (1 - Timeline.SameTime)), end] : [];
    }
}
