namespace Ato.Files.Checks;

/// <summary>The sentences with which a check of a valid family starts.</summary>
internal static class CheckWords
{
    public static IEnumerable<string> Summary(Family family)
    {
        string products = Words.Count(family.Products.Count, "product");
        string components = Words.Count(family.Components.Count, "component");
        yield return $"{family.Name} is valid: {products} and {components}.";
        if (family.Logit is not null)
        {
            string segments = Words.Count(family.Products.DistinctBy(product => product.Segment).Count(), "segment");
            string buyers = Words.Number(100 * family.Products.Sum(product => product.PastShare ?? 0));
            yield return $"It has logit customers and {segments}. The shares sum to {buyers}% of the demand.";
        }

        if (family.Capacity is { } capacity)
        {
            string steps = family.Draft.CapacityProfile is { Count: > 0 } profile ? $", with {Words.Count(profile.Count, "step")}" : "";
            yield return $"Assembly has a capacity of {Words.Number(capacity)} per {family.TimeUnit ?? "time unit"}{steps}.";
        }

        if (family.Draft.CustomerOrders is { Count: > 0 } orders)
        {
            string units = Words.Number(orders.Sum(order => order.Quantity ?? 0));
            yield return $"Customers have ordered {units} in {Words.Count(orders.Count, "order")}, on top of the demand.";
        }

        if (family.Draft.Promotions is { Count: > 0 } promotions)
        {
            yield return $"It has {Words.Count(promotions.Count, "promotion")}.";
        }
    }
}
