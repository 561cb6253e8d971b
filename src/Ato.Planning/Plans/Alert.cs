using System.Text.Json.Serialization;

namespace Ato.Planning;

/// <summary>Something in a plan that needs a person.</summary>
/// <param name="Amount">The money at stake, by which alerts are ranked.</param>
/// <param name="Message">Says what to do and what that earns, in whole sentences.</param>
public sealed record Alert(AlertKind Kind, double Amount, string Message)
{
    public string? Component { get; init; }

    public string? Product { get; init; }

    /// <summary>The time that it is about, counted from time 0: when an order is due, or when a shortage begins.</summary>
    public double? At { get; init; }

    /// <summary>The day of that time, or null for a family with no dates.</summary>
    public DateOnly? Date { get; init; }

    /// <summary>The units that it is about, or for capacity the work.</summary>
    public double? Quantity { get; init; }
}

/// <summary>What an <see cref="Alert"/> is about.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<AlertKind>))]
public enum AlertKind
{
    /// <summary>A part runs out, and more of it would earn money.</summary>
    [JsonStringEnumMemberName("shortage")]
    Shortage,

    /// <summary>An open order would earn more if it came sooner.</summary>
    [JsonStringEnumMemberName("bringForward")]
    BringForward,

    /// <summary>An open order comes well before it is needed.</summary>
    [JsonStringEnumMemberName("delay")]
    Delay,

    /// <summary>An open order, or a part of it, is never used.</summary>
    [JsonStringEnumMemberName("cancel")]
    Cancel,

    /// <summary>A customer order cannot be served on its date.</summary>
    [JsonStringEnumMemberName("lateOrder")]
    LateOrder,

    /// <summary>Assembly is full, and an extra shift would earn money.</summary>
    [JsonStringEnumMemberName("capacity")]
    Capacity,

    /// <summary>Stock on hand is never used.</summary>
    [JsonStringEnumMemberName("leftover")]
    Leftover,
}
