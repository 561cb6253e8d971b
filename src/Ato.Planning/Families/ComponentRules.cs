namespace Ato.Planning.Families;

/// <summary>The rules for a family's components. It remembers those that it has checked, for the products that name them.</summary>
internal sealed class ComponentRules(FamilyDraft family, CalendarRules calendar, ProblemList problems)
{
    private readonly Dictionary<string, ComponentDraft> listed = new(StringComparer.Ordinal);

    /// <summary>The listed components by id.</summary>
    public IReadOnlyDictionary<string, ComponentDraft> Listed => listed;

    public bool IsCommon(string id) => id == Component.CommonId && family.Common is not null;

    public void CheckCommon()
    {
        if (family.Common is not null)
        {
            CheckShared(family.Common, "/common", "The common component");
            CheckUnlisted(family.Common, "/common", "The common component");
        }
    }

    public void CheckListed(ComponentDraft component, int index)
    {
        string path = $"/components/{index}";
        string owner = ProblemList.Owner(component.IsSubAssembly ? "Sub-assembly" : "Component", component.Id, index);
        if (problems.CheckId(component.Id, path, owner) is { } id && (!listed.TryAdd(id, component) || IsCommon(id)))
        {
            problems.Add($"{path}/id", $"The id {Words.Quote(id)} is a duplicate: another component has it.");
        }

        CheckShared(component, path, owner);
        CheckTerms(component, path, owner);
        if (component.IsSubAssembly)
        {
            CheckSubAssembly(component, path, owner);
        }
    }

    /// <summary>Checks the common component or a product's special one.</summary>
    public void CheckUnlisted(ComponentDraft component, string path, string owner)
    {
        CheckTerms(component, path, owner);
        if (component.IsSubAssembly)
        {
            problems.Add($"{path}/parts", $"{owner}: only a listed component can be a sub-assembly, and not a common or special one.");
        }
    }

    /// <summary>Checks what holds for every kind of component.</summary>
    private void CheckTerms(ComponentDraft component, string path, string owner)
    {
        if (component is { Holding: not null, HoldingRate: not null })
        {
            problems.Add($"{path}/holdingRate", $"{owner} has both a holding and a holdingRate. Keep one.");
        }

        double cost = component.Cost ?? 0;
        if (component.Salvage is { } salvage && salvage > cost && cost >= 0 && component.IsBought)
        {
            problems.Add(
                $"{path}/salvage", $"{owner}: salvage must be at most the cost, {Words.Exact(cost)}, but is {Words.Exact(salvage)}.");
        }

        calendar.CheckComponent(component, path, owner);
    }

    private void CheckShared(ComponentDraft component, string path, string owner)
    {
        if (!component.IsSubAssembly)
        {
            problems.Require(component.Cost, path, "cost", owner);
            problems.Require(HoldingRates.HoldingOf(component, family), path, "holding", owner);
        }

        problems.CheckNumbers(component, NumberFields.OfComponent, path, owner);
    }

    /// <summary>A sub-assembly is put together when its product is sold, so no terms of supply can apply to it as a whole.</summary>
    private void CheckSubAssembly(ComponentDraft component, string path, string owner)
    {
        (string Key, bool IsGiven)[] terms =
        [
            ("onOrder", component.OnOrder?.Any(order => order.Quantity > 0) == true),
            ("leadTime", component.LeadTime > 0),
            ("minOrder", component.MinOrder > 0),
            ("maxPurchase", component.MaxPurchase > 0),
            ("salvage", component.Salvage > 0 && !component.IsBought),
            ("deliverEvery", component.DeliverEvery > 0 && !component.IsBought),
            ("packSize", component.PackSize is > 0 and not 1 && !component.IsBought),
        ];
        foreach (var (key, _) in terms.Where(term => term.IsGiven))
        {
            problems.Add(
                $"{path}/{key}",
                $"{owner} is made from its parts when a product is sold, so it takes no {key}. Give the {key} to its parts. "
                + "Or, if it is bought whole, give it a cost and no parts.");
        }
    }
}
