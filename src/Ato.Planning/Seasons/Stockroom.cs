namespace Ato.Planning.Seasons;

/// <summary>Works out how much of each pipeline there is to sell from, once the customer orders have had theirs.</summary>
internal static class Stockroom
{
    /// <summary>Returns the most that can have been used of each pipeline by the end of each period.</summary>
    public static double[][] Supply(Season season, Decisions decisions) =>
        Array.ConvertAll(season.Bills.Pipelines, pipeline => LessReserved(season, pipeline, Arrived(season, pipeline, decisions)));

    /// <summary>Returns what has arrived and is kept by each period. Where more can be bought, that is infinite.</summary>
    public static double[] Arrived(Season season, Pipeline pipeline, Decisions decisions)
    {
        var (component, timetable) = pipeline;
        bool isLimited = season.IsLimitedToOrders;
        double mostKept = (isLimited ? decisions.Kept?[component] : null) ?? double.PositiveInfinity;
        double[] supply = season.Calendar.ByPeriod(isLimited ? decisions.Orders[component] : []);
        double arrived = season.Bills.Terms[component].OnHand;
        for (int period = 0; period < supply.Length; period++)
        {
            arrived += supply[period] + timetable.OpenOrdersIn(period);
            supply[period] = isLimited || !timetable.CanBeBoughtFor(period) ? Math.Min(arrived, mostKept) : double.PositiveInfinity;
        }

        return supply;
    }

    /// <summary>What a later customer order needs cannot be sold earlier either.</summary>
    private static double[] LessReserved(Season season, Pipeline pipeline, double[] supply)
    {
        if (season.ReservedByEndOf(season.Bills.Limited[pipeline.Component]) is { } reserved)
        {
            double later = double.PositiveInfinity;
            for (int period = supply.Length - 1; period >= 0; period--)
            {
                supply[period] = later = Math.Max(0, Math.Min(later, supply[period] - reserved[period]));
            }
        }

        return supply;
    }
}
