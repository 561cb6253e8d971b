using Ato.Planning.Families;

namespace Ato.Planning.Analyses.Scenarios;

/// <summary>Lets a change set or multiply a component's holding or its rate, whichever of the two the family gives.</summary>
internal static class HoldingFields
{
    /// <summary>Returns the fields with holding and holdingRate as they apply. Setting either one clears the other.</summary>
    /// <param name="component">Finds the component whose fields these are.</param>
    public static IEnumerable<NumberField<FamilyDraft>> Linked(
        IEnumerable<NumberField<FamilyDraft>> fields, Func<FamilyDraft, ComponentDraft?> component)
    {
        return fields.Select(field => field.Name switch
        {
            "holding" => Link(field, HoldingRates.HoldingOf, "holdingRate"),
            "holdingRate" => Link(field, HoldingRates.RateOf, "holding"),
            _ => field,
        });

        NumberField<FamilyDraft> Link(NumberField<FamilyDraft> field, Func<ComponentDraft, FamilyDraft, double?> get, string other) => new(
            field.Name,
            family => component(family) is { } own ? get(own, family) : null,
            (family, value) => field.With(value is null ? family : fields.First(f => f.Name == other).With(family, null), value));
    }
}
