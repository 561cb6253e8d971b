using MathNet.Numerics.Distributions;

namespace Ato.Planning.Demand;

/// <summary>
/// The demand of one season. It is drawn apart from any play, so that two policies can meet the same season.
/// </summary>
/// <param name="Level">The season's demand, as a multiple of the forecast.</param>
/// <param name="RandomState">The stream from which single customers are drawn. It is null if they arrive as a smooth flow.</param>
internal sealed record SeasonDraw(double Level, ulong[]? RandomState = null)
{
    /// <summary>With a demand CV below a millionth, the level is taken to be exactly 1.</summary>
    private const double LargestGammaShape = 1e12;

    /// <summary>The season in which demand is just as forecast.</summary>
    public static SeasonDraw Forecast { get; } = new(Level: 1);

    /// <summary>Returns equally likely seasons with smooth arrivals.</summary>
    public static SeasonDraw[] Smooth(double demandCv, int count) =>
        Array.ConvertAll(DemandLevels.Spread(demandCv, count), level => new SeasonDraw(level));

    /// <summary>Returns a season of single customers, whose level is drawn from the gamma distribution with the mean 1.</summary>
    public static SeasonDraw OneByOne(int seed, double demandCv)
    {
        ulong[] state = RandomStream.Seed(seed);
        double shape = 1 / (demandCv * demandCv);
        double level = shape < LargestGammaShape ? Gamma.Sample(new RandomStream(state), shape, shape) : 1;
        return new SeasonDraw(level, state);
    }

    /// <summary>Returns a season of single customers, whose level is drawn from one of some equally likely slices.</summary>
    public static SeasonDraw OneByOne(int seed, double demandCv, int slice, int slices)
    {
        ulong[] state = RandomStream.Seed(seed);
        double fraction = (slice + new RandomStream(state).NextDouble()) / slices;
        return new SeasonDraw(DemandLevels.Quantile(demandCv, fraction), state);
    }
}
