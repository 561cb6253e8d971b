using Ato.Files.Basics;

namespace Ato.Files;

/// <summary>What one unit of a product costs and earns, as the planning takes it.</summary>
/// <param name="Parts">The cost of its parts, through all levels of the bill of materials.</param>
/// <param name="Common">The cost of the component that every product uses.</param>
/// <param name="Own">The cost of its special component.</param>
/// <param name="Cost">The sum of those three.</param>
/// <param name="Holding">The cost of holding all of these for one time unit.</param>
/// <param name="Margin">The price less the cost, and less any cost of assembly.</param>
public sealed record ProductCost(
    string Id, double Parts, double Common, double Own, double Cost, double Holding, double Price, double Margin)
{
    public string Id { get; init; } = Guard.NotNull(Id);

    /// <summary>The cost of assembling it, or null if it has none.</summary>
    public double? Assembly { get; init; }

    /// <summary>A product's bill starts with the common component and ends with its special one, where it has them.</summary>
    internal static ProductCost Of(Product product, bool hasCommon, bool hasOwn)
    {
        var bill = product.Parts;
        double parts = bill.Skip(hasCommon ? 1 : 0).SkipLast(hasOwn ? 1 : 0).Sum(CostOf);
        double common = hasCommon ? CostOf(bill[0]) : 0;
        double own = hasOwn ? CostOf(bill[^1]) : 0;
        return new ProductCost(product.Id, parts, common, own, product.UnitCost, product.Holding, product.Price, product.Margin)
        {
            Assembly = product.AssemblyCost > 0 ? product.AssemblyCost : null,
        };

        static double CostOf(Part part) => part.Count * part.Component.Cost;
    }
}
