namespace Ato.Planning.Families;

/// <summary>Finds what is legal in a family's costs and bills of materials, but probably not meant.</summary>
internal static class BillWarnings
{
    public static IEnumerable<string> Of(FamilyDraft family) =>
        [.. RolledUpCosts.Warnings(family), .. OfGaps(family), .. OfSubAssemblies(family)];

    private static IEnumerable<string> OfGaps(FamilyDraft family)
    {
        var partless = family.Products.Where(product => !product.Parts.Any(part => part.Count > 0)).ToList();
        string[] free = [.. partless.Where(product => product.Special is null && family.Common is null).Select(product => product.Id!)];
        if (free.Length > 0)
        {
            yield return $"No cost and no parts are given for {Words.List(free)}, so the whole price counts as margin.";
        }

        // An export gives a cost of 0 for what has none, so that counts as none here.
        var costless = partless.Where(product => partless.Count < family.Products.Count && product.Special?.Cost is null or 0);
        string[] bare = [.. costless.Select(product => product.Id!).Except(free)];
        if (bare.Length > 0)
        {
            string result = family.Common?.Cost > 0 ? "only the common component's cost is counted" : "the whole price counts as margin";
            yield return $"No cost and no parts are given for {Words.List(bare)}, though other products have parts, so {result}. "
                + "If a bill of materials is missing, add it: the plan favours a product that seems so cheap.";
        }

        // A gap in a column that the other products fill is more often a slip than a 0.
        (string Name, Func<ComponentDraft, double?> Get)[] columns =
            [("cost", special => special.Cost), ("holding", special => HoldingRates.HoldingOf(special, family))];
        foreach (var (name, get) in columns)
        {
            var lacking = family.Products.Where(product => get(product.Special ?? new()) is null && product.Parts.Count == 0);
            string[] gaps = [.. lacking.Select(product => product.Id!).Except(free).Except(bare)];
            if (gaps.Length > 0 && family.Products.Any(product => get(product.Special ?? new()) is not null))
            {
                yield return $"No {name} is given for {Words.List(gaps)}, so it counts as 0.";
            }
        }
    }

    private static IEnumerable<string> OfSubAssemblies(FamilyDraft family)
    {
        string[] stocked = [.. family.Components.Where(c => c is { IsSubAssembly: true, OnHand: > 0 }).Select(c => c.Id!)];
        if (stocked.Length > 0)
        {
            yield return $"The stock (onHand) of the {Noun(stocked)} {Words.List(stocked)} is counted as stock of the parts inside. "
                + "The plan may use those parts in any product, as if they could be taken out again.";
        }

        string[] supplied = [.. family.Components.Where(c => !c.IsBought && !string.IsNullOrWhiteSpace(c.Supplier)).Select(c => c.Id!)];
        if (supplied.Length > 0)
        {
            yield return $"The supplier of the {Noun(supplied)} {Words.List(supplied)} has no effect, since only the parts are bought. "
                + "To buy a sub-assembly whole, give it a cost and no parts.";
        }

        string[] hollow = [.. family.Components.Where(c => !c.IsBought && !c.Parts!.Any(part => part.Count > 0)).Select(c => c.Id!)];
        if (hollow.Length > 0)
        {
            yield return $"No cost is given for the {Noun(hollow)} {Words.List(hollow)}, and every part has a count of 0, "
                + "so nothing is paid for it.";
        }

        string[] capped = [.. family.Components.Where(c => c is { IsSubAssembly: true, MaxPurchase: 0 }).Select(c => c.Id!)];
        if (capped.Length > 0)
        {
            yield return $"The maxPurchase of 0 of the {Noun(capped)} {Words.List(capped)} has no effect, since more can be made "
                + "from the parts. To stop that, give the maxPurchase to a part.";
        }

        static string Noun(string[] ids) => ids.Length > 1 ? "sub-assemblies" : "sub-assembly";
    }
}
