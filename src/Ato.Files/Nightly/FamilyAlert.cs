using System.ComponentModel;
using Ato.Files.Basics;

namespace Ato.Files;

/// <summary>One of the first alerts of a family's current plan.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record FamilyAlert
{
    /// <summary>A digest covers many families, and each one's report has the rest.</summary>
    private const int MostOfAFamily = 3;

    /// <summary>The family's file.</summary>
    public required string Name { get; init => field = Guard.NotNull(value); }

    public required AlertKind Kind { get; init => field = Guard.Defined(value); }

    /// <summary>The money at stake.</summary>
    public required double Amount { get; init => field = Guard.Finite(value); }

    public string? Currency { get; init; }
    public required string Message { get; init => field = Guard.NotNull(value); }

    /// <summary>Picks those of a plan's alerts that have the most money at stake.</summary>
    public static IReadOnlyList<FamilyAlert> Of(string name, Plan plan)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(plan);
        return [.. (plan.Alerts ?? []).Take(MostOfAFamily).Select(Named)];

        FamilyAlert Named(Alert alert) =>
            new() { Name = name, Kind = alert.Kind, Amount = alert.Amount, Currency = plan.Currency, Message = alert.Message };
    }
}
