using Ato.Files.Basics;
using Ato.Files.Plans;
using Ato.Files.Tables;

namespace Ato.Files.Simulations;

/// <summary>A simulation as the sheets of its workbook.</summary>
internal static class SimulationTables
{
    public const string PrecisionNote =
        "The last column says how precisely the mean is known, with 95% confidence. It is not a range of seasons.";

    /// <summary>The three headers are those of the 10th, 50th and 90th percentiles.</summary>
    public static Table Risk(Simulation simulation, string low = "P10", string middle = "P50", string high = "P90")
    {
        var table = TableBuilder.For(SheetNames.Risk, Lines(simulation))
            .Text("Each season", line => line.Name)
            .Whole(low, line => line.Spread?.P10)
            .Whole(middle, line => line.Spread?.P50)
            .Whole(high, line => line.Spread?.P90)
            .Whole("Mean", line => line.Mean)
            .Whole("Mean known to ±", line => line.Spread?.Precision())
            .Build();
        return table with { Comments = [SimulationWords.Range(simulation), PrecisionNote] };
    }

    /// <summary>The CSV, whose columns programs rely on. Its 95% interval is that of the mean.</summary>
    public static Table ForPrograms(Simulation simulation) =>
        TableBuilder.For(SheetNames.Risk, Lines(simulation))
            .Text("Each season", line => line.Name)
            .Whole("Mean", line => line.Mean)
            .Whole("95% low", line => line.Spread?.ConfidenceLow)
            .Whole("95% high", line => line.Spread?.ConfidenceHigh)
            .Whole("P10", line => line.Spread?.P10)
            .Whole("P50", line => line.Spread?.P50)
            .Whole("P90", line => line.Spread?.P90)
            .Build();

    public static Table Sales(Simulation simulation) =>
        TableBuilder.For("Sales", simulation.Products)
            .Text("Product", product => product.Id)
            .Whole(simulation.Plan.HasMeans() ? "Expected" : "Planned", product => product.PlannedUnits)
            .Whole("Sold", product => product.Units)
            .Whole("Lost", product => product.LostSales)
            .Percent("Runs out", product => product.ChanceOfStockOut)
            .Build();

    public static Table Leftovers(Simulation simulation) =>
        TableBuilder.For("Leftovers", simulation.Components)
            .Text("Component", component => component.Id)
            .Whole("Stock", component => component.Stock)
            .Whole("Left over", component => component.Leftover)
            .Build();

    public static Table Histogram(Simulation simulation) =>
        TableBuilder.For("Histogram", simulation.Histogram)
            .Whole("From", bin => bin.From)
            .Whole("To", bin => bin.To)
            .Whole("Seasons", bin => bin.Runs)
            .Build();

    /// <summary>What ato's plan adds has only a mean, since a difference of percentiles is no season's.</summary>
    private static Line[] Lines(Simulation simulation)
    {
        var profit = simulation.Profit;
        var lost = simulation.LostSales;
        if (simulation.ProfitOfAtoPlan is not { } ato)
        {
            return [new("Profit", profit.Mean, profit), new("Lost sales", lost.Mean, lost)];
        }

        return
        [
            new("Profit of your list", profit.Mean, profit),
            new("Profit of ato's plan", ato.Mean, ato),
            new("What ato's plan adds", ato.Mean - profit.Mean, Spread: null),
            new("Lost sales of your list", lost.Mean, lost),
        ];
    }

    private sealed record Line(string Name, double Mean, Spread? Spread);
}
