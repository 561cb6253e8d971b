using Ato.Files.Pages;

namespace Ato.Files.Plans;

/// <summary>Draws the potential customers over the season, and how many of them the plan sells to.</summary>
internal static class DemandChart
{
    public static Chart Of(SeasonView season)
    {
        var time = season.Time;
        string per = $"per {season.Plan.TimeUnit ?? "time unit"}";
        var steps = Steps(season.Family, season.End);
        var customers = new Axis($"customers {per}", 0, steps.Max(step => step.Rate));
        var chart = new Chart("Demand over the season", height: 180);
        foreach (var (when, rate) in steps)
        {
            string tip = $"{Words.Number(rate)} potential customers {per} {season.Times.During(when)}";
            chart.Box(time.At(when.Start), 0, time.At(when.End), customers.At(rate), Colours.Pale, tip, "ground");
        }

        chart.WithAxes(time, customers);
        var selling = season.Plan.Phases.Where(phase => phase.Shares.Count > 0).Select(phase => new Interval(phase.Start, phase.End));
        var deserted = steps.Where(step => step.Rate == 0).Select(step => step.When);
        var idle = new Interval(0, season.End).Without(selling.Concat(deserted));
        foreach (var when in idle)
        {
            chart.Box(time.At(when.Start), 0, time.At(when.End), 1, Colours.Hatched, $"Nothing sells {season.Times.During(when)}", "out");
        }

        chart.Area(Sales(season.Plan, steps).Select(point => (time.At(point.Time), customers.At(point.Rate))), Colours.Amount, "Sales");
        chart.Legend.AddRange([new(Colours.Pale, "potential customers"), new(Colours.Amount, "planned sales")]);
        if (idle.Count > 0)
        {
            chart.Legend.Add(new LegendEntry(Colours.HatchedInLegend, "nothing sells"));
        }

        return chart;
    }

    /// <summary>Counts the potential customers who come in an interval.</summary>
    public static double Customers(Family family, Interval when) =>
        Steps(family, when.End).Sum(step => step.Rate * Math.Max(0, step.When.End - Math.Max(step.When.Start, when.Start)));

    /// <summary>Cuts the season at each step of the profile, and gives the rate at which customers arrive in each part.</summary>
    private static List<(Interval When, double Rate)> Steps(Family family, double end)
    {
        List<(Interval When, double Rate)> steps = [];
        double start = 0;
        double factor = 1;
        foreach (var step in family.DemandProfile.TakeWhile(step => step.From < end))
        {
            if (step.From > start)
            {
                steps.Add((new Interval(start, step.From), family.Demand * factor));
                start = step.From;
            }

            factor = step.Factor;
        }

        steps.Add((new Interval(start, end), family.Demand * factor));
        return steps;
    }

    private static IEnumerable<(double Time, double Rate)> Sales(Plan plan, List<(Interval When, double Rate)> steps)
    {
        foreach (var phase in plan.Phases)
        {
            double share = phase.Shares.Values.Sum();
            foreach (var (when, rate) in steps.Where(step => step.When.Start < phase.End && step.When.End > phase.Start))
            {
                yield return (Math.Max(when.Start, phase.Start), share * rate);
                yield return (Math.Min(when.End, phase.End), share * rate);
            }
        }
    }
}
