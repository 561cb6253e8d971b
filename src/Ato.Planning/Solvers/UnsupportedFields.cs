namespace Ato.Planning.Solvers;

/// <summary>Names the fields of a family that a method cannot take, each at its first place in the file.</summary>
internal static class UnsupportedFields
{
    public static IReadOnlyList<Problem> Of(Family family, Method method)
    {
        var draft = family.Draft;
        List<Problem> problems = [];
        if (method == Method.Paper && family.Logit is not null)
        {
            problems.Add(new Problem(
                "/customers/model",
                "The paper method cannot take logit customers, since it ranks products by quality. Use the exact method."));
        }

        if (method == Method.Paper && family.HasCalendar)
        {
            var own = Given("", ("demandProfile", draft.DemandProfile?.Count > 0), ("deliverEvery", draft.DeliverEvery is not null));
            Add("a calendar's fields", own.Concat(InParts(draft, CalendarFields, CalendarFields)));
        }

        if (method != Method.Exact && family.HasPurchasingLimits)
        {
            Add("purchasing limits", Given("", ("budget", draft.Budget is not null)).Concat(InParts(draft, LimitFields, LimitFields)));
        }

        if (method != Method.Exact)
        {
            (string, bool)[] weekly =
            [
                ("capacity", family.Capacity is not null),
                ("customerOrders", family.CustomerOrders.Count > 0),
                ("promotions", family.Promotions.Count > 0),
            ];
            Add("what is planned week by week,", Given("", weekly));
            Add("fields for uncertain demand", Given("", ("demandCv", family.DemandCv > 0), ("caution", family.Caution > 0)));
        }

        return problems;

        void Add(string kind, IEnumerable<(string Owner, string Name)> fields) => problems.AddRange(fields
            .DistinctBy(field => field.Name)
            .Select(field => new Problem(
                $"{field.Owner}/{field.Name}",
                $"The {method.Name()} method cannot take {kind} such as {field.Name}. Use the exact method.")));
    }

    /// <summary>A gap needs a bound that falls as the search goes on. Only branch and bound for known demand has one.</summary>
    /// <param name="family">Null checks the method alone.</param>
    public static IReadOnlyList<Problem> OfGap(double? gap, Method method, Family? family = null) => gap switch
    {
        not null when method != Method.Exact =>
            [new("", $"The {method.Name()} method cannot take a gap, since it has no bound until it ends. Use the exact method.")],
        not null when family?.DemandCv > 0 =>
            [new("/demandCv", "A search with a demandCv cannot take a gap, since it does not close in on its bound. Leave the gap out.")],
        _ => [],
    };

    private static IEnumerable<(string Owner, string Name)> InParts(
        FamilyDraft draft, Func<ComponentDraft?, (string, bool)[]> ofComponent, Func<ProductDraft, (string, bool)[]> ofProduct) =>
    [
        .. Given("/common", ofComponent(draft.Common)),
        .. draft.Components.SelectMany((component, k) => Given($"/components/{k}", ofComponent(component))),
        .. draft.Products.SelectMany((product, k) => Given($"/products/{k}", [.. ofComponent(product.Special), .. ofProduct(product)])),
    ];

    private static (string, bool)[] LimitFields(ComponentDraft? component) =>
    [
        ("onHand", component?.OnHand > 0),
        ("onOrder", component?.OnOrder?.Any(order => order.Quantity > 0) == true),
        ("minOrder", component?.MinOrder > 0),
        ("maxPurchase", component is { MaxPurchase: not null, IsSubAssembly: false }),
    ];

    private static (string, bool)[] LimitFields(ProductDraft product) => [("fixedCost", product.FixedCost > 0)];

    private static (string, bool)[] CalendarFields(ComponentDraft? component) =>
        [("leadTime", component?.LeadTime > 0), ("deliverEvery", component?.DeliverEvery is not null)];

    private static (string, bool)[] CalendarFields(ProductDraft product) => [("availableFrom", product.AvailableFrom is not null)];

    private static IEnumerable<(string Owner, string Name)> Given(string owner, params (string Name, bool IsGiven)[] fields) =>
        fields.Where(field => field.IsGiven).Select(field => (owner, field.Name));
}
