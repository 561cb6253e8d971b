using Ato.Planning.Customers;
using Ato.Planning.Demand;
using Ato.Planning.Supply;

namespace Ato.Planning.Seasons;

/// <summary>Works out each period's margins, and which products can sell in it.</summary>
internal sealed class PeriodBuilder(ChoiceModel customers, DemandCurve demand, Calendar calendar, Bills bills)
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
            return [new Period(0, 0, double.PositiveInfinity, new Readiness[length], new double[length], plain, bestMargins)];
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
            double[] best = [.. bestMargins];
            supplies.ForEach(supply => supply.AddTo(index, readiness, saved, best));
            var own = new Margins([.. margins.Select((margin, position) => margin + saved[position])], holding);
            periods[index] = new Period(index, calendar.StartOf(index), calendar.EndOf(index), readiness, saved, own, best);
        }

        return periods;
    }

    private List<ComponentSupply> Supplies()
    {
        var pipelines = bills.Pipelines.Select(pipeline => bills.Limited[pipeline.Component]).ToHashSet();
        return
        [
            .. lineup.Positions
                .SelectMany(position => lineup[position].Parts.Select(part => (part.Component, Position: position, part.Count)))
                .GroupBy(use => use.Component, use => (use.Position, use.Count))
                .Select(users => new ComponentSupply(
                    users.Key, calendar, [.. users], pipelines.Contains(users.Key), MostUseBy(users))),
        ];
    }

    /// <summary>Returns a function that gives the most that a component's users can have used of it by some time.</summary>
    private Func<double, double> MostUseBy(IEnumerable<(int Position, double Count)> users)
    {
        var perCustomer = new Lazy<double>(() =>
            Math.Min(users.Max(user => user.Count), users.Sum(user => user.Count * customers.ShareAlone(user.Position))));
        double end = users.Max(user => lineup[user.Position].MaxDuration);
        return time => double.IsFinite(Math.Min(time, end))
            ? perCustomer.Value * demand.Customers(0, Math.Min(time, end))
            : double.MaxValue;
    }

    /// <summary>One component's supply, followed through the periods in order.</summary>
    private sealed class ComponentSupply(
        Component component, Calendar calendar, (int Position, double Count)[] users, bool isPipeline, Func<double, double> mostUseBy)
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
                holdingSaved[position] += isPipeline ? 0 : count * savedAtBest;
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
