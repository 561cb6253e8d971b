namespace Ato.Planning.Families;

/// <summary>The rules that only a family with logit customers must meet.</summary>
internal static class LogitRules
{
    /// <summary>Nearer to 1, the weights within a segment lose the digits that a proof needs.</summary>
    public const double MostLoyalty = 0.95;

    /// <summary>A new price may change a product's weight by e to this power at most, so that no sum of weights overflows.</summary>
    private const double LargestPriceEffect = 200;

    private const string Path = "/customers";

    /// <summary>The fields of <c>customers</c> that belong to logit, and not to the paper's model.</summary>
    public static readonly string[] Parameters = ["loyalty", "priceElasticity"];

    public static void CheckCustomers(CustomersDraft draft, ProblemList problems)
    {
        if (draft.Loyalty is null)
        {
            problems.Add(
                $"{Path}/loyalty",
                "Logit customers need a loyalty, from 0 to 0.95: the fraction of a product's customers who stay in its segment "
                + "when it is gone. Estimate it from a past stock-out, or try 0.3 and 0.7 as scenarios.");
        }
        else if (draft.Loyalty is > MostLoyalty and <= Limits.LargestNumber)
        {
            problems.Add(
                $"{Path}/loyalty", $"Customers: loyalty may be at most 0.95, but is {Words.Exact(draft.Loyalty.Value)}. Write 60% as 0.6.");
        }

        var others = NumberFields.OfCustomers.Where(field => !Parameters.Contains(field.Name) && field.Get(draft) is not null)
            .Select(field => field.Name)
            .Concat(draft.Distribution is null ? [] : ["distribution"])
            .Concat(draft.Points is null ? [] : ["points"]);
        foreach (string key in others)
        {
            problems.Add(
                $"{Path}/{key}",
                $"Logit customers take loyalty and priceElasticity, not {key}. Remove it, or set the model to vertical.");
        }
    }

    public static void CheckProduct(ProductDraft product, CustomersDraft customers, string path, string owner, ProblemList problems)
    {
        if (product.Quality is not null)
        {
            problems.Add(
                $"{path}/quality",
                $"{owner} has a quality, but logit customers go by last season's shares. "
                + "Give every product a share and no quality, or set the customers' model to vertical.");
        }
        else if (product.Share is null)
        {
            problems.Add(
                $"{path}/share",
                $"{owner} has no share, which logit customers need. For a new product, give the share that you expect at its price.");
        }

        if (product is { Price: > 0 and var price, PastPrice: > 0 and var past } && price != past && customers.PriceElasticity is null)
        {
            problems.Add(
                $"{path}/price",
                $"{owner} has the price {Words.Exact(price)}, but won its share at {Words.Exact(past)}, and nothing says how customers "
                + "react to a price change. Give the customers a priceElasticity: 4 means that 1% on a price loses 4% of that "
                + "product's sales.");
        }
    }

    /// <summary>Checks how far the prices have moved. The rest of the draft must be valid.</summary>
    public static void CheckPriceChanges(FamilyDraft draft, ProblemList problems)
    {
        var customers = new LogitCustomers(draft);
        var pastPrices = draft.Products.ToDictionary(product => product.Id!, product => product.PastPrice ?? product.Price!.Value);
        foreach (var (index, promotion) in draft.Promotions?.Index() ?? [])
        {
            if (Math.Abs(customers.PriceEffect(promotion.Price!.Value, pastPrices[promotion.Product!])) > LargestPriceEffect)
            {
                problems.Add(
                    $"/promotions/{index}/price",
                    $"Promotion {index + 1} has the price {Words.Exact(promotion.Price.Value)}, which is too far from the product's own "
                        + "for last season's share to tell anything. Check both prices and the priceElasticity.");
            }
        }

        foreach (var (index, product) in draft.Products.Index())
        {
            if (product.PastPrice is { } past && Math.Abs(customers.PriceEffect(product.Price!.Value, past)) > LargestPriceEffect)
            {
                problems.Add(
                    $"/products/{index}/price",
                    $"{ProblemList.Owner("Product", product.Id, index)} has the price {Words.Exact(product.Price.Value)}, which is too "
                    + $"far from its pastPrice of {Words.Exact(past)} for last season's share to tell anything. "
                    + "Check both prices and the priceElasticity, or give the share that you expect at the new price.");
            }
        }
    }
}
