using System.Text.Json.Serialization;
using Ato.Planning.Solvers.Branching;
using Ato.Planning.Solvers.Orders;
using Ato.Planning.Solvers.Uncertain;

namespace Ato.Planning.Solvers;

/// <summary>A part of a search that can be stored and solved anywhere. Each solver has its own kinds.</summary>
/// <param name="Bound">No plan that it leads to earns more. It is infinite where nothing is known.</param>
[JsonDerivedType(typeof(OrderRange), nameof(OrderRange))]
[JsonDerivedType(typeof(Node), nameof(Node))]
[JsonDerivedType(typeof(KnownDemandWork), nameof(KnownDemandWork))]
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
    /// <summary>A bound on all plans that was found by other means than branching, or null if none was.</summary>
    public double? GlobalBound { get; init; }

    /// <summary>
    /// Whether no search can bring the bound below <see cref="ClosedBound"/>, so that boxes below that are not worth solving.
    /// </summary>
    public bool MayKeepAGap { get; init; }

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
        GlobalBound is { } global && global < BranchingBound ? Math.Max(global, Best?.Profit ?? global) : BranchingBound;

    /// <summary>The same without the <see cref="GlobalBound"/>. This is the bound that branching lowers.</summary>
    [JsonIgnore]
    public double? BranchingBound =>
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
        return [.. hands.Select(hand => new SearchState(Best, null, 0, [.. hand]) { GlobalBound = GlobalBound })];
    }

    /// <summary>Replaces what is open by what came of the chunks that it was split into, taken in any order.</summary>
    public SearchState Merge(IReadOnlyCollection<SearchState> parts)
    {
        var best = parts.Select(part => part.Best).Aggregate(Best, FoundPlan.Better);
        double? closedBound = parts.Select(part => part.ClosedBound).Append(ClosedBound).Max();
        double? conceded = best is not null && parts.Any(part => part.MayKeepAGap) ? closedBound : null;
        var open = parts.SelectMany(part => part.Open)
            .Where(own => conceded is null || own.Bound > conceded)
            .OrderBy(own => (own as OrderRange)?.First);
        return new SearchState(best, closedBound, Work + parts.Sum(part => part.Work), [.. open])
        {
            GlobalBound = parts.Select(part => part.GlobalBound).Append(GlobalBound).Min(),
            Pace = parts.Select(part => part.Pace).Append(Pace).MaxBy(pace => pace?.Work),
        };
    }
}
