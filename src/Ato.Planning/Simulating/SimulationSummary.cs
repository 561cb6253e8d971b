using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Ato.Planning;

/// <summary>Turns replications into the figures that a planner reads.</summary>
internal static class SimulationSummary
{
    private const int MostBins = 30;

    /// <param name="offered">The input index of each offered product, in the order of the replications' counts.</param>
    public static Simulation Of(Family family, Plan plan, SimulationOptions options, Replications all, int[] offered, double[] stock)
    {
        double runs = all.Profits.Count;
        var used = offered.SelectMany((index, k) => family.Products[index].Parts.Select(part => (part.Component, Units: part.Count * all.Sold[k] / runs))).ToLookup(use => use.Component, use => use.Units);
        var left = family.Components.Select((c, k) => (c.Cost, Line: new SimulatedComponent(c.Id, stock[k], Math.Max(0, stock[k] - used[c].Sum())))).Where(c => c.Line.Stock > 0).ToList();
        return new Simulation(
            family.Name,
            all.Profits.Count,
            options.Seed,
            options.DemandCv,
            SpreadOf([.. all.Profits]),
            all.Profits.Count(profit => profit < 0) / runs,
            SpreadOf([.. all.LostSales.Select(count => (double)count)]),
            left.Sum(c => c.Cost * c.Line.Leftover),
            [.. offered.Index().OrderBy(p => p.Item).Select(p => new SimulatedProduct(
                plan.Products[p.Item].Id, plan.Products[p.Item].Units, all.Sold[p.Index] / runs, all.Lost[p.Index] / runs, all.RanOut[p.Index] / runs))],
            [.. left.Select(c => c.Line)],
            Histogram(all.Profits),
            [.. plan.Warnings, .. options.DemandCv == 0 ? ["The overall demand is taken as known, so only the chance of single arrivals shows. Give a demand CV, such as 0.2, for the error of your forecast."] : Array.Empty<string>()],
            plan);
    }

    private static Spread SpreadOf(double[] values)
    {
        var (mean, deviation) = values.MeanStandardDeviation();
        double reach = values.Length > 1 ? StudentT.InvCDF(0, 1, values.Length - 1, 0.975) * deviation / Math.Sqrt(values.Length) : 0;
        Array.Sort(values);
        return new Spread(mean, mean - reach, mean + reach, Quantile(0.1), Quantile(0.5), Quantile(0.9));

        // R7 is what a spreadsheet's PERCENTILE gives.
        double Quantile(double fraction) => SortedArrayStatistics.QuantileCustom(values, fraction, QuantileDefinition.R7);
    }

    private static Bin[] Histogram(IReadOnlyList<double> profits)
    {
        double least = profits.Min(), range = profits.Max() - least;
        int count = range > 0 ? Math.Min(MostBins, (int)Math.Ceiling(Math.Sqrt(profits.Count))) : 1;
        var bins = profits.CountBy(profit => range > 0 ? Math.Min(count - 1, (int)((profit - least) / range * count)) : 0).ToDictionary();
        return [.. Enumerable.Range(0, count).Select(k => new Bin(least + (range * k / count), least + (range * (k + 1) / count), bins.GetValueOrDefault(k)))];
    }
}
