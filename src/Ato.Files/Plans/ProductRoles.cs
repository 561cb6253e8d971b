namespace Ato.Files.Plans;

/// <summary>Tells what a plan does with a product.</summary>
internal static class ProductRoles
{
    /// <summary>Whether it is never on sale, but is built for the customers who have ordered it.</summary>
    public static bool IsOnlyForOrders(this PlannedProduct product) => product is { SellUntil: 0, Units: > 0 };

    public static bool IsBuilt(this PlannedProduct product) => product.SellUntil > 0 || product.IsOnlyForOrders();
}
