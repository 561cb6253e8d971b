namespace Ato.Planning.Families;

/// <summary>Infers qualities from the shares of products that were sold side by side.</summary>
internal static class QualityCalibration
{
    /// <summary>No real product loses most of its sales when its price rises by this factor.</summary>
    private const double SmallRise = 1.01;

    /// <summary>In order of price, γ_i = F⁻¹(1 − Σ_{j≥i} m_j) and V_i = V_i−1 + (S_i − S_i−1)/γ_i.</summary>
    public static double[] FromShares(IReadOnlyList<ProductDraft> products, CustomerTypes customers)
    {
        int[] byPrice = [.. Enumerable.Range(0, products.Count).OrderBy(i => products[i].Price)];
        double below = 1 - products.Sum(p => p.Share!.Value);
        double quality = 0;
        double price = 0;
        double[] qualities = new double[products.Count];
        foreach (int i in byPrice)
        {
            quality += (products[i].Price!.Value - price) / customers.Quantile(Math.Clamp(below, 0, 1));
            qualities[i] = quality;
            price = products[i].Price!.Value;
            below += products[i].Share!.Value;
        }

        return qualities;
    }

    /// <summary>Returns the products that would lose most of their sales to a 1% rise in their own price, the best seller first.</summary>
    public static IEnumerable<Product> Implausible(IReadOnlyList<Product> products, CustomerTypes customers)
    {
        Product[] byPrice = [.. products.OrderBy(product => product.Price)];
        return byPrice.Where((own, k) => ShareAfterRise(k) < own.PastShare / 2).OrderByDescending(product => product.PastShare);

        double ShareAfterRise(int k)
        {
            double price = SmallRise * byPrice[k].Price;
            double quality = byPrice[k].Quality;
            var (priceBelow, qualityBelow) = k > 0 ? (byPrice[k - 1].Price, byPrice[k - 1].Quality) : (0, 0);
            double keen = customers.MassAbove((price - priceBelow) / (quality - qualityBelow));
            return k + 1 < byPrice.Length && byPrice[k + 1] is var above
                ? keen - customers.MassAbove((above.Price - price) / (above.Quality - quality))
                : keen;
        }
    }

    public static void Check(IReadOnlyList<ProductDraft> products, CustomerTypes? customers, ProblemList problems)
    {
        Dictionary<double, ProductDraft> atPrice = [];
        foreach (var (index, product) in products.Index())
        {
            if (product.Price is { } price && !atPrice.TryAdd(price, product))
            {
                problems.Add(
                    $"/products/{index}/price",
                    $"{Words.Quote(product.Id ?? "")} and {Words.Quote(atPrice[price].Id ?? "")} have the same price, "
                    + "and at equal prices everyone buys the better one, so their shares tell nothing of their qualities. "
                    + "Set the customers' model to logit, which takes equal prices. "
                    + "Or enter them as one product with the shares added up, or enter qualities for all products.");
            }
        }

        if (problems.HasAny || customers is null)
        {
            return;
        }

        if (FromShares(products, customers).Any(quality => ProblemList.Fault(quality, positive: true) is not null))
        {
            problems.Add(
                "/products/0/share",
                "These shares give qualities outside the limits of 1e-15 and 1e15. "
                + "Check that they are fractions of the demand, or enter qualities.");
        }
    }
}
