using Ato.Planning.Seasons;
using Ato.Planning.Supply;

namespace Ato.Planning.Solvers.Weeks;

/// <summary>
/// Cuts a season into the stages of the programme: at whole time units, and at every date at which something changes. A large family
/// gets fewer and longer stages. That costs it a little profit, but its bound holds all the same.
/// </summary>
internal sealed class WeekGrid
{
    // A family gets this many stages divided by its products, within these limits.
    private const int ProductStages = 8_000;
    private const int FewestStages = 4;
    private const int MostStages = 104;

    /// <summary>Time units are halved until a season has this many, so that no product has to end far from its best time.</summary>
    private const int FewestSteps = 12;

    /// <summary>Products' own durations cut the season only if there are no more different ones than this.</summary>
    private const int MostDurations = 200;

    private const int DaysInWeek = 7;

    /// <param name="fineness">The part of the usual number of stages.</param>
    public WeekGrid(Family family, double fineness = 1)
    {
        int most = (int)Math.Max(FewestStages, fineness * Math.Min(MostStages, ProductStages / family.Products.Count));
        End = EndOf(new Season(family));
        double[] durations = [.. family.Products.SelectMany(product => new[] { product.MinDuration, product.MaxDuration }).Distinct()];
        var changes = family.DemandProfile.Select(step => step.From).Concat(durations.Length <= MostDurations ? durations : []);
        Season = new Season(family, [.. changes.Concat(Steps(family, most)).Where(time => time > 0 && time < End), End]);
        Stages = Join([.. Season.Periods.TakeWhile(period => period.Start < End * (1 - PurchaseTerms.Rounding))], most);
    }

    public Season Season { get; }

    /// <summary>Nothing is sold after this time, but to customer orders.</summary>
    public double End { get; }

    /// <summary>The stages in order of time. There is none where no customer comes.</summary>
    public Stage[] Stages { get; }

    /// <summary>A delivery that waits until the stock is gone lets a product pay for about as long again.</summary>
    private static double EndOf(Season season)
    {
        var family = season.Family;
        double horizon = family.Components.Any(component => component.WaitsForNeed) ? 2 * season.Horizon : season.Horizon;
        double lastShipment = season.Backlog.Shipments.Select(shipment => shipment.At).DefaultIfEmpty().Max();
        return Math.Min(family.LastSellingTime, Math.Max(horizon, lastShipment));
    }

    /// <summary>The steps count from the season's start, so that one night's plan has the same weeks as the last.</summary>
    private IEnumerable<double> Steps(Family family, int most)
    {
        double step = 1;
        while (End > 0 && End / step < Math.Min(FewestSteps, most / 2))
        {
            step /= 2;
        }

        if (End / step > most)
        {
            bool goesByWeeks = family.TimeUnit == "day" && End / DaysInWeek >= FewestSteps && End / DaysInWeek <= most;
            step = goesByWeeks ? DaysInWeek : Math.Ceiling(End / most);
        }

        double first = (Math.Floor((family.Clock.Elapsed / step) + PurchaseTerms.Rounding) * step) - family.Clock.Elapsed;
        return Enumerable.Range(1, (int)(End / step) + 1).Select(count => first + (count * step));
    }

    /// <summary>Joins the two stages that matter least apart, until there are few enough.</summary>
    private Stage[] Join(Period[] periods, int most)
    {
        double[] weights = [0, .. periods.Zip(periods.Skip(1), WeightOfCut)];
        List<int> firsts = [.. Enumerable.Range(0, periods.Length), periods.Length];
        while (firsts.Count - 1 > most
            && Enumerable.Range(1, firsts.Count - 2).MinBy(LossWithout) is var cut
            && double.IsFinite(LossWithout(cut)))
        {
            firsts.RemoveAt(cut);
        }

        var stages = firsts.Zip(firsts.Skip(1), (first, next) => new Stage(Season, periods[first..next], StartOf(next)));
        return [.. stages.Where(stage => stage.Customers > 0)];

        double StartOf(int period) => period < periods.Length ? periods[period].Start : Math.Min(End, periods[^1].End);

        double LossWithout(int cut) =>
            weights[firsts[cut]] * (StartOf(firsts[cut]) - StartOf(firsts[cut - 1])) * (StartOf(firsts[cut + 1]) - StartOf(firsts[cut]));
    }

    /// <summary>
    /// Says how much it matters to decide afresh between two periods. Where prices change or customers stop, that is a must.
    /// </summary>
    private double WeightOfCut(Period before, Period after)
    {
        // Against a cut at which nothing changes, which has the weight 1, these are for one at which all changes.
        const double OfOpenings = 300;
        const double OfCapacity = 300;
        const double OfShortages = 20;

        double rateBefore = Season.Demand.RateAt(before.Start);
        double rateAfter = Season.Demand.RateAt(after.Start);
        if (before.Customers != after.Customers || rateBefore == 0 != (rateAfter == 0))
        {
            return double.PositiveInfinity;
        }

        var positions = Season.Lineup.Positions;
        double openings = positions.Count(own => before.Readiness[own] != after.Readiness[own] || EndsBetween(own, before, after));
        double atRisk = positions.Count(own => after.Readiness[own] == Readiness.AtRisk);
        double first = before.Capacity * rateAfter;
        double second = after.Capacity * rateBefore;
        double capacity = first + second is > 0 and < double.PositiveInfinity ? Math.Abs(first - second) / Math.Max(first, second) : 0;
        return 1 + (((OfOpenings * openings) + (OfShortages * atRisk)) / Season.Count) + (OfCapacity * capacity);
    }

    private bool EndsBetween(int position, Period before, Period after) =>
        Season.Lineup[position].MaxDuration is var end && end > before.Start && end <= after.Start;
}
