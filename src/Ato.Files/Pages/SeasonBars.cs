namespace Ato.Files.Pages;

/// <summary>Draws the bars of a histogram of profits, in the same colours on every page.</summary>
internal static class SeasonBars
{
    /// <summary>Seasons that all earn the same have a bin of no width, so a bar takes at least this part of the chart.</summary>
    private const double LeastWidth = 0.005;

    public static void Draw(Chart chart, Axis money, Bin bin, double bottom, double top)
    {
        if (bin.Runs == 0)
        {
            return;
        }

        string tip = $"{Words.Whole(bin.From)} to {Words.Whole(bin.To)}: {Words.Count(bin.Runs, "season")}";
        double left = money.At(bin.From);
        double right = Math.Max(money.At(bin.To), left + LeastWidth);
        chart.Box(left, bottom, right, top, bin.From < 0 && bin.To <= 0 ? Colours.Loss : Colours.Gain, tip);
        if (bin.From < 0 && bin.To > 0)
        {
            chart.Box(left, bottom, money.At(0), top, Colours.Loss, tip: null, "overlay");
        }
    }

    public static IEnumerable<LegendEntry> Legend(IReadOnlyList<Bin> bins)
    {
        if (bins[0].From < 0)
        {
            yield return new LegendEntry(Colours.Loss, "seasons with a loss");
        }

        if (bins[^1].To >= 0)
        {
            yield return new LegendEntry(Colours.Gain, "seasons with a profit");
        }
    }
}
