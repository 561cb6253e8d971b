using Ato.Files.Pages;
using Ato.Files.Plans;

namespace Ato.Files.Simulations;

/// <summary>A simulation as a page.</summary>
internal static class SimulationPage
{
    /// <summary>Each marker's label stands this fraction of the chart below the last, since the lines may lie close together.</summary>
    private const double MarkerStep = 0.07;

    /// <summary>A label needs this fraction of the chart's width to stand on the left of its line.</summary>
    private const double LabelWidth = 0.3;

    /// <summary>A shorter axis would have ticks at fractions of a season.</summary>
    private const int LeastSeasons = 5;

    public static Page Of(Simulation simulation)
    {
        string variation = $"The forecast is typically {Words.Percent(simulation.DemandCv)} off (one standard deviation).";
        string seed = FormattableString.Invariant($"The seed {simulation.Seed} gives these same seasons again.");
        return new Page(
            Title: $"{(simulation.ProfitOfAtoPlan is null ? "Risk" : "Risk of your own purchase list")}: {simulation.Family}",
            Lead: SimulationWords.Range(simulation),
            Tiles: [.. Tiles(simulation)],
            Warnings: simulation.Warnings,
            Sections: Sections(simulation),
            Footer: $"{PlanWords.Decision(simulation.Plan)} {variation} {seed}")
        {
            Outlook = SimulationWords.Means(simulation),
        };
    }

    private static IEnumerable<Tile> Tiles(Simulation simulation)
    {
        var plan = simulation.Plan;
        var profit = simulation.Profit;
        string losses = $"One in ten is worse. Of all seasons, {RiskWords.Losses(simulation.ChanceOfLoss)}.";
        string precision = $"This mean is known to within {Words.Whole(profit.Precision())}, with 95% confidence.";
        string lostSales = $"At cost, on average. {Words.Whole(simulation.LostSales.Mean)} sales are lost.";
        yield return new("p10", "A bad season", PlanWords.Money(plan, profit.P10), losses);
        yield return new("mean", "Mean profit", PlanWords.Money(plan, profit.Mean), precision);
        if (simulation.ProfitOfAtoPlan is { } ato)
        {
            yield return new("adds", "What ato's plan adds", PlanWords.Money(plan, ato.Mean - profit.Mean), "On average, to your list.");
        }

        yield return new("left", "Left over", PlanWords.Money(plan, simulation.LeftoverCost), lostSales);
    }

    private static Section[] Sections(Simulation simulation) =>
    [
        new("histogram", "Profit by season", Chart: Histogram(simulation))
        {
            Note = "Every season gets the same orders. A good one is capped by them, while a bad one leaves stock unsold.",
        },
        new("figures", "In figures", Table: SimulationTables.Risk(simulation, "Low", "Middle", "High"))
        {
            Note = $"One season in ten is below the low figure, and one in ten above the high one. {SimulationTables.PrecisionNote}",
        },
        new("sales", "Sales", Table: SimulationTables.Sales(simulation))
        {
            Note = "Means. A lost sale is a customer who then bought nothing.",
            IsHalf = true,
        },
        new("leftovers", "Leftovers", Table: SimulationTables.Leftovers(simulation))
        {
            Note = "Stock is what is on hand and all that arrives. What is left over is a mean, at the end of the season.",
            IsHalf = true,
        },
    ];

    private static Chart Histogram(Simulation simulation)
    {
        var bins = simulation.Histogram;
        var (name, planned) = Yardstick(simulation);
        string title = $"profit {simulation.Plan.Currency}".TrimEnd();
        var money = new Axis(title, Math.Min(bins[0].From, planned), Math.Max(bins[^1].To, planned), rounded: false);
        var seasons = new Axis("seasons", 0, Math.Max(LeastSeasons, 1.1 * bins.Max(bin => bin.Runs)));
        var chart = new Chart("Profit by season", height: 260).WithAxes(money, seasons);
        foreach (var bin in bins)
        {
            SeasonBars.Draw(chart, money, bin, bottom: 0, seasons.At(bin.Runs));
        }

        chart.Legend.AddRange(SeasonBars.Legend(bins));
        var profit = simulation.Profit;
        (string Name, double Value)[] markers =
            [(name, planned), ("good season", profit.P90), ("middling season", profit.P50), ("bad season", profit.P10)];
        foreach (var (row, marker) in markers.Index())
        {
            double x = money.At(marker.Value);
            double y = 1 - (MarkerStep * row);
            bool toTheLeft = x > LabelWidth;
            chart.Line(x, 0, x, y, "rule");
            chart.Text(x, y, marker.Name, toTheLeft ? "end" : "start", dx: toTheLeft ? -4 : 4, dy: 10);
        }

        return chart;
    }

    /// <summary>The profit that the seasons are measured against.</summary>
    private static (string Name, double Profit) Yardstick(Simulation simulation) => simulation switch
    {
        { ProfitOfAtoPlan: { } ato } => ("mean of ato's plan", ato.Mean),
        { Plan.Risk: not null } => ("planned mean", simulation.Plan.Profit),
        _ => ("plan", simulation.Plan.Profit),
    };
}
