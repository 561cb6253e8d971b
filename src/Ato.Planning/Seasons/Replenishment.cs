using Ato.Planning.Supply;

namespace Ato.Planning.Seasons;

/// <summary>The paper's rule for orders: each product sells until its time, and just what that uses at the forecast is bought.</summary>
internal sealed class Replenishment
{
    private readonly Season season;
    private readonly Decisions offers;

    /// <summary>Plays some sell-out times, which go by position, with every part there once a delivery of it can have come.</summary>
    /// <param name="season">It must not be limited to its orders.</param>
    public Replenishment(Season season, double[] sellUntil, Rationing[]? rota = null)
    {
        this.season = season;
        offers = new Decisions([.. sellUntil], season.Prices, Orders: [], Kept: null) { Rota = rota ?? [] };
        Sales = Sales.None(season);
        var selling = new SmoothSelling(season, Sales.Book(season.Demand)).Open(demandLevel: 1, log: null);
        selling.Follow(offers, Stockroom.Supply(season, offers), now: 0);
        UseByEndOf = new double[season.Family.Components.Count][];
        double[] use = [];
        bool isOpen = true;
        foreach (var period in season.Periods)
        {
            if (isOpen)
            {
                isOpen = selling.SellIn(period);
                use = season.Bills.UseOf(Sales.Units);
            }

            for (int k = 0; k < use.Length; k++)
            {
                (UseByEndOf[k] ??= new double[season.Periods.Length])[period.Index] = use[k];
            }
        }

        AddCustomerOrders();
        Trace = SalesBook.TraceOf(Sales.Units);
        WasOverloaded = selling.WasOverloaded;
    }

    /// <summary>Whether assembly turns any customers away.</summary>
    public bool WasOverloaded { get; }

    public Sales Sales { get; }

    /// <summary>The use of each of the family's components, up to the end of each period.</summary>
    public double[][] UseByEndOf { get; }

    /// <summary>A use this small is no reason for an order.</summary>
    public double Trace { get; }

    public Decisions Decisions()
    {
        var orders = new Arrival[UseByEndOf.Length][];
        double[] deliveries = new double[season.Periods.Length];
        for (int k = 0; k < orders.Length; k++)
        {
            orders[k] = UseByEndOf[k][^1] > 0 ? OrdersFor(season.Family.Components[k], UseByEndOf[k], deliveries) : [];
        }

        return offers with { Orders = orders };
    }

    private void AddCustomerOrders()
    {
        Sales.AddShipments(season.Backlog);
        for (int k = 0; k < UseByEndOf.Length && season.Backlog.Shipments.Count > 0; k++)
        {
            if (season.ReservedByEndOf(season.Family.Components[k]) is { } reserved)
            {
                UseByEndOf[k] = [.. UseByEndOf[k].Zip(reserved, (sold, ordered) => sold + ordered)];
            }
        }
    }

    private Arrival[] OrdersFor(Component component, double[] useByEndOf, double[] deliveries)
    {
        season.Calendar.TimetableOf(component).Replenish(PurchaseTerms.Of(component), useByEndOf, Trace, deliveries);
        return season.Calendar.ArrivalsOf(deliveries);
    }
}
