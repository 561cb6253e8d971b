namespace Ato.Planning.Supply;

/// <summary>The terms on which one component is had, and the rule for how much of it to buy.</summary>
/// <param name="OnOrder">The sum of the open orders.</param>
/// <param name="MaxPurchase">The cap on the purchase, which is infinite if there is none.</param>
internal readonly record struct PurchaseTerms(
    double Cost, double Salvage, double OnHand, double OnOrder, double MinOrder, double MaxPurchase)
{
    /// <summary>A use this close, relatively, to the stock or to a whole pack is taken to be at it. It is a sum of rounded sales.</summary>
    public const double Rounding = 1e-9;

    /// <summary>A purchase that passes a cap or the budget by no more than this factor, a few rounding errors, is at it.</summary>
    private const double LimitSlack = 1 + 1e-12;

    /// <summary>What is on hand or on order, and so is already paid for.</summary>
    public double Stock => OnHand + OnOrder;

    /// <summary>The most that can be bought, which is nothing if the minimum order is above the cap.</summary>
    public double MostBought => MinOrder > MaxPurchase ? 0 : MaxPurchase;

    /// <summary>What the stock would fetch if none of it were used.</summary>
    public double StockValue => Stock * Salvage;

    public static PurchaseTerms Of(Component component) => new(
        component.Cost,
        component.Salvage,
        component.OnHand,
        component.OnOrder.Count == 0 ? 0 : component.OnOrder.Sum(order => order.Quantity),
        component.MinOrder,
        component.MaxPurchase ?? double.PositiveInfinity);

    /// <summary>Returns the terms with the minimum order rounded up to whole packs, and the cap rounded down.</summary>
    public static PurchaseTerms InWholePacks(Component component)
    {
        var packs = PackTerms.Of(component);
        return Of(component) with { MinOrder = packs.Least, MaxPurchase = packs.Most };
    }

    /// <summary>Returns the limit in place of an amount that passes it only through rounding, and any other amount as it is.</summary>
    public static double SnapTo(double limit, double amount) => amount > limit && amount <= limit * LimitSlack ? limit : amount;

    /// <summary>Returns how far a use passes a supply, or 0 if that is only rounding.</summary>
    /// <param name="trace">A use this small is no reason to place an order.</param>
    public static double Shortfall(double use, double supply, double trace) => use <= (supply * (1 + Rounding)) + trace ? 0 : use - supply;

    /// <summary>Nothing is bought while the stock lasts. Otherwise the shortfall is, or the minimum order if that is more.</summary>
    public double Buy(double shortfall) => shortfall == 0 ? 0 : SnapTo(MaxPurchase, Math.Max(shortfall, MinOrder));

    /// <summary>Returns what is never used, and so fetches its salvage.</summary>
    public double Leftover(double use, double bought) => Stock + bought - use is var left && left > Rounding * use ? left : 0;

    /// <summary>Returns the sum of some deliveries. One that misses the minimum order or the cap only through rounding is at it.</summary>
    public double Total(ReadOnlySpan<Arrival> deliveries)
    {
        double total = 0;
        foreach (var delivery in deliveries)
        {
            total += delivery.Quantity;
        }

        return total * LimitSlack >= MinOrder && total <= MinOrder * LimitSlack ? MinOrder : SnapTo(MaxPurchase, total);
    }

    public bool Allows(double bought) => bought <= MaxPurchase;
}
