using Ato.Planning.Demand;
using Ato.Planning.Supply;

namespace Ato.Planning.Seasons;

/// <summary>What a season uses of one component, and what is bought for that.</summary>
/// <param name="Deliveries">The new deliveries in order of time. They sum to <paramref name="Buy"/>.</param>
internal sealed record Purchase(Component Component, PurchaseTerms Terms, double Use, double Buy, IReadOnlyList<Arrival> Deliveries);

/// <summary>All that a plan is written from: its decisions, and what came of them. Arrays go by position.</summary>
/// <param name="Sales">Those of the season in which demand is just as forecast, as are the stretches and the pauses.</param>
/// <param name="Pauses">Each product's pauses in order of time.</param>
internal sealed record SeasonRecord(
    Season Season, Decisions Decisions, Sales Sales, IReadOnlyList<Stretch> Stretches, ILookup<int, Pause> Pauses)
{
    /// <summary>The units sold. For uncertain demand these are means, as are the account and the use.</summary>
    public required double[] Units { get; init; }

    public required Account Account { get; init; }

    /// <summary>One for each of the family's components, in their order.</summary>
    public required IReadOnlyList<Purchase> Purchases { get; init; }

    /// <summary>This is null unless a linear programme made the decisions.</summary>
    public ShadowPrices? Prices { get; init; }

    public double[] SellUntil => Decisions.SellUntil;

    /// <summary>Plays some decisions in the season in which demand is just as forecast.</summary>
    public static SeasonRecord AtForecast(Season season, Decisions decisions)
    {
        var player = new Player(season);
        var log = new SeasonLog();
        var played = player.Play(new FixedPlan(decisions), SeasonDraw.Forecast, log);
        return new SeasonRecord(season, decisions, played.Sales, log.Stretches, log.JoinPauses(decisions.SellUntil))
        {
            Units = played.Sales.Units,
            Account = player.Ledger.Settle(played),
            Purchases = PurchasesOf(season, decisions, played.Sales.Units),
        };
    }

    /// <summary>Plays some sell-out times at the forecast, and buys just what they use.</summary>
    public static SeasonRecord OfSellOuts(Season season, double[] sellUntil) =>
        AtForecast(season, new Replenishment(season, sellUntil).Decisions());

    /// <summary>Returns this record with its units and its money replaced by their means over many seasons.</summary>
    public SeasonRecord WithMeans(double[] units, Account account) =>
        this with { Units = units, Account = account, Purchases = PurchasesOf(Season, Decisions, units) };

    private static Purchase[] PurchasesOf(Season season, Decisions decisions, double[] units)
    {
        double[] use = season.Bills.UseOf(units);
        return [.. season.Family.Components.Select((component, k) => Of(component, PurchaseTerms.Of(component), k))];

        Purchase Of(Component component, PurchaseTerms terms, int k) =>
            new(component, terms, use[k], terms.Total(decisions.Orders[k]), decisions.Orders[k]);
    }
}
