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
    }
}
