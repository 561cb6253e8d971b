using System.ComponentModel;
using Ato.Planning.Families;

namespace Ato.Planning;

/// <summary>A numeric field of a family file, under its JSON key.</summary>
/// <param name="Positive">Whether 0 is refused too. No field takes a negative number.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record NumberField<TOwner>(
    string Name, Func<TOwner, double?> Get, Func<TOwner, double?, TOwner> With, bool Positive = false)
{
    /// <summary>A further rule for a value that is otherwise valid. It gives a fault as <see cref="Fault"/> does.</summary>
    internal Func<double, string?>? Rule { get; init; }

    /// <summary>What is wrong with the field's value, as the end of a sentence; null when nothing is.</summary>
    public string? Fault(TOwner owner) => Get(owner ?? throw new ArgumentNullException(nameof(owner))) is { } value
        ? ProblemList.Fault(value, Positive) ?? Rule?.Invoke(value)
        : null;
}

/// <summary>Every numeric field, listed once for the checks, the file formats and the scenarios.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class NumberFields
{
    public static IReadOnlyList<NumberField<FamilyDraft>> OfFamily { get; } =
    [
        new("demand", f => f.Demand, (f, v) => f with { Demand = v }, Positive: true),
        new("seasonLength", f => f.SeasonLength, (f, v) => f with { SeasonLength = v }, Positive: true),
        new("budget", f => f.Budget, (f, v) => f with { Budget = v }),
        new("timeToStart", f => f.TimeToStart, (f, v) => f with { TimeToStart = v }),
        new("deliverEvery", f => f.DeliverEvery, (f, v) => f with { DeliverEvery = v }, Positive: true),
        new("holdingRate", f => f.HoldingRate, (f, v) => f with { HoldingRate = v }) { Rule = HoldingRates.Fault },
        new("demandCv", f => f.DemandCv, (f, v) => f with { DemandCv = v }),
        new("caution", f => f.Caution, (f, v) => f with { Caution = v }),
        new("capacity", f => f.Capacity, (f, v) => f with { Capacity = v }, Positive: true),
    ];

    public static IReadOnlyList<NumberField<CustomersDraft>> OfCustomers { get; } =
    [
        new("min", c => c.Min, (c, v) => c with { Min = v }),
        new("max", c => c.Max, (c, v) => c with { Max = v }, Positive: true),
        new("alpha", c => c.Alpha, (c, v) => c with { Alpha = v }, Positive: true),
        new("beta", c => c.Beta, (c, v) => c with { Beta = v }, Positive: true),
        new("median", c => c.Median, (c, v) => c with { Median = v }, Positive: true),
        new("sigma", c => c.Sigma, (c, v) => c with { Sigma = v }, Positive: true),
        new("loyalty", c => c.Loyalty, (c, v) => c with { Loyalty = v }),
        new("priceElasticity", c => c.PriceElasticity, (c, v) => c with { PriceElasticity = v }, Positive: true),
    ];

    public static IReadOnlyList<NumberField<ComponentDraft>> OfComponent { get; } =
    [
        new("cost", c => c.Cost, (c, v) => c with { Cost = v }),
        new("holding", c => c.Holding, (c, v) => c with { Holding = v }),
        new("holdingRate", c => c.HoldingRate, (c, v) => c with { HoldingRate = v }) { Rule = HoldingRates.Fault },
        new("packSize", c => c.PackSize, (c, v) => c with { PackSize = v }, Positive: true),
        new("onHand", c => c.OnHand, (c, v) => c with { OnHand = v }),
        new("salvage", c => c.Salvage, (c, v) => c with { Salvage = v }),
        new("minOrder", c => c.MinOrder, (c, v) => c with { MinOrder = v }),
        new("maxPurchase", c => c.MaxPurchase, (c, v) => c with { MaxPurchase = v }),
        new("leadTime", c => c.LeadTime, (c, v) => c with { LeadTime = v }),
        new("deliverEvery", c => c.DeliverEvery, (c, v) => c with { DeliverEvery = v }, Positive: true),
    ];

    /// <summary>A product's own fields, and those of its special component.</summary>
    public static IReadOnlyList<NumberField<ProductDraft>> OfProduct { get; } =
    [
        new("quality", p => p.Quality, (p, v) => p with { Quality = v }, Positive: true),
        new("share", p => p.Share, (p, v) => p with { Share = v }, Positive: true),
        new("price", p => p.Price, (p, v) => p with { Price = v }, Positive: true),
        .. OfComponent.Select(OfSpecial),
        new("minDuration", p => p.MinDuration, (p, v) => p with { MinDuration = v }),
        new("maxDuration", p => p.MaxDuration, (p, v) => p with { MaxDuration = v }),
        new("fixedCost", p => p.FixedCost, (p, v) => p with { FixedCost = v }),
        new("pastPrice", p => p.PastPrice, (p, v) => p with { PastPrice = v }, Positive: true),
        new("work", p => p.Work, (p, v) => p with { Work = v }),
        new("assemblyCost", p => p.AssemblyCost, (p, v) => p with { AssemblyCost = v }),
    ];

    private static NumberField<ProductDraft> OfSpecial(NumberField<ComponentDraft> field) => new(
        field.Name,
        p => p.Special is null ? null : field.Get(p.Special),
        (p, v) => v is null && p.Special is null ? p : p with { Special = field.With(p.Special ?? new(), v) },
        field.Positive)
    {
        Rule = field.Rule,
    };
}
