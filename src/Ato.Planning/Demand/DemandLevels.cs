using MathNet.Numerics.Distributions;

namespace Ato.Planning.Demand;

/// <summary>The level of a season's demand, as a multiple of the forecast. It is gamma distributed with the mean 1.</summary>
internal static class DemandLevels
{
    /// <summary>Below this demandCv the gamma's quantiles are slow to find, and the approximation is good to six digits.</summary>
    private const double NearlyNormal = 0.01;

    /// <summary>The part of all seasons that counts as bad.</summary>
    private const double WorstPart = 0.1;

    /// <summary>Returns equally likely levels, each from the middle of its slice of the distribution, scaled to the mean 1.</summary>
    public static double[] Spread(double demandCv, int count)
    {
        if (demandCv == 0)
        {
            return [1];
        }

        double[] levels = [.. Enumerable.Range(0, count).Select(k => Quantile(demandCv, (k + 0.5) / count))];
        double mean = levels.Average();
        return Array.ConvertAll(levels, level => level / mean);
    }

    /// <summary>Returns the level that this fraction of seasons stays below.</summary>
    public static double Quantile(double demandCv, double fraction)
    {
        double variance = demandCv * demandCv;

        // The second formula is from Wilson and Hilferty (1931).
        return demandCv >= NearlyNormal
            ? Gamma.InvCDF(1 / variance, 1 / variance, fraction)
            : Math.Pow(1 - (variance / 9) + (Normal.InvCDF(0, 1, fraction) * demandCv / 3), 3);
    }

    /// <summary>Returns the mean of the lowest tenth of some profits.</summary>
    public static double WorstTenth(IReadOnlyCollection<double> profits) =>
        profits.Order().Take(Math.Max(1, (int)Math.Round(WorstPart * profits.Count))).Average();

    /// <summary>Returns what a plan for uncertain demand is to make as large as it can.</summary>
    public static double Objective(IReadOnlyCollection<double> profits, double caution) =>
        caution == 0 ? profits.Average() : double.Lerp(profits.Average(), WorstTenth(profits), caution);
}
