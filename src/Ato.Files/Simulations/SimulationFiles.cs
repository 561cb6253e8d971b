namespace Ato.Files;

/// <summary>A simulation as tables and files.</summary>
public static class SimulationFiles
{
    public static byte[] Write(Simulation simulation, Format format) => format switch
    {
        Format.Json => Json.Write(simulation),
        Format.Csv => CsvFile.Write(Tables(simulation)[0]),
        Format.Xlsx => XlsxFile.Write([.. Tables(simulation), Histogram(simulation)]),
        _ => PageOf(simulation).Render(),
    };

    public static string Lead(Simulation simulation) =>
        $"Over {Words.Count(simulation.Runs, "season")} the plan earns {PlanWords.Money(simulation.Plan, simulation.Profit.Mean)} on average, against {Words.Whole(simulation.Plan.Profit)} planned.";

    /// <summary>The profit and lost sales, the products, and the leftovers.</summary>
    public static IReadOnlyList<Table> Tables(Simulation simulation) =>
    [
        new(
            "Risk",
            [new("Each season"), new("Mean", ColumnKind.Whole), new("95% low", ColumnKind.Whole), new("95% high", ColumnKind.Whole), new("P10", ColumnKind.Whole), new("P50", ColumnKind.Whole), new("P90", ColumnKind.Whole)],
            new[] { (Name: "Profit", Spread: simulation.Profit), (Name: "Lost sales", Spread: simulation.LostSales) }.Select(line => new object?[]
            {
                line.Name, line.Spread.Mean, line.Spread.ConfidenceLow, line.Spread.ConfidenceHigh, line.Spread.P10, line.Spread.P50, line.Spread.P90,
            })),
        new(
            "Sales",
            [new("Product"), new("Planned", ColumnKind.Whole), new("Sold", ColumnKind.Whole), new("Lost", ColumnKind.Whole), new("Runs out", ColumnKind.Percent)],
            simulation.Products.Select(p => new object?[] { p.Id, p.PlannedUnits, p.Units, p.LostSales, p.ChanceOfStockOut })),
        new(
            "Leftovers",
            [new("Component"), new("Stock", ColumnKind.Whole), new("Left over", ColumnKind.Whole)],
            simulation.Components.Select(c => new object?[] { c.Id, c.Stock, c.Leftover })),
    ];

    private static Table Histogram(Simulation simulation) => new(
        "Histogram", [new("From", ColumnKind.Whole), new("To", ColumnKind.Whole), new("Seasons", ColumnKind.Whole)], simulation.Histogram.Select(bin => new object?[] { bin.From, bin.To, (double)bin.Runs }));

    private static Page PageOf(Simulation simulation)
    {
        var (plan, profit, tables) = (simulation.Plan, simulation.Profit, Tables(simulation));
        return new Page(
            $"Risk: {simulation.Family}",
            Lead(simulation),
            [
                new("mean", "Mean profit", PlanWords.Money(plan, profit.Mean), $"With 95% confidence, {Words.Whole(profit.ConfidenceLow)} to {Words.Whole(profit.ConfidenceHigh)}."),
                new("p10", "A bad season (P10)", PlanWords.Money(plan, profit.P10), $"One in ten is worse, and {Words.Percent(simulation.ChanceOfLoss)} lose money."),
                new("left", "Left over", PlanWords.Money(plan, simulation.LeftoverCost), $"At cost, on average. {Words.Whole(simulation.LostSales.Mean)} sales are lost."),
            ],
            simulation.Warnings,
            [
                new("histogram", "Profit by season", "A good season is capped by the stock that was bought, while a bad one leaves stock unsold.", Chart(simulation), tables[0]),
                new("sales", "Sales", "Means. A lost sale is a customer who then bought nothing.", Table: tables[1]) { IsHalf = true },
                new("leftovers", "Leftovers", "Means, at the end of the season.", Table: tables[2]) { IsHalf = true },
            ],
            FormattableString.Invariant($"Seed {simulation.Seed}; overall demand varies by {Words.Percent(simulation.DemandCv)} (one standard deviation). {PlanWords.Decision(plan)}"));
    }

    private static Chart Chart(Simulation simulation)
    {
        var (bins, planned) = (simulation.Histogram, simulation.Plan.Profit);
        Axis money = new($"profit {simulation.Plan.Currency}".TrimEnd(), Math.Min(bins[0].From, planned), Math.Max(bins[^1].To, planned), rounded: false), seasons = new("seasons", 0, Math.Max(5, 1.1 * bins.Max(bin => bin.Runs)));
        var chart = new Chart("Profit by season", 260).WithAxes(money, seasons);
        foreach (var bin in bins.Where(bin => bin.Runs > 0))
        {
            chart.Box(money.At(bin.From), 0, money.At(bin.To), seasons.At(bin.Runs), bin.To <= 0 ? Colours.Loss : Colours.Distinct[4], $"{Words.Whole(bin.From)} to {Words.Whole(bin.To)}: {Words.Count(bin.Runs, "season")}");
        }

        foreach (var (row, (name, value)) in new[] { ("plan", planned), ("P90", simulation.Profit.P90), ("P50", simulation.Profit.P50), ("P10", simulation.Profit.P10) }.Index())
        {
            // Each label has its own height, since the lines may lie close together.
            double x = money.At(value), y = 1 - (0.07 * row);
            chart.Line(x, 0, x, y, "rule");
            chart.Text(x, y, name, x > 0.3 ? "end" : "start", dx: x > 0.3 ? -4 : 4, dy: 10);
        }

        return chart;
    }
}
