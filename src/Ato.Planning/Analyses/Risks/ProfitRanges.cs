using Ato.Planning.Demand;
using MathNet.Numerics.Statistics;

namespace Ato.Planning.Analyses.Risks;

/// <summary>Sums up the profits of equally likely seasons.</summary>
internal static class ProfitRanges
{
    private const int Bins = 30;

    /// <param name="alongside">Another plan's profits. The bins span both, so that the two can be drawn on one scale.</param>
    public static ProfitRange Of(IReadOnlyList<double> profits, IReadOnlyList<double> alongside)
    {
        double[] sorted = [.. profits.Order()];
        double least = Math.Min(sorted[0], alongside.Min());
        double width = (Math.Max(sorted[^1], alongside.Max()) - least) / Bins;
        var counts = sorted.CountBy(profit => width > 0 ? Math.Min(Bins - 1, (int)((profit - least) / width)) : 0).ToDictionary();
        var bins = Enumerable.Range(0, width > 0 ? Bins : 1)
            .Select(k => new Bin(least + (k * width), least + ((k + 1) * width), counts.GetValueOrDefault(k)));
        return new ProfitRange
        {
            Mean = profits.Average(),
            P10 = Quantile(0.1),
            P50 = Quantile(0.5),
            P90 = Quantile(0.9),
            ChanceOfLoss = (double)sorted.Count(profit => profit < 0) / sorted.Length,
            WorstTenth = DemandLevels.WorstTenth(sorted),
            Histogram = [.. bins],
        };

        double Quantile(double fraction) => SortedArrayStatistics.QuantileCustom(sorted, fraction, QuantileDefinition.R7);
    }
}
