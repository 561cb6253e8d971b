namespace Ato.Planning.Tests;

/// <summary>The shares of logit customers, written straight from docs/internals/model.md. It reads the draft, and shares nothing with the solver.</summary>
internal static class NestedLogit
{
    /// <param name="onSale">The input indices of the products on sale.</param>
    public static double Share(Family family, IReadOnlyCollection<int> onSale, int i)
    {
        var products = family.Draft.Products;
        double lambda = 1 - family.Draft.Customers!.Loyalty!.Value;
        double alpha = Alpha(family.Draft);
        var segments = onSale.GroupBy(j => products[j].Segment ?? "").ToDictionary(own => own.Key, own => own.Sum(Weight));
        double nothing = 1 - products.Sum(product => product.Share!.Value);
        string segment = products[i].Segment ?? "";
        return Weight(i) / segments[segment] * Attraction(segment) / (nothing + segments.Keys.Sum(Attraction));

        double Weight(int j) => products[j].Share!.Value * Math.Exp(-alpha * ((products[j].Price - products[j].PastPrice) ?? 0) / lambda);

        double Attraction(string name) => PastShare(products, name) * Math.Pow(segments[name] / PastShare(products, name), lambda);
    }

    private static double PastShare(IReadOnlyList<ProductDraft> products, string? segment) =>
        products.Where(product => (product.Segment ?? "") == (segment ?? "")).Sum(product => product.Share!.Value);

    private static double Alpha(FamilyDraft family)
    {
        double lambda = 1 - family.Customers!.Loyalty!.Value;
        var products = family.Products;
        double weighted = products.Sum(p => p.Share * (p.PastPrice ?? p.Price)
            * ((1 / lambda) - (((1 / lambda) - 1) * p.Share / PastShare(products, p.Segment)) - p.Share))!.Value;
        return (family.Customers.PriceElasticity ?? 0) * products.Sum(p => p.Share!.Value) / weighted;
    }
}
