using Ato.Planning.Families;

namespace Ato.Planning.Analyses.Scenarios;

/// <summary>Finds the numbers that a change can set, each as a field of the whole draft.</summary>
internal sealed class ChangeableFields(FamilyDraft draft, SeasonClock clock)
{
    private static readonly NumberField<FamilyDraft>[] OfCustomers =
    [
        .. Within(NumberFields.OfCustomers, f => f.Customers ?? new(), (f, customers) => f with { Customers = customers })
            .Select(field => field with { Name = $"customers.{field.Name}" }),
    ];

    private readonly CalendarFields calendar = new(clock);
    private readonly Dictionary<string, int> products = draft.Products.Index().ToDictionary(p => p.Item.Id!, p => p.Index);
    private readonly Dictionary<string, int> components = draft.Components.Index().ToDictionary(c => c.Item.Id!, c => c.Index);

    /// <summary>Returns the fields of whatever a change names, or null if the family has no such thing.</summary>
    public IEnumerable<NumberField<FamilyDraft>>? Of(Change change)
    {
        if (change.Product is { } product)
        {
            return products.TryGetValue(product, out int index)
                ? InProduct(index, NumberFields.OfProduct.Append(calendar.Launch()).Concat(OpenOrdersOfSpecial(index)))
                : null;
        }

        return change.Component is { } id ? OfComponent(id) : NumberFields.OfFamily.Concat(OfCustomers).Concat(calendar.OfFamily(draft));
    }

    private static IEnumerable<NumberField<FamilyDraft>> Within<T>(
        IEnumerable<NumberField<T>> fields, Func<FamilyDraft, T> get, Func<FamilyDraft, T, FamilyDraft> with) =>
        NestedFields.Within(fields, get, with);

    private static IEnumerable<NumberField<FamilyDraft>> InProduct(int index, IEnumerable<NumberField<ProductDraft>> fields) =>
        HoldingFields.Linked(
            Within(fields, f => f.Products[index], (f, product) => f with { Products = NestedFields.Replace(f.Products, index, product) }),
            f => f.Products[index].Special);

    private IEnumerable<NumberField<FamilyDraft>> InComponent(
        Func<FamilyDraft, ComponentDraft> get, Func<FamilyDraft, ComponentDraft, FamilyDraft> with) =>
        HoldingFields.Linked(Within(NumberFields.OfComponent.Concat(calendar.OfComponent(get(draft))), get, with), get);

    private IEnumerable<NumberField<ProductDraft>> OpenOrdersOfSpecial(int index) => NestedFields.Within<ProductDraft, ComponentDraft>(
        calendar.OfComponent(draft.Products[index].Special), p => p.Special!, (p, special) => p with { Special = special });

    private IEnumerable<NumberField<FamilyDraft>>? OfComponent(string id)
    {
        if (components.TryGetValue(id, out int listed))
        {
            return InComponent(
                f => f.Components[listed],
                (f, component) => f with { Components = NestedFields.Replace(f.Components, listed, component) });
        }

        if (id == Component.CommonId && draft.Common is not null)
        {
            return InComponent(f => f.Common!, (f, common) => f with { Common = common });
        }

        // A special component goes by its product's id.
        if (products.TryGetValue(id, out int owner) && draft.Products[owner].Special is not null)
        {
            var own = NumberFields.OfProduct.Where(field => NumberFields.OfComponent.Any(other => other.Name == field.Name));
            return InProduct(owner, own.Concat(OpenOrdersOfSpecial(owner)));
        }

        return null;
    }
}
