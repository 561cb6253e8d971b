using CsCheck;

namespace Ato.Planning.Tests;

/// <summary>Seeded families on a calendar of whole days, each with two shared components.</summary>
internal static class RandomCalendars
{
    private static readonly Gen<DemandStepDraft[]?> Profile = Gen.OneOf(
        Gen.Const((DemandStepDraft[]?)null),
        Gen.Select(Gen.Int[0, 55], Gen.OneOfConst(0, 0.4, 1, 2.5)).Array[1, 3].Select(steps => (DemandStepDraft[]?)
            [.. steps.DistinctBy(step => step.Item1).Order().Select(step => new DemandStepDraft(new SeasonTime(step.Item1), step.Item2))]));

    private static readonly Gen<ComponentDraft> Delivered =
        from cost in Gen.OneOfConst(10.0, 20)
        from holding in Gen.OneOfConst(0, 0.5, 2)
        from leadTime in Gen.OneOfConst<double?>(null, null, 7, 18, 33)
        from deliverEvery in Gen.OneOfConst<double?>(null, null, 8, 20)
        select new ComponentDraft { Cost = cost, Holding = holding, LeadTime = leadTime, DeliverEvery = deliverEvery };

    private static readonly Gen<OpenOrderDraft> OpenOrder =
        Gen.Select(Gen.Int[0, 65], Gen.OneOfConst(60.0, 400), (day, quantity) => new OpenOrderDraft(new SeasonTime(day), quantity));

    /// <summary>Seasonal demand, launches, lead times and deliveries, with no stock, open orders or purchasing limits.</summary>
    public static Gen<FamilyDraft> WithoutStock(int mostProducts) =>
        from family in RandomFamilies.OfSize(1, mostProducts)
        from profile in Profile
        from timeToStart in Gen.OneOfConst<double?>(null, 0, 0, 0, 10)
        from deliverEvery in Gen.OneOfConst<double?>(null, 14, 30)
        from components in Delivered.Array[2]
        from counts in Gen.Select(Gen.Int[0, 2], Gen.Int[0, 1]).Array[mostProducts]
        from launches in Gen.OneOfConst<SeasonTime?>(null, null, null, new SeasonTime(5), new SeasonTime(24)).Array[mostProducts]
        from leadTimes in Gen.OneOfConst<double?>(null, null, null, 12).Array[mostProducts]
        select family with
        {
            SeasonLength = family.SeasonLength ?? 45,
            DemandProfile = profile,
            TimeToStart = timeToStart,
            DeliverEvery = deliverEvery,
            Components = [.. components.Select((component, k) => component with { Id = $"C{k}" })],
            Products = [.. family.Products.Select((product, k) => product with
            {
                AvailableFrom = launches[k],
                Parts = [new("C0", counts[k].Item1), new("C1", counts[k].Item2)],
                Special = product.Special! with { Cost = Math.Max(0, product.Special.Cost!.Value - 40), LeadTime = leadTimes[k] },
            })],
        };

    /// <summary>Adds a budget, caps, minimum orders and fixed costs. Offering nothing always keeps to them.</summary>
    public static Gen<FamilyDraft> WithLimits(this Gen<FamilyDraft> families) =>
        from family in families
        from budget in Gen.OneOfConst<double?>(null, null, 150_000, 600_000)
        from minOrders in Gen.OneOfConst<double?>(null, null, 400, 2_000).Array[2]
        from caps in Gen.OneOfConst<double?>(null, null, 300, 1_000).Array[2]
        from fixedCosts in Gen.OneOfConst<double?>(null, null, 3_000, 20_000).Array[family.Products.Count]
        select family with
        {
            Budget = budget,
            Components = [.. family.Components.Select((component, k) => component with { MinOrder = minOrders[k], MaxPurchase = caps[k] })],
            Products = [.. family.Products.Select((product, k) => product with { FixedCost = fixedCosts[k], MinDuration = null })],
        };

    /// <summary>Adds stock, open orders and salvage to the shared components. Their deliveries all have fixed dates.</summary>
    public static Gen<FamilyDraft> WithStock(this Gen<FamilyDraft> families) =>
        from family in families
        from stocks in Gen.OneOfConst<double?>(null, 150, 900).Array[2]
        from orders in OpenOrder.Array[0, 2].Array[2]
        from salvage in Gen.OneOfConst<double?>(null, 3, 10)
        select family with
        {
            Components = [.. family.Components.Select((c, k) => c with
            {
                OnHand = stocks[k],
                OnOrder = orders[k],
                Salvage = salvage,
                DeliverEvery = c.DeliverEvery ?? family.DeliverEvery ?? 100,
            })],
        };
}
