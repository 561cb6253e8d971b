namespace Ato.Planning.Plans;

/// <summary>
/// Finds the profit at many levels of demand from a few plays. The curve is nearly straight below the forecast and flattens above it,
/// so it is played where it bends most, and read off straight lines elsewhere.
/// </summary>
internal static class ProfitCurve
{
    /// <param name="levels">The levels of demand, in ascending order.</param>
    /// <param name="plays">The most seasons that are played. It is at least 3.</param>
    public static double[] At(double[] levels, int plays, Func<double, double> profitAt)
    {
        if (plays >= levels.Length)
        {
            return Array.ConvertAll(levels, level => profitAt(level));
        }

        double[] profits = new double[levels.Length];
        PriorityQueue<(int Low, int High), double> unplayed = new();
        int atForecast = Math.Clamp(Array.FindIndex(levels, level => level >= 1), 1, levels.Length - 2);
        profits[0] = profitAt(levels[0]);
        profits[^1] = profitAt(levels[^1]);
        Draw(0, levels.Length - 1, bend: null);
        PlayBetween(0, atForecast, levels.Length - 1);
        for (int played = 3; played < plays && unplayed.TryDequeue(out var span, out _); played++)
        {
            PlayBetween(span.Low, (span.Low + span.High) / 2, span.High);
        }

        return profits;

        void PlayBetween(int low, int middle, int high)
        {
            double expected = profits[middle];
            profits[middle] = profitAt(levels[middle]);
            double bend = Math.Abs(profits[middle] - expected);
            Draw(low, middle, bend);
            Draw(middle, high, bend);
        }

        void Draw(int low, int high, double? bend)
        {
            for (int k = low + 1; k < high; k++)
            {
                profits[k] = double.Lerp(profits[low], profits[high], (levels[k] - levels[low]) / (levels[high] - levels[low]));
            }

            if (bend is { } size && high - low > 1)
            {
                unplayed.Enqueue((low, high), -size * (high - low));
            }
        }
    }
}
