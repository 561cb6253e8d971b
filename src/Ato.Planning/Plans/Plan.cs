using System.Text.Json.Serialization;

namespace Ato.Planning;

/// <summary>Which products to offer, how long each sells, and how many of each component to buy. Its shape is plan.json.</summary>
public sealed record Plan
{
    public int FormatVersion { get; init; } = 1;

    /// <summary>The family's name.</summary>
    public required string Family { get; init; }

    public required Method Method { get; init; }
    public required PlanStatus Status { get; init; }

    /// <summary>Why the search ended. A plan that an earlier release stored does not say.</summary>
    public SearchEnding? Ended { get; init; }

    /// <summary>What the plan earns. For known demand it counts each purchase at its exact need.</summary>
    public required double Profit { get; init; }

    /// <summary>What the orders earn as they are placed, in whole packs. A plan that an earlier release stored does not say.</summary>
    public double? OrderedProfit { get; init; }

    /// <summary>
    /// The profit with the stock and the open orders charged at their cost, so that placing an order does not move it. A plan that an
    /// earlier release stored does not say.
    /// </summary>
    public double? SeasonProfit { get; init; }

    /// <summary>No plan earns more. Null for the paper's method, which proves nothing.</summary>
    public double? UpperBound { get; init; }

    public string? Currency { get; init; }
    public string? TimeUnit { get; init; }

    /// <summary>The date of time 0. Null for a family with no dates.</summary>
    public DateOnly? TimeZero { get; init; }

    /// <summary>Whether the qualities come from market shares.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool QualitiesAreInferred { get; init; }

    /// <summary><c>logit</c>, or null for the paper's customers.</summary>
    public string? CustomerModel { get; init; }

    public required PlanTotals Totals { get; init; }

    /// <summary>Every candidate, in input order.</summary>
    public required IReadOnlyList<PlannedProduct> Products { get; init; }

    public required IReadOnlyList<PlannedComponent> Components { get; init; }

    /// <summary>Null when no component names a supplier.</summary>
    public IReadOnlyList<SupplierTotal>? Suppliers { get; init; }

    public required IReadOnlyList<PlannedPhase> Phases { get; init; }

    /// <summary>When products are held back, in order of time. Null if none ever is.</summary>
    public IReadOnlyList<PlannedRationing>? Rationing { get; init; }

    /// <summary>The plan by time unit. Null for a family with no calendar.</summary>
    public IReadOnlyList<ScheduleEntry>? Schedule { get; init; }

    /// <summary>What needs a person, the most money first. Null for a plan that is not made week by week.</summary>
    public IReadOnlyList<Alert>? Alerts { get; init; }

    /// <summary>Null for a family without purchasing limits.</summary>
    public IReadOnlyList<PlannedLimit>? Limits { get; init; }

    /// <summary>Null for known demand. With it, the profit, the totals, the units and the use are means over the seasons.</summary>
    public PlanRisk? Risk { get; init; }

    /// <summary>Null for a family that gives qualities and not shares.</summary>
    public PastRange? PastRange { get; init; }

    public Explanation? Explanation { get; init; }
    public PaperDetails? Paper { get; init; }
    public required IReadOnlyList<string> Warnings { get; init; }
    public required PlanStats Stats { get; init; }
}

/// <summary>What is known of a plan's profit.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<PlanStatus>))]
public enum PlanStatus
{
    /// <summary>The upper bound meets the profit.</summary>
    [JsonStringEnumMemberName("optimal")]
    Optimal,

    /// <summary>The search stopped with a gap between the profit and the upper bound.</summary>
    [JsonStringEnumMemberName("feasible")]
    Feasible,

    /// <summary>The paper's answer, which may be far from the best.</summary>
    [JsonStringEnumMemberName("paper")]
    Paper,
}

/// <summary>The profit's parts: revenue − purchases − holding − fixed costs + salvage.</summary>
public sealed record PlanTotals(double Revenue, double Purchases, double Holding, double FixedCosts, double Salvage)
{
    /// <summary>The part of the fixed costs that is the assembly of the units sold.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public double Assembly { get; init; }
}

/// <param name="SellUntil">When it sells out; 0 if it is not offered.</param>
/// <param name="SellFrom">When its first customer buys it; null if none does.</param>
/// <param name="Quality">This is 0 for logit customers, and is then left out of plan.json.</param>
public sealed record PlannedProduct(
    string Id,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)] double Quality,
    double Price,
    double? SellFrom,
    double SellUntil,
    double Units,
    string Reason)
{
    /// <summary>Its segment among logit customers, if it has one.</summary>
    public string? Segment { get; init; }

    /// <summary>For logit customers, where its customers go once it is withdrawn or left out. Null if it lasts to the end.</summary>
    public Switching? Switching { get; init; }

    /// <summary>When it is out of a part, or is held back, before it is withdrawn. Null if it never is.</summary>
    public IReadOnlyList<PlannedPause>? Pauses { get; init; }
}

/// <param name="Order"><paramref name="Buy"/> in whole packs: rounded up, or for fewer kits where that would pass a limit.</param>
/// <param name="Spend">The cost of <paramref name="Buy"/>, as the profit counts it.</param>
/// <param name="OrderSpend">The cost of <paramref name="Order"/>.</param>
public sealed record PlannedComponent(string Id, double Use, double Buy, double Order, double Spend, double OrderSpend)
{
    public string? Supplier { get; init; }

    /// <summary>
    /// For uncertain demand, how much of the stock, the open orders and the purchase to keep. Any more is sold off on arrival.
    /// </summary>
    public double? Keep { get; init; }

    /// <summary>The new deliveries in order of time. They sum to the purchase and the order. A stored plan may have none listed.</summary>
    public IReadOnlyList<PlannedDelivery>? Deliveries { get; init; }

    /// <summary>Two lines are equal if their season's totals are. A record would compare the deliveries by reference.</summary>
    public bool Equals(PlannedComponent? other) => other?.Totals == Totals;

    public override int GetHashCode() => Totals.GetHashCode();

    private (string, string?, double?, double, double, double, double, double) Totals =>
        (Id, Supplier, Keep, Use, Buy, Order, Spend, OrderSpend);
}

/// <param name="Shares">The fraction of potential customers who buy each product, in order of quality or of segment.</param>
public sealed record PlannedPhase(double Start, double End, IReadOnlyDictionary<string, double> Shares)
{
    /// <summary>Whether its shares are means: several offers share its time, or short phases of a large plan were joined into it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool SharesAreMeans { get; init; }
}

/// <summary>A purchasing limit, and how near the plan comes to it.</summary>
/// <param name="Kind"><c>budget</c>, <c>maxPurchase</c>, <c>minOrder</c> or <c>onHand</c>.</param>
/// <param name="Worth">What one more unit of the limit would add to the profit; null if there was no time to find out.</param>
public sealed record PlannedLimit(string Kind, string? Component, double Limit, double Used, bool Binding, double? Worth);

/// <summary>The paper's intermediate results.</summary>
/// <param name="Shortlist">Steps 1 and 2: each shortlisted product's m, and its ρ if it were the first to sell out.</param>
/// <param name="SellOuts">The sell-outs of the plan, first to last, each with the share and the ρ at that moment.</param>
public sealed record PaperDetails(IReadOnlyList<PaperSellOut> Shortlist, IReadOnlyList<PaperSellOut> SellOuts);

/// <param name="Substitution">The fraction of its customers who switch to each other product.</param>
public sealed record PaperSellOut(string Id, double Share, IReadOnlyDictionary<string, double> Substitution);

/// <summary>What the search took: boxes for <c>exact</c>, orders for the other methods.</summary>
public sealed record PlanStats(double SolveSeconds, int Chunks, long? Nodes = null, long? Orders = null);
