namespace Ato.Planning.Families;

/// <summary>Holding that is given as a fraction of cost a year: what it comes to, and its rules.</summary>
internal static class HoldingRates
{
    /// <summary>A rate above this is legal, but is more often a percentage that was meant as a fraction.</summary>
    public const double Doubtful = 2;

    /// <summary>Returns the rate that a component goes by, or null if it has a holding of its own or there is no rate.</summary>
    public static double? RateOf(ComponentDraft component, FamilyDraft family) =>
        component.Holding is null ? component.HoldingRate ?? family.HoldingRate : null;

    /// <summary>Returns the cost of holding one unit for one time unit, or null if it is given in neither way.</summary>
    public static double? HoldingOf(ComponentDraft component, FamilyDraft family) =>
        component.Holding ?? (RateOf(component, family) * (component.Cost ?? 0) / SeasonClock.UnitsInYear(family.TimeUnit));

    /// <summary>Says what is wrong with a rate's size, as the end of a sentence. Returns null if nothing is.</summary>
    public static string? Fault(double rate) => rate > Limits.HoldingRate
        ? $"may be at most {Words.Number(Limits.HoldingRate)}, but is {Words.Exact(rate)}. It is a fraction: write 25% as 0.25."
        : null;

    /// <summary>A family that lacks the unit is told so once, however many rates it gives.</summary>
    public static void CheckTimeUnit(FamilyDraft family, ProblemList problems)
    {
        if (family is { TimeUnit: null, SeasonStart: null, SeasonEnd: null }
            && (family.HoldingRate > 0 || Owners(family).Any(owner => owner.Component.HoldingRate > 0)))
        {
            problems.Add("/timeUnit", "A holdingRate is for a year, so the family needs a timeUnit: day, week or month.");
        }
    }

    public static IEnumerable<string> Warnings(FamilyDraft family)
    {
        const string Advice = "It is a fraction: write 25% as 0.25.";
        if (family.HoldingRate is > Doubtful and var rate)
        {
            yield return $"The holdingRate of {Words.Exact(rate)} means {Words.Percent(rate)} of cost a year. {Advice}";
        }

        string[] high = [.. Owners(family).Where(owner => owner.Component.HoldingRate > Doubtful).Select(owner => owner.Id!)];
        if (high.Length > 0)
        {
            yield return $"The holdingRate of {Words.List(high)} is over {Words.Percent(Doubtful)} of cost a year. {Advice}";
        }

        string[] idle = [.. WithParts(family).Where(own => own.Component is { HoldingRate: > 0, Cost: null or 0 }).Select(own => own.Id!)];
        if (idle.Length > 0)
        {
            yield return $"The holdingRate of {Words.List(idle)} has no effect, since a rate applies only to a cost of its own, "
                + "and not to the parts. Give the rate to the parts, or to the family.";
        }

        if (family.HoldingRate > 0 && !Owners(family).Any(owner => owner.Component is { Holding: null, HoldingRate: null, Cost: > 0 }))
        {
            yield return "The family's holdingRate has no effect, since all that has a cost has a holding or a holdingRate of its own.";
        }
    }

    private static IEnumerable<(string? Id, ComponentDraft? Component)> WithParts(FamilyDraft family) =>
    [
        .. family.Components.Where(component => component.IsSubAssembly).Select(component => (component.Id, (ComponentDraft?)component)),
        .. family.Products.Where(product => product.Parts.Count > 0).Select(product => (product.Id, product.Special)),
    ];

    private static IEnumerable<(string? Id, ComponentDraft Component)> Owners(FamilyDraft family)
    {
        if (family.Common is not null)
        {
            yield return (Component.CommonId, family.Common);
        }

        foreach (var component in family.Components)
        {
            yield return (component.Id, component);
        }

        foreach (var product in family.Products.Where(product => product.Special is not null))
        {
            yield return (product.Id, product.Special!);
        }
    }
}
