using Ato.Planning.Plans;
using Ato.Planning.Seasons;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Ato.Planning.Analyses.Simulating;

/// <summary>Turns replications into the figures that a planner reads.</summary>
internal static class SimulationSummary
{
    private const int MostBins = 30;

    /// <summary>A two-sided confidence interval of 95% reaches to this quantile.</summary>
    private const double ConfidenceQuantile = 0.975;

    private const string DemandIsKnown = "The overall demand is taken as known, so only the chance of single arrivals shows. "
        + "Give a demand CV, such as 0.2, for the error of your forecast.";

    public static Simulation Of(Replay replay, Plan plan, SimulationOptions options, Replications all)
    {
        var season = replay.Season;
        int[] offered = replay.Policy.Decisions.OfferedInTurn(season.Lineup);
        double runs = all.Profits.Count;
        var leftovers = Leftovers(replay, offered, all);
        var products = offered.Select(season.Lineup.InputIndex).Index().OrderBy(product => product.Item).Select(product =>
        {
            var (k, planned) = (product.Index, plan.Products[product.Item]);
            return new SimulatedProduct(planned.Id, planned.Units, all.Sold[k] / runs, all.Lost[k] / runs, all.RanOut[k] / runs);
        });
        return new Simulation(
            season.Family.Name,
            all.Profits.Count,
            options.Seed,
            options.DemandCv,
            SpreadOf([.. all.Profits]),
            all.Profits.Count(profit => profit < 0) / runs,
            SpreadOf([.. all.LostSales.Select(count => (double)count)]),
            leftovers.Sum(leftover => leftover.Cost),
            [.. products],
            [.. leftovers.Select(leftover => leftover.Line)],
            Histogram(all.Profits),
            options.DemandCv == 0 ? [.. plan.Warnings, DemandIsKnown] : plan.Warnings,
            plan);
    }

    /// <summary>Returns the mean leftover of each component that the season starts with, and what it cost.</summary>
    private static List<(SimulatedComponent Line, double Cost)> Leftovers(Replay replay, int[] offered, Replications all)
    {
        var season = replay.Season;
        var decisions = replay.Policy.Decisions;
        double[] meanUnits = new double[season.Count + 1];
        foreach (var (k, position) in offered.Index())
        {
            meanUnits[position] = (double)all.Sold[k] / all.Profits.Count;
        }

        double[] use = season.Bills.UseOf(meanUnits);
        return [.. season.Family.Components.Select(Line).Where(own => own.Line.Stock > 0)];

        (SimulatedComponent Line, double Cost) Line(Component component, int k)
        {
            var terms = season.Bills.Terms[k];
            double kept = Math.Min(decisions.Kept![k], terms.Stock + terms.Total(decisions.Orders[k]));
            double left = Math.Max(0, kept - use[k]);
            return (new SimulatedComponent(component.Id, kept, left), Ledger.CostOf(component, left));
        }
    }

    private static Spread SpreadOf(double[] values)
    {
        var (mean, deviation) = values.MeanStandardDeviation();
        int count = values.Length;
        double reach = count > 1 ? StudentT.InvCDF(0, 1, count - 1, ConfidenceQuantile) * deviation / Math.Sqrt(count) : 0;
        Array.Sort(values);
        return new Spread(mean, mean - reach, mean + reach, Quantile(0.1), Quantile(0.5), Quantile(0.9));

        // R7 is what a spreadsheet's PERCENTILE gives.
        double Quantile(double fraction) => SortedArrayStatistics.QuantileCustom(values, fraction, QuantileDefinition.R7);
    }

    private static Bin[] Histogram(IReadOnlyList<double> profits)
    {
        double least = profits.Min();
        double range = profits.Max() - least;
        int bins = range > 0 ? Math.Min(MostBins, (int)Math.Ceiling(Math.Sqrt(profits.Count))) : 1;
        var counts = profits.CountBy(profit => range > 0 ? Math.Min(bins - 1, (int)((profit - least) / range * bins)) : 0).ToDictionary();
        return [.. Enumerable.Range(0, bins).Select(k => new Bin(Edge(k), Edge(k + 1), counts.GetValueOrDefault(k)))];

        double Edge(int k) => least + (range * k / bins);
    }
}
