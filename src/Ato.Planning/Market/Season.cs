namespace Ato.Planning;

/// <summary>A stretch of the season in which nothing sells out.</summary>
internal sealed record Stretch(double Start, double End, MarketShares Shares)
{
    /// <summary>Whether it comes only from rounding, or from the hair between two twins.</summary>
    public bool IsSliver => End - Start <= 1e-11 * End;
}

/// <summary>What a plan sells, phase by phase. All arrays go by position in the lineup.</summary>
internal sealed class Season
{
    public Season(Lineup lineup, double[] sellUntil)
    {
        SellUntil = sellUntil;
        Units = new double[lineup.Count + 1];
        List<Stretch> stretches = [];
        var hull = new Hull(lineup);
        int[] order = Hull.LastToFirst(sellUntil);
        for (int k = 0; k < order.Length; k++)
        {
            hull.Add(order[k]);
            double end = sellUntil[order[k]], start = k + 1 < order.Length ? sellUntil[order[k + 1]] : 0;
            if (start == end)
            {
                continue;
            }

            stretches.Add(new Stretch(start, end, hull.Shares()));
            foreach (var segment in stretches[^1].Shares.Segments)
            {
                double units = lineup.Family.Demand * segment.Share * (end - start);
                Units[segment.Position] += units;
                Revenue += units * lineup.Price[segment.Position];
                HoldingCost += units * lineup.Holding[segment.Position] * (start + end) / 2;
            }
        }

        stretches.Reverse();
        Stretches = stretches;
    }

    public double[] SellUntil { get; }
    public IReadOnlyList<Stretch> Stretches { get; }
    public double[] Units { get; }
    public double Revenue { get; }
    public double HoldingCost { get; }
}
