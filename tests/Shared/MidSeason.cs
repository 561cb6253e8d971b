namespace Ato.Tests;

internal static class MidSeason
{
    /// <summary>
    /// The family with stock of every product's own part, which fetches 60% of its cost. Together the stock is about half
    /// of what the family's plan sells.
    /// </summary>
    public static Family WithStock(this Family family, bool canBuy = true)
    {
        double most = Planner.Solve(family).Products.Sum(p => p.Units) / family.Products.Count;
        var random = new Random(1);
        return family.With(f => f with
        {
            Products = [.. f.Products.Select(p => p with
            {
                Special = p.Special! with { OnHand = Math.Round(most * random.NextDouble()), Salvage = 0.6 * p.Special.Cost, MaxPurchase = canBuy ? null : 0 },
            })],
        });
    }

    /// <summary>The family with fixed costs that leave many products in doubt, so that no search soon ends with a proof.</summary>
    public static Family WithFixedCosts(this Family family)
    {
        double most = 0.6 * Planner.Solve(family).Profit / family.Products.Count;
        var random = new Random(1);
        return family.With(f => f with { Products = [.. f.Products.Select(p => p with { FixedCost = Math.Round(most * random.NextDouble()) })] });
    }
}
