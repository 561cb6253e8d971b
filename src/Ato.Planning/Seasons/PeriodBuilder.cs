using Ato.Planning.Customers;
using Ato.Planning.Demand;
using Ato.Planning.Supply;

namespace Ato.Planning.Seasons;

/// <summary>Works out each period's prices and margins, and which products can sell in it.</summary>
internal sealed class PeriodBuilder(ChoiceModel customers, double[] prices, DemandCurve demand, Calendar calendar, Backlog backlog)
{
    private readonly Lineup lineup = customers.Lineup;
    private readonly double[] holding = customers.Lineup.Column(product => product.Holding);

    public Period[] Build()
    {
        var family = lineup.Family;
        double[] margins = lineup.Column(product => product.Margin);
        double[] bestMargins = family.HasPurchasingLimits ? lineup.Column(product => product.BestMargin) : margins;
        int length = lineup.Count + 1;
        if (!family.HasCalendar && calendar.Count == 1)
        {
            var plain = new Margins(margins, holding);
            return
            [
                new Period(0, 0, double.PositiveInfinity, new Readiness[length], new double[length], plain, bestMargins)
                {
                    Customers = customers,
                    Prices = prices,
                },
            ];
        }

        var supplies = Supplies();
        int[] launches = [0, .. lineup.Positions.Select(position => calendar.PeriodOpenedAt(lineup[position].AvailableFrom))];
        var periods = new Period[calendar.Count];
        for (int index = 0; index < periods.Length; index++)
        {
            bool hasCustomers = demand.RateAt(calendar.StartOf(index)) > 0;
            var readiness = Array.ConvertAll(launches, launch => hasCustomers && launch <= index ? Readiness.Ready : Readiness.Closed);
            readiness[0] = Readiness.Ready;
            double[] saved = new double[length];
            int[]? promotions = PromotionsIn(index);
            bool keepsPrices = index > 0 && promotions.AsSpan().SequenceEqual(periods[index - 1].Promotions);
            double[] own = keepsPrices ? periods[index - 1].Prices : PricesUnder(promotions);
            double[] best = [.. bestMargins.Select((margin, position) => margin + (own[position] - prices[position]))];
            supplies.ForEach(supply => supply.AddTo(index, readiness, saved, best));
            double[] initial = [.. margins.Select((margin, position) => margin + saved[position] + (own[position] - prices[position]))];
            var (start, end) = (calendar.StartOf(index), calendar.EndOf(index));
            periods[index] = new Period(index, start, end, readiness, saved, new Margins(initial, holding), best)
            {
                Customers = promotions is null ? customers : keepsPrices ? periods[index - 1].Customers : customers.AtPrices(own),
                Prices = own,
                Promotions = promotions,
                Capacity = backlog.CapacityLeftAt(double.Lerp(start, Math.Min(end, start + 1), 0.5)),
            };
        }

        return periods;
    }

    private int[]? PromotionsIn(int period)
    {
        var running = lineup.Family.Promotions.Index()
            .Where(own => calendar.PeriodOpenedAt(own.Item.From) <= period && period < calendar.PeriodOpenedAt(own.Item.Until))
            .ToDictionary(own => own.Item.Product, own => own.Index);
        return running.Count == 0 ? null : [-1, .. lineup.Positions.Select(position => running.GetValueOrDefault(lineup[position], -1))];
    }

    private double[] PricesUnder(int[]? promotions) => promotions is null
        ? prices
        : [.. promotions.Select((own, position) => own < 0 ? prices[position] : lineup.Family.Promotions[own].Price)];

    private List<ComponentSupply> Supplies()
    {
        return
        [
            .. lineup.Positions
                .SelectMany(position => lineup[position].Parts.Select(part => (part.Component, Position: position, part.Count)))
                .GroupBy(use => use.Component, use => (use.Position, use.Count))
                .Select(users => new ComponentSupply(users.Key, calendar, [.. users], MostUseBy(users))),
        ];
    }

    /// <summary>Returns a function that gives the most that a component's users can have used of it by some time.</summary>
    private Func<double, double> MostUseBy(IEnumerable<(int Position, double Count)> users)
    {
        // A promotion can lift a share past what the product has alone at its usual price.
        double MostShare(int position) => lineup.Family.Promotions.Count > 0 ? 1 : customers.ShareAlone(position);
        var perCustomer = new Lazy<double>(
            () => Math.Min(users.Max(user => user.Count), users.Sum(user => user.Count * MostShare(user.Position))));
        double ordered = backlog.Shipments.Count > 0 ? users.Sum(user => user.Count * backlog.Units[user.Position]) : 0;
        double end = users.Max(user => lineup[user.Position].MaxDuration);
        return time => double.IsFinite(Math.Min(time, end))
            ? ordered + (perCustomer.Value * demand.Customers(0, Math.Min(time, end)))
            : double.MaxValue;
    }

    /// <summary>One component's supply, followed through the periods in order.</summary>
    private sealed class ComponentSupply(
        Component component, Calendar calendar, (int Position, double Count)[] users, Func<double, double> mostUseBy)
    {
        private readonly SupplyTimetable timetable = calendar.TimetableOf(component);
        private double supplied = component.OnHand;
        private int lastOpenOrder;

        public void AddTo(int period, Readiness[] readiness, double[] holdingSaved, double[] bestMargins)
        {
            if (timetable.OpenOrdersIn(period) > 0)
            {
                supplied += timetable.OpenOrdersIn(period);
                lastOpenOrder = period;
            }

            var own = ReadinessIn(period);
            double savedAtBest = timetable.HoldingSaved(Math.Max(lastOpenOrder, timetable.LastDelivery(period) ?? 0));
            foreach (var (position, count) in users)
            {
                readiness[position] = own > readiness[position] ? own : readiness[position];
                holdingSaved[position] += count * savedAtBest;
                bestMargins[position] += count * savedAtBest;
            }
        }

        private Readiness ReadinessIn(int period)
        {
            if (timetable.CanBeBoughtFor(period))
            {
                return Readiness.Ready;
            }

            if (supplied == 0)
            {
                return Readiness.Closed;
            }

            return mostUseBy(calendar.EndOf(period)) < supplied ? Readiness.Ready : Readiness.AtRisk;
        }
    }
}
