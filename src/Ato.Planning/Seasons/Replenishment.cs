using Ato.Planning.Supply;

namespace Ato.Planning.Seasons;

/// <summary>The paper's rule for orders: each product sells until its time, and just what that uses at the forecast is bought.</summary>
internal static class Replenishment
{
    /// <summary>Returns the decisions that follow from some sell-out times by position.</summary>
    public static Decisions For(Season season, double[] sellUntil)
    {
        var (useByEndOf, trace) = UseByEndOfPeriod(season, sellUntil);
        var orders = season.Family.Components.Select((component, k) => OrdersFor(component, season.Calendar, useByEndOf[k], trace));
        return new Decisions([.. sellUntil], season.Prices, [.. orders], Kept: null);
    }

    /// <summary>Returns each component's use up to the end of each period, and a use that is too small to call for an order.</summary>
    public static (double[][] Use, double Trace) UseByEndOfPeriod(Season season, double[] sellUntil)
    {
        var sales = Sales.None(season.Count);
        var selling = new SmoothSelling(season, sales.Book(season.Demand)).Open(demandLevel: 1, log: null);
        selling.Follow(new Decisions(sellUntil, season.Prices, Orders: [], Kept: null), supply: null, now: 0);
        double[][] useByEndOf = [.. season.Family.Components.Select(_ => new double[season.Periods.Length])];
        double[] use = [];
        bool isOpen = true;
        foreach (var period in season.Periods)
        {
            if (isOpen)
            {
                isOpen = selling.SellIn(period);
                use = season.Bills.UseOf(sales.Units);
            }

            for (int k = 0; k < use.Length; k++)
            {
                useByEndOf[k][period.Index] = use[k];
            }
        }

        return (useByEndOf, SalesBook.TraceOf(sales.Units));
    }

    private static Arrival[] OrdersFor(Component component, Calendar calendar, double[] useByEndOf, double trace)
    {
        if (useByEndOf[^1] == 0)
        {
            return [];
        }

        double[] deliveries = new double[useByEndOf.Length];
        calendar.TimetableOf(component).Replenish(PurchaseTerms.Of(component), useByEndOf, trace, deliveries);
        return calendar.ArrivalsOf(deliveries);
    }
}
