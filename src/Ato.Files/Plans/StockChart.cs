using Ato.Files.Pages;

namespace Ato.Files.Plans;

/// <summary>Draws the stock over time of the components that matter most, each in a row of its own and to its own scale.</summary>
internal static class StockChart
{
    /// <summary>More rows would not fit on a screen.</summary>
    private const int MostRows = 12;

    /// <summary>Scarce parts are worth some scrolling.</summary>
    private const int MostScarceRows = 24;

    private const int RowPixels = 48;

    /// <summary>A component's highest stock reaches this part of its row's height.</summary>
    private const double RowFill = 0.8;

    /// <summary>Returns the report's section, or null if the plan uses no component.</summary>
    public static Section? Of(SeasonView season)
    {
        var components = season.Plan.Components;
        var waits = season.PausesByPart(heldBack: false);
        int[] used = [.. Enumerable.Range(0, components.Count).Where(k => components[k].Use > 0)];
        if (used.Length == 0)
        {
            return null;
        }

        // Those that hold products up take at most half of the rows, unless they are also among those that cost most.
        int[] byCost = [.. used.OrderByDescending(k => components[k].Use * season.Family.Components[k].Cost)];
        var awaited = byCost.Where(k => waits.Contains(components[k].Id)).Take(MostRows / 2);
        var indexOf = used.ToDictionary(k => components[k].Id);
        int[] scarce = [.. season.ScarceParts.Where(indexOf.ContainsKey).Select(id => indexOf[id]).Take(MostScarceRows)];
        int[] shown = [.. scarce.Union(awaited).Union(byCost).Take(Math.Max(MostRows, scarce.Length))];
        string choice = waits.Count > 0 ? "that cost most, led by some that products wait for" : "that cost most";
        choice = scarce.Length > 0 ? "that matter most, with the scarce ones first" : choice;
        string cut = used.Length > shown.Length ? $" These are the {shown.Length} of {Words.Number(used.Length)} components {choice}." : "";
        return new Section("stock", "Component stock", Chart: Draw(season, shown, waits))
        {
            Note = $"Each row has its own scale, and the figure is its highest stock.{cut}",
        };
    }

    /// <summary>The phases leave out customer orders, so the stock then follows the schedule. Arrivals are drawn first.</summary>
    private static List<StockLevel> FromSchedule(Plan plan, string id) =>
    [
        .. plan.Schedule!.SelectMany(entry => entry.Components.GetValueOrDefault(id) is { } part
            ? [new(entry.Start, part.Stock + part.Use), new(entry.End, part.Stock)]
            : new StockLevel[] { new(entry.Start, 0), new(entry.End, 0) }),
    ];

    private static Chart Draw(SeasonView season, int[] shown, ILookup<string, Interval> waits)
    {
        var time = season.Time;
        var curves = new StockCurves(season.Family, season.Plan);
        var saved = season.PausesByPart(heldBack: true);
        bool hasOrders = season.Plan.Schedule?.Any(entry => entry.Products.Values.Any(product => product.Ordered > 0)) == true;
        int rows = shown.Length;
        string lack = season.Plan.HasMeans() ? "lack" : "wait for";
        var chart = new Chart("Component stock over time", RowPixels * rows).WithAxes(time, null);
        foreach (var (row, component) in shown.Index())
        {
            string id = season.Plan.Components[component].Id;
            double floor = 1 - ((row + 1.0) / rows);
            double height = RowFill / rows;
            foreach (var when in Interval.Join(saved[id]))
            {
                string tip = $"Products are held back to save {id} {season.Times.During(when)}";
                chart.Box(time.At(when.Start), floor, time.At(when.End), floor + height, Colours.Dotted, tip, "held");
            }

            foreach (var when in Interval.Join(waits[id]))
            {
                string tip = $"Products {lack} {id} {season.Times.During(when)}";
                chart.Box(time.At(when.Start), floor, time.At(when.End), floor + height, Colours.Hatched, tip, "out");
            }

            var levels = hasOrders ? FromSchedule(season.Plan, id) : curves.Of(component);
            double most = levels.Max(level => level.Units);
            double scale = most > 0 ? height / most : 0;
            var points = levels.Select(level => (time.At(level.Time), floor + (scale * level.Units))).ToList();
            string summary = $"{id}: at most {Words.Whole(most)} in stock";
            chart.Line(0, floor, 1, floor, "grid");
            chart.Area(points, Colours.Pale, summary, floor);
            chart.Curve(points, Colours.Amount, summary);
            chart.RowLabel(row, rows, id);
            chart.RowFigure(row, rows, Words.Whole(most));
        }

        if (shown.Any(component => waits.Contains(season.Plan.Components[component].Id)))
        {
            chart.Legend.Add(new LegendEntry(Colours.HatchedInLegend, $"products {lack} it"));
        }

        if (shown.Any(component => saved.Contains(season.Plan.Components[component].Id)))
        {
            chart.Legend.Add(new LegendEntry(Colours.DottedInLegend, "products are held back to save it"));
        }

        return chart;
    }
}
