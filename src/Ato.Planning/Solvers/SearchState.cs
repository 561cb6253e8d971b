using System.Text.Json.Serialization;
using Ato.Planning.Solvers.Branching;
using Ato.Planning.Solvers.Orders;
using Ato.Planning.Solvers.Uncertain;
using Ato.Planning.Solvers.Weeks;

namespace Ato.Planning.Solvers;

/// <summary>A part of a search that can be stored and solved anywhere. Each solver has its own kinds.</summary>
/// <param name="Bound">No plan that it leads to earns more. It is infinite where nothing is known.</param>
[JsonDerivedType(typeof(OrderRange), nameof(OrderRange))]
[JsonDerivedType(typeof(Node), nameof(Node))]
[JsonDerivedType(typeof(KnownDemandWork), nameof(KnownDemandWork))]
[JsonDerivedType(typeof(WeeksWork), nameof(WeeksWork))]
[JsonDerivedType(typeof(Attempt), nameof(Attempt))]
internal abstract record Subproblem(double Bound)
{
    /// <summary>The lowest is solved first.</summary>
    [JsonIgnore]
    public virtual double Priority => -Bound;
}

/// <summary>Where a search, or one chunk of it, stands.</summary>
/// <param name="ClosedBound">No plan in the subproblems that are done with earns more; null when there are none.</param>
/// <param name="Work">The boxes, orders or trials that have been solved.</param>
internal sealed record SearchState(FoundPlan? Best, double? ClosedBound, long Work, IReadOnlyList<Subproblem> Open)
{
    /// <summary>This is null until a <see cref="StallRule"/> has looked at the search.</summary>
    public Pace? Pace { get; init; }

    [JsonIgnore]
    public bool IsComplete => Open.Count == 0;

    [JsonIgnore]
    public bool HasStalled => Pace is { HasStalled: true };

    /// <summary>The sell-out orders that are still to be walked.</summary>
    [JsonIgnore]
    public long OrdersLeft => Open.OfType<OrderRange>().Sum(range => range.End - range.First);

    /// <summary>The highest profit that the search leaves possible; null for a search over orders.</summary>
    [JsonIgnore]
    public double? Bound =>
        Open.Where(own => own is not OrderRange).Select(own => (double?)own.Bound).Append(ClosedBound).Max() is { } bound
            ? Math.Max(bound, Best?.Profit ?? bound)
            : null;

    /// <summary>Returns a search that has not begun.</summary>
    public static SearchState Of(Subproblem whole, FoundPlan? first = null) => new(first, null, 0, [whole]);

    /// <summary>Deals what is open into at most so many chunks, none empty, that cover it exactly once.</summary>
    public IReadOnlyList<SearchState> Split(int count)
    {
        // Subproblems are dealt like cards, best first, so that each chunk gets its share of the promising ones.
        IEnumerable<IEnumerable<Subproblem>> hands = Open is [OrderRange, ..]
            ? OrderRange.Deal([.. Open.Cast<OrderRange>()], count)
            : Open.OrderBy(own => own.Priority).Index().GroupBy(own => own.Index % count, own => own.Item);
        return [.. hands.Select(hand => new SearchState(Best, null, 0, [.. hand]))];
    }

    /// <summary>Replaces what is open by what came of the chunks that it was split into, taken in any order.</summary>
    public SearchState Merge(IReadOnlyCollection<SearchState> parts)
    {
        var best = parts.Select(part => part.Best).Aggregate(Best, FoundPlan.Better);
        double? closedBound = parts.Select(part => part.ClosedBound).Append(ClosedBound).Max();
        var open = parts.SelectMany(part => part.Open).OrderBy(own => (own as OrderRange)?.First);
        return new SearchState(best, closedBound, Work + parts.Sum(part => part.Work), [.. open])
        {
            Pace = parts.Select(part => part.Pace).Append(Pace).MaxBy(pace => pace?.Work),
        };
    }
}
