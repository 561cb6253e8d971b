namespace Ato.Planning;

/// <summary>What a plan does in one time unit, if demand is just as forecast. A very large plan has several time units in each.</summary>
/// <param name="Products">Each product that sells in it or is held back, in input order.</param>
/// <param name="Components">Each component that the plan uses, buys or has in stock, in the family's order.</param>
/// <param name="Load">The work of assembling its units.</param>
public sealed record ScheduleEntry(
    double Start,
    double End,
    IReadOnlyDictionary<string, ScheduledProduct> Products,
    IReadOnlyDictionary<string, ScheduledComponent> Components,
    double Load)
{
    /// <summary>The day on which it starts, or null for a family with no dates.</summary>
    public DateOnly? Date { get; init; }

    /// <summary>The work that assembly can do in it, or null for a family with no capacity.</summary>
    public double? Capacity { get; init; }
}

/// <param name="Units">Its sales, with those for customer orders.</param>
public sealed record ScheduledProduct(double Units)
{
    /// <summary>The most to sell beyond customer orders. It is 0 for a product that is held back, and null if there is no limit.</summary>
    public double? Quota { get; init; }

    /// <summary>The units that are for customer orders, or null if none are.</summary>
    public double? Ordered { get; init; }
}

/// <param name="Arrivals">What open orders and new deliveries bring.</param>
/// <param name="Stock">The closing stock, with any that the plan would sell off.</param>
public sealed record ScheduledComponent(double Use, double Arrivals, double Stock);
