using Ato.Planning.Analyses.Scenarios;
using Ato.Planning.Families;

namespace Ato.Planning;

/// <summary>Applies changes to one base family.</summary>
public sealed class FamilyChanges
{
    /// <summary>A refusal lists up to this many of the fields that there are.</summary>
    private const int MostFieldsListed = 30;

    private readonly Family family;
    private readonly FamilyDraft draft;
    private readonly Lazy<FamilyDraft> calibratedDraft;
    private readonly ChangeableFields fields;
    private readonly Suggestions suggestions = new();

    public FamilyChanges(Family family)
    {
        ArgumentNullException.ThrowIfNull(family);
        this.family = family;
        draft = WithSeasonAsALength(family);
        calibratedDraft = new Lazy<FamilyDraft>(() => Calibrated(family, draft));
        fields = new ChangeableFields(draft, family.Clock);
    }

    /// <summary>
    /// Says what keeps a change from applying to this family at all, with the key at fault. Returns null if nothing does.
    /// </summary>
    public (string Key, string Detail)? Fault(Change change)
    {
        ArgumentNullException.ThrowIfNull(change);
        if (change is { Product: not null, Component: not null })
        {
            return ("component", "Name a product or a component, and not both.");
        }

        if (fields.Of(change) is not { } known)
        {
            var listed = draft.Components.Select(component => component.Id!);
            return change.Product is { } product
                ? ("product", Unknown("product", product, family.Products.Select(p => p.Id)))
                : ("component", Unknown("component", change.Component!, family.Components.Select(c => c.Id).Union(listed)));
        }

        return known.FirstOrDefault(field => field.Name == change.Field) is { } named
            ? FaultOfValue(change, named)
            : ("field", Refusal(change.Field) ?? NoSuchField(change.Field, [.. known.Select(field => field.Name)]));
    }

    /// <summary>Customers are fitted once, at the base prices, so a changed price moves the shares and not the customers.</summary>
    /// <exception cref="InvalidInputException">The changed family breaks a rule.</exception>
    public Family Apply(IReadOnlyList<Change> changes)
    {
        Guard.Whole(changes);
        if (changes.Count == 0)
        {
            return family;
        }

        var withShares = changes.Where(IsOfAShare).Aggregate(draft, Apply);
        var fitted = family.QualitiesAreInferred && changes.Any(IsOfAShare) ? Family.From(withShares, family.Today) : family;
        var calibrated = changes.Any(IsOfAShare) ? Calibrated(fitted, withShares) : calibratedDraft.Value;
        return Family.From(changes.Where(change => !IsOfAShare(change)).Aggregate(calibrated, Apply), family.Today);
    }

    /// <summary>
    /// Returns the draft in a form whose prices can change while its customers stay: with the inferred qualities in place of the shares,
    /// or for logit customers with every pastPrice given.
    /// </summary>
    internal static FamilyDraft Calibrated(Family built, FamilyDraft draft)
    {
        if (built.Logit is not null)
        {
            return draft with { Products = [.. draft.Products.Select(given => given with { PastPrice = given.PastPrice ?? given.Price })] };
        }

        var products = draft.Products.Zip(built.Products, (given, product) => given with { Share = null, Quality = product.Quality });
        return built.QualitiesAreInferred ? draft with { Products = [.. products] } : draft;
    }

    private static bool IsOfAShare(Change change) => change.Field == "share";

    /// <summary>A scenario can multiply a length, but not a date.</summary>
    private static FamilyDraft WithSeasonAsALength(Family family)
    {
        var draft = family.Draft;
        if (draft.SeasonEnd is null || family.SeasonLength == 0)
        {
            return draft;
        }

        // A minDuration that outlasts seasonEnd is cut, where one that outlasts seasonLength would be refused.
        double length = family.Clock.Elapsed + family.SeasonLength!.Value;
        var products = draft.Products.Select(product => product.MinDuration > length ? product with { MinDuration = length } : product);
        return WithoutSeasonEnd(draft with { SeasonLength = length, Products = [.. products] }, family.Today);
    }

    /// <summary>A family that had a seasonEnd keeps its dates, and so the time that it has for ordering.</summary>
    private static FamilyDraft WithoutSeasonEnd(FamilyDraft draft, DateOnly today) =>
        draft.SeasonEnd is null ? draft : draft with { SeasonStart = draft.SeasonStart ?? today, SeasonEnd = null };

    /// <summary>Says why a field that families have cannot be changed by this name. Returns null for any other name.</summary>
    private static string? Refusal(string field) => field switch
    {
        "segment" => "A scenario changes numbers, and segment is a name. Change customers.loyalty, or plan a copy with other segments.",
        "parts" => "A scenario changes numbers, and parts is a bill of materials. Change a part's cost, or plan a copy with other parts.",
        "customers.model" or "model" or "customers.distribution" =>
            $"A scenario changes numbers, and {field} is a name. To compare two kinds of customers, plan a copy of the family for each.",
        "loyalty" or "priceElasticity" => $"{field} belongs to the customers. Change customers.{field}, with no product or component.",
        _ => CalendarFields.Refusal(field),
    };

    private static string NothingToMultiply(Change change) => $"The family gives no {change.Subject} to multiply. Give a value.";

    private static string NoSuchField(string field, string[] names)
    {
        string suggestion = Words.Suggestion(field, names);
        string help = suggestion.Length > 0 ? suggestion : $" The fields are {Words.List(names, MostFieldsListed)}.";
        return $"There is no field {Words.Quote(field)}.{help}";
    }

    private string Unknown(string kind, string id, IEnumerable<string> known) =>
        $"The family has no {kind} {Words.Quote(id)}.{suggestions.For(id, known)}";

    private (string Key, string Detail)? FaultOfValue(Change change, NumberField<FamilyDraft> field)
    {
        if (change.Value.HasValue == change.Factor.HasValue)
        {
            return ("value", "Give a value or a factor, and not both.");
        }

        if (IsOfAShare(change) && family.Products[0].PastShare is null)
        {
            return ("field", "The family goes by qualities, so it has no share to change.");
        }

        if (change.Field == "quality" && family.Logit is not null)
        {
            return ("field", "The family has logit customers, who go by shares, so it has no quality to change. Change a share.");
        }

        if (change.Field is "pastPrice" or "customers.loyalty" or "customers.priceElasticity" && family.Logit is null)
        {
            return ("field", $"Only logit customers have a {change.Field.Split('.')[^1]}, and the family's model is vertical.");
        }

        if (change.Factor is not null && field.Get(change.Field is "quality" or "pastPrice" ? calibratedDraft.Value : draft) is null)
        {
            return ("factor", NothingToMultiply(change));
        }

        return null;
    }

    private FamilyDraft Apply(FamilyDraft before, Change change)
    {
        if (fields.Of(change)?.FirstOrDefault(field => field.Name == change.Field) is not { } named)
        {
            throw new InvalidInputException("", Fault(change)!.Value.Detail);
        }

        // An earlier change of the same scenario may have put a holding in the rate's place.
        if (change is { Field: "holdingRate", Value: null } && named.Get(before) is null)
        {
            throw new InvalidInputException("", NothingToMultiply(change));
        }

        var after = named.With(before, change.Value ?? (named.Get(before) * change.Factor));
        return after.SeasonLength is null ? after : WithoutSeasonEnd(after, family.Today);
    }
}
