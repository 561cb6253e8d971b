using Ato.Planning.Families;
using Ato.Planning.Supply;

namespace Ato.Planning.Plans;

/// <summary>Checks and reads a plan that a caller hands in together with a family.</summary>
internal static class PlanGuard
{
    /// <summary>Throws unless the plan has the family's products, at their prices and qualities, and its components.</summary>
    public static void BelongsTo(Plan plan, Family family)
    {
        ArgumentNullException.ThrowIfNull(family);
        ArgumentNullException.ThrowIfNull(plan);
        bool hasItsProducts = plan.Products.Count == family.Products.Count && plan.Products.Zip(family.Products, AreSame).All(same => same);
        if (!hasItsProducts || !plan.Components.Select(c => c.Id).SequenceEqual(family.Components.Select(c => c.Id)))
        {
            throw new ArgumentException(
                $"The plan is for another family: its products or components are not those of {Words.Quote(family.Name)}.", nameof(plan));
        }

        var figures = plan.Products.Select(p => p.SellUntil)
            .Concat(plan.Components.SelectMany(c => new[] { c.Use, c.Buy, c.Order, c.Keep ?? 0 }))
            .Concat(plan.Components.SelectMany(OrdersOf).SelectMany(order => new[] { order.At, order.Quantity }));
        if (!figures.All(Guard.IsNotNegative))
        {
            throw new ArgumentException("Every time and quantity in the plan must be a finite number of 0 or more.", nameof(plan));
        }

        if (plan.Rationing is { } rota && !IsValid(rota, [.. family.Products.Select(product => product.Id)]))
        {
            throw new ArgumentException(
                "The plan's rationings must follow each other, name its products, and have turns that sum to 1.", nameof(plan));
        }
    }

    /// <summary>Returns a component's orders. A stored plan that lists no deliveries has all of its order arrive at time 0.</summary>
    public static Arrival[] OrdersOf(PlannedComponent line) => line.Deliveries is { } deliveries
        ? [.. deliveries.Select(delivery => new Arrival(delivery.At, delivery.Order)).OrderBy(order => order.At)]
        : [new Arrival(0, line.Order)];

    private static bool IsValid(IReadOnlyList<PlannedRationing> rota, HashSet<string> products) => rota.Index().All(own =>
        own.Item is var (start, end, turns)
        && start >= (own.Index > 0 ? rota[own.Index - 1].End : 0)
        && end > start
        && turns.All(turn => turn.Fraction >= 0 && turn.HeldBack.All(products.Contains))
        && Math.Abs(turns.Sum(turn => turn.Fraction) - 1) <= PurchaseTerms.Rounding);

    /// <summary>A quality that was inferred from shares may differ by rounding from the one that another release stored.</summary>
    private static bool AreSame(PlannedProduct planned, Product product) =>
        (planned.Id, planned.Price) == (product.Id, product.Price)
        && Math.Abs(planned.Quality - product.Quality) <= PurchaseTerms.Rounding * product.Quality;
}
