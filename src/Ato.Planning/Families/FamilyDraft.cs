namespace Ato.Planning;

/// <summary>What a family file says, before any check. <see cref="Family.From"/> turns it into a valid family.</summary>
public sealed record FamilyDraft
{
    public double? FormatVersion { get; init; }
    public string? Name { get; init; }
    public double? Demand { get; init; }
    public string? TimeUnit { get; init; }
    public string? Currency { get; init; }
    public double? SeasonLength { get; init; }
    public DateOnly? SeasonEnd { get; init; }
    public DateOnly? SeasonStart { get; init; }
    public double? TimeToStart { get; init; }
    public IReadOnlyList<DemandStepDraft>? DemandProfile { get; init; }

    /// <summary>The default for all components.</summary>
    public double? DeliverEvery { get; init; }

    /// <summary>Holding as a fraction of cost a year, for the components that give neither a holding nor a rate of their own.</summary>
    public double? HoldingRate { get; init; }

    public double? Budget { get; init; }

    /// <summary>The work that assembly can do in one time unit.</summary>
    public double? Capacity { get; init; }

    /// <summary>Steps of a factor on the capacity, as <see cref="DemandProfile"/> has them for demand.</summary>
    public IReadOnlyList<DemandStepDraft>? CapacityProfile { get; init; }

    public IReadOnlyList<CustomerOrderDraft>? CustomerOrders { get; init; }
    public IReadOnlyList<PromotionDraft>? Promotions { get; init; }
    public double? DemandCv { get; init; }
    public double? Caution { get; init; }
    public CustomersDraft? Customers { get; init; }
    public ComponentDraft? Common { get; init; }
    public IReadOnlyList<ComponentDraft> Components { get; init; } = [];
    public IReadOnlyList<ProductDraft> Products { get; init; } = [];
}

/// <summary>A product as a file gives it.</summary>
public sealed record ProductDraft
{
    public string? Id { get; init; }
    public double? Quality { get; init; }
    public double? Share { get; init; }
    public double? Price { get; init; }

    /// <summary>For logit customers, the price at which the product won its share.</summary>
    public double? PastPrice { get; init; }

    /// <summary>For logit customers, the group of products that they see as alike.</summary>
    public string? Segment { get; init; }

    public double? MinDuration { get; init; }
    public double? MaxDuration { get; init; }
    public double? FixedCost { get; init; }
    public SeasonTime? AvailableFrom { get; init; }

    /// <summary>What one unit takes of the family's capacity.</summary>
    public double? Work { get; init; }

    /// <summary>What assembling one unit costs. It is no purchase.</summary>
    public double? AssemblyCost { get; init; }

    /// <summary>The product's special component; null when the file gives none of its fields.</summary>
    public ComponentDraft? Special { get; init; }

    public IReadOnlyList<PartDraft> Parts { get; init; } = [];
}

/// <summary>One line of a bill of materials, as a file gives it.</summary>
public sealed record PartDraft(string Component, double? Count);

/// <summary>A component as a file gives it. The common and special components take their id from their place.</summary>
public sealed record ComponentDraft
{
    public string? Id { get; init; }
    public double? Cost { get; init; }
    public double? Holding { get; init; }

    /// <summary>Holding as a fraction of cost a year.</summary>
    public double? HoldingRate { get; init; }

    public double? PackSize { get; init; }
    public double? OnHand { get; init; }
    public double? Salvage { get; init; }
    public double? MinOrder { get; init; }
    public double? MaxPurchase { get; init; }
    public double? LeadTime { get; init; }
    public double? DeliverEvery { get; init; }
    public string? Supplier { get; init; }
    public IReadOnlyList<OpenOrderDraft>? OnOrder { get; init; }

    /// <summary>A listed component with parts is a sub-assembly. It is null for one that is simply bought.</summary>
    public IReadOnlyList<PartDraft>? Parts { get; init; }

    internal bool IsSubAssembly => Parts is { Count: > 0 };

    /// <summary>Whether it stands in a plan. A sub-assembly does only for what it costs beyond its parts.</summary>
    internal bool IsBought => !IsSubAssembly || Cost > 0 || Holding > 0;
}

/// <summary>How customers choose, as a file gives it: the distribution of the paper's types, or the terms of the logit model.</summary>
public sealed record CustomersDraft
{
    /// <summary><c>vertical</c>, which is the default, or <c>logit</c>.</summary>
    public string? Model { get; init; }

    public double? Loyalty { get; init; }
    public double? PriceElasticity { get; init; }
    public string? Distribution { get; init; }
    public double? Min { get; init; }
    public double? Max { get; init; }
    public double? Alpha { get; init; }
    public double? Beta { get; init; }
    public double? Median { get; init; }
    public double? Sigma { get; init; }
    public IReadOnlyList<TypePoint>? Points { get; init; }
}

/// <summary>A point of a tabulated distribution: the fraction of customers whose type is at most <paramref name="Type"/>.</summary>
public readonly record struct TypePoint(double Type, double Fraction);
