namespace Ato.Planning;

/// <summary>Finds the purchasing limits in a family, for the methods that cannot take them.</summary>
internal static class LimitFields
{
    public static InvalidInputException Refusal(Family family, Method method)
    {
        var draft = family.Draft;
        IEnumerable<(string Path, string Field)> fields =
        [
            .. draft.Budget is null ? [] : new[] { ("", "budget") },
            .. Of(draft.Common, "/common"),
            .. draft.Components.SelectMany((component, k) => Of(component, $"/components/{k}")),
            .. draft.Products.SelectMany((product, k) => Of(product.Special, $"/products/{k}").Concat(product.FixedCost > 0 ? [($"/products/{k}", "fixedCost")] : [])),
        ];
        return new InvalidInputException([.. fields.DistinctBy(own => own.Field).Select(own =>
            new Problem($"{own.Path}/{own.Field}", $"The {method.Name()} method cannot take purchasing limits such as {own.Field}. Use the exact method."))]);
    }

    private static IEnumerable<(string, string)> Of(ComponentDraft? component, string path) =>
        new[] { ("onHand", component?.OnHand > 0), ("minOrder", component?.MinOrder > 0), ("maxPurchase", component?.MaxPurchase is not null) }
            .Where(field => field.Item2).Select(field => (path, field.Item1));
}
