using Ato.Planning.Families;

namespace Ato.Planning.Analyses.Scenarios;

/// <summary>
/// Lets a change set the calendar's times and the entries of its lists. A time is set as a number, counted as in the file, and an
/// entry goes by its place from 1: <c>demandProfile.2.factor</c> or <c>onOrder.1.at</c>.
/// </summary>
internal sealed class CalendarFields(SeasonClock clock)
{
    /// <summary>Says why a field of the calendar cannot be changed, as a whole sentence. Returns null for any other name.</summary>
    public static string? Refusal(string field) => field switch
    {
        "seasonStart" or "seasonEnd" => $"A scenario changes numbers, and {field} is a date. Change seasonLength or a leadTime instead.",
        "supplier" => "A scenario changes numbers, and supplier is a name. Change the component's cost and leadTime instead.",
        "demandProfile" => "demandProfile is a list. Change one of the family's steps, as demandProfile.1.factor or demandProfile.1.from.",
        "capacityProfile" => "capacityProfile is a list. Change one of its steps, as capacityProfile.1.factor or capacityProfile.1.from.",
        "promotions" => "promotions is a list. Change one of them, as promotions.1.price, promotions.1.from or promotions.1.until.",
        "customerOrders" =>
            "customerOrders is a list. Change one of them, as customerOrders.1.quantity, customerOrders.1.at or customerOrders.1.price.",
        "onOrder" => "onOrder is a list. Change one of the component's open orders, as onOrder.1.at or onOrder.1.quantity.",
        _ => null,
    };

    public IEnumerable<NumberField<FamilyDraft>> OfFamily(FamilyDraft family) =>
        Steps("demandProfile", family.DemandProfile, own => own.DemandProfile!, (own, steps) => own with { DemandProfile = steps })
            .Concat(Steps(
                "capacityProfile", family.CapacityProfile, own => own.CapacityProfile!, (own, all) => own with { CapacityProfile = all }))
            .Concat(Promotions(family))
            .Concat(CustomerOrders(family));

    public IEnumerable<NumberField<ComponentDraft>> OfComponent(ComponentDraft? component) => Entries<ComponentDraft, OpenOrderDraft>(
        "onOrder",
        component?.OnOrder?.Count ?? 0,
        [
            Time<OpenOrderDraft>("at", order => order.At, (order, time) => order with { At = time }),
            new("quantity", order => order.Quantity, (order, quantity) => order with { Quantity = quantity }),
        ],
        own => own.OnOrder!,
        (own, orders) => own with { OnOrder = orders });

    public NumberField<ProductDraft> Launch() =>
        Time<ProductDraft>("availableFrom", product => product.AvailableFrom, (product, time) => product with { AvailableFrom = time });

    private static IEnumerable<NumberField<TOwner>> Entries<TOwner, TEntry>(
        string list,
        int count,
        NumberField<TEntry>[] fields,
        Func<TOwner, IReadOnlyList<TEntry>> get,
        Func<TOwner, TEntry[], TOwner> with) =>
        Enumerable.Range(0, count).SelectMany(index => NestedFields
            .Within(
                fields,
                owner => get(owner)[index],
                (TOwner owner, TEntry entry) => with(owner, NestedFields.Replace(get(owner), index, entry)))
            .Select(field => field with { Name = $"{list}.{index + 1}.{field.Name}" }));

    private IEnumerable<NumberField<FamilyDraft>> Steps(
        string list,
        IReadOnlyList<DemandStepDraft>? steps,
        Func<FamilyDraft, IReadOnlyList<DemandStepDraft>> get,
        Func<FamilyDraft, DemandStepDraft[], FamilyDraft> with) => Entries(
            list,
            steps?.Count ?? 0,
            [
                Time<DemandStepDraft>("from", step => step.From, (step, time) => step with { From = time }),
                new("factor", step => step.Factor, (step, factor) => step with { Factor = factor }),
            ],
            get,
            with);

    private IEnumerable<NumberField<FamilyDraft>> Promotions(FamilyDraft family) => Entries<FamilyDraft, PromotionDraft>(
        "promotions",
        family.Promotions?.Count ?? 0,
        [
            Time<PromotionDraft>("from", promotion => promotion.From, (promotion, time) => promotion with { From = time }),
            Time<PromotionDraft>("until", promotion => promotion.Until, (promotion, time) => promotion with { Until = time }),
            new("price", promotion => promotion.Price, (promotion, price) => promotion with { Price = price }),
        ],
        own => own.Promotions!,
        (own, promotions) => own with { Promotions = promotions });

    private IEnumerable<NumberField<FamilyDraft>> CustomerOrders(FamilyDraft family) => Entries<FamilyDraft, CustomerOrderDraft>(
        "customerOrders",
        family.CustomerOrders?.Count ?? 0,
        [
            Time<CustomerOrderDraft>("at", order => order.At, (order, time) => order with { At = time }),
            new("quantity", order => order.Quantity, (order, quantity) => order with { Quantity = quantity }),
            new("price", order => order.Price, (order, price) => order with { Price = price }),
        ],
        own => own.CustomerOrders!,
        (own, orders) => own with { CustomerOrders = orders });

    private NumberField<T> Time<T>(string name, Func<T, SeasonTime?> get, Func<T, SeasonTime?, T> with) => new(
        name,
        owner => get(owner) is { } time ? clock.TimeOf(time) + clock.Elapsed : null,
        (owner, value) => with(owner, value is { } number ? new SeasonTime(number) : null));
}
