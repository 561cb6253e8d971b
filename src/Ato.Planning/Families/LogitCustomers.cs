namespace Ato.Planning;

/// <summary>Customers with tastes, who choose by the nested logit model (Berry, 1994). It is fitted to last season's shares.</summary>
public sealed class LogitCustomers
{
    /// <summary>The value of <c>customers.model</c> that selects these customers.</summary>
    internal const string ModelName = "logit";

    internal LogitCustomers(FamilyDraft draft)
    {
        Loyalty = draft.Customers!.Loyalty!.Value;
        PriceElasticity = draft.Customers.PriceElasticity;
        PriceSensitivity = PriceElasticity is { } elasticity ? elasticity / MeanElasticityPerSensitivity(draft.Products) : 0;
    }

    /// <summary>The fraction of a small product's customers who, when it is gone, stay in its segment. The others choose afresh.</summary>
    public double Loyalty { get; }

    /// <summary>The percentage of its sales that an average product loses to 1% on its price. It is null if none is given.</summary>
    public double? PriceElasticity { get; }

    /// <summary>λ: how unlike the products of one segment are. At 1 the segments do not matter.</summary>
    internal double Dissimilarity => 1 - Loyalty;

    /// <summary>α: the utility that one unit of money costs a customer.</summary>
    internal double PriceSensitivity { get; }

    internal static bool AreChosenIn(FamilyDraft draft) => draft.Customers?.Model == ModelName;

    /// <summary>Products with no segment form one, which has the empty name.</summary>
    internal static string SegmentOf(ProductDraft product) => product.Segment?.Trim() ?? "";

    /// <summary>Returns the logarithm of the factor by which a product's new price changes its weight within its segment.</summary>
    internal double PriceEffect(double price, double pastPrice) => -PriceSensitivity * (price - pastPrice) / Dissimilarity;

    /// <summary>Returns the mean of the products' own-price elasticities at α = 1, weighted by their shares.</summary>
    private double MeanElasticityPerSensitivity(IReadOnlyList<ProductDraft> products)
    {
        var segmentShares = products.AggregateBy(SegmentOf, 0.0, (sum, product) => sum + product.Share!.Value).ToDictionary();
        double weighted = 0;
        foreach (var product in products)
        {
            double share = product.Share!.Value;
            double withinSegment = share / segmentShares[SegmentOf(product)];
            double response = ((1 - (Loyalty * withinSegment)) / Dissimilarity) - share;
            weighted += share * (product.PastPrice ?? product.Price!.Value) * response;
        }

        return weighted / segmentShares.Values.Sum();
    }
}
