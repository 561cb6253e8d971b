using Ato.Planning.Solvers.Running;

namespace Ato.Planning.Solvers.Purchasing;

/// <summary>What the rising multipliers have shown.</summary>
/// <param name="Bound">No plan earns more.</param>
/// <param name="Uses">The mean use of each resource near the best multipliers. It is NaN for those that are not own stock.</param>
internal sealed record RisingResult(double Bound, double[] Uses);

/// <summary>
/// Lowers the bound of a <see cref="RisingRelaxation"/> by a stochastic subgradient method, with steps as in Adam (Kingma and Ba, 2015).
/// After each step the multipliers are made to rise again, by pooling adjacent violators (Ayer and others, 1955).
/// </summary>
internal sealed class RisingSubgradient(LimitModel model, PurchaseBounds purchases, Stint stint)
{
    private const int Knots = RisingRelaxation.Stages + 1;

    // These are Adam's decay rates, β1 for the mean and β2 for the mean square.
    private const double MeanDecay = 0.8;
    private const double SquareDecay = 0.99;

    // The first step is this fraction of a multiplier's range. It shrinks geometrically to the last.
    private const double FirstStep = 0.03;
    private const double LastToFirstStep = 0.01;

    // There are this many steps for each product, but no more than sweep this many pairs of products, or than fit this share of the time.
    private const long StepsPerProduct = 30;
    private const long MostPairs = 700_000_000;
    private const long MostSteps = 6_000;
    private const double ShareOfTime = 0.5;

    /// <summary>The mean use forgets its past at this rate a step.</summary>
    private const double UseDecay = 0.98;

    /// <summary>The multiples of the golden ratio spread the sampled instants evenly, with no random numbers.</summary>
    private const double GoldenRatio = 0.618_033_988_749_895;

    /// <summary>Returns null if the choice model has no such relaxation, or too few products have stock of their own.</summary>
    /// <param name="flat">The best constant multipliers, from which the rising ones start.</param>
    /// <param name="lastSale">About when a good plan ends.</param>
    public RisingResult? Run(Multipliers flat, double lastSale)
    {
        var saved = stint.Checkpoints.Resume<RisingInProgress>();
        if (!Suits(model) || stint.IsOver || model.Season.Customers.NewRewardedFinder() is not { } finder)
        {
            return null;
        }

        var relaxation = new RisingRelaxation(model, purchases, flat, finder, saved?.LastSale ?? lastSale);
        if (!relaxation.IsUsable)
        {
            return null;
        }

        var state = saved ?? Begin(relaxation.Stocks, flat, lastSale);
        using var saving = stint.Checkpoints.Saving(() => state);
        Descend(relaxation, state, flat.Budget);
        double[] uses = [.. Enumerable.Repeat(double.NaN, model.Count)];
        foreach (var (k, stock) in relaxation.Stocks.Index())
        {
            uses[stock.Resource] = state.MeanUse[k];
        }

        double bound = relaxation.Bound(state.Rising, stint);
        return double.IsFinite(bound) ? new RisingResult(bound, uses) : null;
    }

    private static bool Suits(LimitModel model) => RisingRelaxation.OwnStocksOf(model).Length >= Math.Max(1, model.Thresholds.ManyLimits);

    /// <summary>Replaces values by the nearest ones that never fall: each run that falls becomes its mean.</summary>
    private static void MakeRising(Span<double> values)
    {
        Span<double> means = stackalloc double[values.Length];
        Span<int> lengths = stackalloc int[values.Length];
        int runs = 0;
        foreach (double value in values)
        {
            (means[runs], lengths[runs]) = (value, 1);
            for (; runs > 0 && means[runs - 1] > means[runs]; runs--)
            {
                int length = lengths[runs - 1] + lengths[runs];
                means[runs - 1] = ((means[runs - 1] * lengths[runs - 1]) + (means[runs] * lengths[runs])) / length;
                lengths[runs - 1] = length;
            }

            runs++;
        }

        for (int run = 0; run < runs; run++)
        {
            values[..lengths[run]].Fill(means[run]);
            values = values[lengths[run]..];
        }
    }

    private RisingInProgress Begin(OwnStock[] stocks, Multipliers flat, double lastSale)
    {
        long products = model.Season.Count;
        long steps = Math.Min(Math.Min(MostSteps, StepsPerProduct * products), 2 * MostPairs / (products * products));
        return new RisingInProgress(
            Schedule.Of(steps, stint.Deadline, ShareOfTime),
            lastSale,
            Array.ConvertAll(stocks, stock => Enumerable.Repeat(flat.Resources[stock.Resource], Knots).ToArray()),
            Array.ConvertAll(stocks, _ => new double[Knots]),
            new double[stocks.Length],
            new double[stocks.Length]);
    }

    private void Descend(RisingRelaxation relaxation, RisingInProgress state, double budgetMultiplier)
    {
        var stocks = relaxation.Stocks;
        double[][] slopes = Array.ConvertAll(stocks, _ => new double[Knots]);
        double[] uses = new double[stocks.Length];

        // Above its break-even an uncapped resource would be bought without end.
        double[] highest = Array.ConvertAll(stocks, stock =>
            double.IsFinite(purchases.Most[stock.Resource]) ? double.PositiveInfinity : model.BreakEven(stock.Resource, budgetMultiplier));
        double[] ranges = [.. stocks.Select((stock, k) => Math.Min(highest[k], Math.Abs(model.NetMargins[stock.Position]) / stock.Count))];
        while (state.Schedule.Progress(stint.Deadline) is { } progress)
        {
            long steps = ++state.Schedule.StepsTaken;
            relaxation.Sample(state.Rising, steps * GoldenRatio % 1, slopes, uses);
            double unbiased = Math.Sqrt(1 - Math.Pow(SquareDecay, steps)) / (1 - Math.Pow(MeanDecay, steps));
            double step = FirstStep * Math.Pow(LastToFirstStep, progress) * unbiased;
            for (int k = 0; k < stocks.Length; k++)
            {
                Move(state, k, slopes[k], step * ranges[k], highest[k]);
                state.MeanUse[k] = double.Lerp(uses[k], state.MeanUse[k], UseDecay);
            }

            stint.StepDone();
        }
    }

    /// <summary>Moves one stock's multipliers. All its knots share one scale, so that pooling them is a true projection.</summary>
    private static void Move(RisingInProgress state, int stock, double[] slopes, double step, double highest)
    {
        double[] rising = state.Rising[stock];
        double[] mean = state.Mean[stock];
        double square = 0;
        for (int knot = 0; knot < Knots; knot++)
        {
            mean[knot] = double.Lerp(slopes[knot], mean[knot], MeanDecay);
            square += slopes[knot] * slopes[knot] / Knots;
        }

        state.MeanSquare[stock] = double.Lerp(square, state.MeanSquare[stock], SquareDecay);
        double scale = state.MeanSquare[stock] > 0 ? step / Math.Sqrt(state.MeanSquare[stock]) : 0;
        for (int knot = 0; knot < Knots; knot++)
        {
            rising[knot] -= scale * mean[knot];
        }

        MakeRising(rising);
        for (int knot = 0; knot < Knots; knot++)
        {
            rising[knot] = Math.Clamp(rising[knot], 0, highest);
        }
    }

    /// <param name="Rising">Each own stock's multiplier at each knot.</param>
    /// <param name="Mean">The moving average of the subgradient.</param>
    private sealed record RisingInProgress(
        Schedule Schedule, double LastSale, double[][] Rising, double[][] Mean, double[] MeanSquare, double[] MeanUse);
}
