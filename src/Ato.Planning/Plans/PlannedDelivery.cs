using System.Text.Json.Serialization;

namespace Ato.Planning;

/// <summary>One new delivery of a component.</summary>
/// <param name="OrderBy">The last time at which it can be ordered. It is negative if that is before time 0.</param>
/// <param name="At">When it arrives.</param>
/// <param name="Order">
/// The quantity in whole packs. Packs round the running total, so this is 0 where an earlier delivery's rounding covers the need.
/// </param>
/// <param name="OrderSpend">The cost of <paramref name="Order"/>.</param>
public sealed record PlannedDelivery(double OrderBy, double At, double Buy, double Order, double OrderSpend)
{
    /// <summary>This is null for a family with no dates, as is <see cref="Date"/>.</summary>
    public DateOnly? OrderByDate { get; init; }

    /// <summary>The day of its arrival.</summary>
    public DateOnly? Date { get; init; }

    /// <summary>Whether it must be ordered on the run's date.</summary>
    [JsonPropertyName("dueToday")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsDueToday { get; init; }
}

/// <summary>What is ordered from one supplier in the whole season.</summary>
/// <param name="Supplier">This is null for the components that name no supplier.</param>
public sealed record SupplierTotal(string? Supplier, int Deliveries, double OrderSpend);

/// <summary>A time in which an offered product is not on sale.</summary>
/// <param name="Component">The part that has run out, or that a hold-back saves. It is empty for a hold-back that saves none.</param>
public sealed record PlannedPause(double Start, double End, string Component)
{
    /// <summary>Whether the plan holds the product back, though it could be built. That may come before its first sale.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool HeldBack { get; init; }
}
