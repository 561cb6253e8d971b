namespace Ato.Planning.Supply;

/// <summary>The orders that a supplier takes for one component: nothing, or whole packs from the minimum order to the cap.</summary>
/// <param name="Least">The minimum order, rounded up to whole packs.</param>
/// <param name="Most">The cap, rounded down to whole packs. It is 0 if that leaves it below the minimum.</param>
internal readonly record struct PackTerms(double Pack, double Least, double Most)
{
    public static PackTerms Of(Component component)
    {
        var packs = new PackTerms(component.PackSize, Least: 0, Most: double.PositiveInfinity);
        double least = packs.Up(component.MinOrder);
        double most = packs.Down(component.MaxPurchase ?? double.PositiveInfinity);
        return packs with { Least = least, Most = least > most ? 0 : most };
    }

    /// <summary>Returns the smallest order that meets a need and the minimum. It may pass the cap.</summary>
    public double Covering(double need) => need > 0 ? Math.Max(Least, Up(need)) : 0;

    /// <summary>Returns the largest order that the supplier takes and that does not pass a quantity.</summary>
    public double Within(double quantity) => Math.Min(Down(quantity), Most) is var order && order >= Least ? order : 0;

    /// <summary>
    /// Deals an order to the dates of some exact deliveries. It rounds their running total, so that what one delivery rounds up, the next
    /// takes off.
    /// </summary>
    public double[] Deal(double order, double[] exact)
    {
        double[] deliveries = exact.Length == 0 ? [] : new double[exact.Length];
        double needed = 0;
        double ordered = 0;
        for (int index = 0; index < deliveries.Length; index++)
        {
            needed += exact[index];
            double byNow = Math.Min(order, Up(needed));
            deliveries[index] = Math.Round((byNow - ordered) / Pack) * Pack;
            ordered = byNow;
        }

        return deliveries;
    }

    private double Up(double quantity) => Math.Ceiling(quantity / Pack * (1 - PurchaseTerms.Rounding)) * Pack;

    private double Down(double quantity) => Math.Floor(quantity / Pack * (1 + PurchaseTerms.Rounding)) * Pack;
}
