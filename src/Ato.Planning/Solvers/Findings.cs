using System.ComponentModel;
using System.Text.Json.Serialization;
using Ato.Planning.Solvers;
using Ato.Planning.Solvers.Uncertain;

namespace Ato.Planning;

/// <summary>A feasible plan, as bare sell-out times in input order.</summary>
/// <param name="Rank">The rank of its sell-out order, which breaks ties so that chunking cannot change the winner.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Candidate(double Profit, IReadOnlyList<double> SellUntil, long Rank = 0)
{
    /// <summary>For uncertain demand, a plan is also its purchase. Its <see cref="Profit"/> is then the search's objective.</summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal UncertainPlan? Uncertain { get; init; }

    internal static Candidate? Better(Candidate? x, Candidate? y)
    {
        if (x is null || y is null)
        {
            return x ?? y;
        }

        // Where a slice ends depends on the machine, so a plan from the middle of a search never beats one from its end.
        if (x.Uncertain?.IsInterim != y.Uncertain?.IsInterim)
        {
            return x.Uncertain?.IsInterim == false ? x : y;
        }

        return y.Profit > x.Profit || (y.Profit == x.Profit && y.Rank < x.Rank) ? y : x;
    }
}

/// <summary>Where a search, or one chunk of it, stands.</summary>
/// <param name="ClosedBound">No plan in the boxes that are done with earns more; null when there are none.</param>
/// <param name="Work">Boxes or orders solved.</param>
/// <param name="Rest">What is still to be solved.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Findings(Candidate? Best, double? ClosedBound, long Work, Chunk Rest)
{
    /// <summary>The highest profit that the boxes, open or closed, leave possible; null for a search over orders.</summary>
    [JsonIgnore]
    public double? BoxBound => Ceiling is { } ceiling && ceiling < BoundOfBoxesAlone
        ? Math.Max(ceiling, Best?.Profit ?? ceiling)
        : BoundOfBoxesAlone;

    /// <summary>The same without the <see cref="Ceiling"/>. This is the bound that branching lowers.</summary>
    internal double? BoundOfBoxesAlone => ClosedBound is null && Rest.Boxes.Count == 0
        ? null
        : Rest.Boxes.Select(box => (double?)box.Bound).Append(ClosedBound).Append(Best?.Profit).Max();

    /// <summary>A bound on all plans that was found by other means than branching, or null if none was.</summary>
    internal double? Ceiling => Rest.Ceiling;

    /// <summary>
    /// Whether no search can bring the bound below <see cref="ClosedBound"/>, so that boxes below that are not worth solving.
    /// </summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    internal bool MayKeepAGap { get; init; }

    /// <summary>This is null until a <see cref="StallRule"/> has looked at the search.</summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal Pace? Pace { get; init; }

    internal bool HasStalled => Pace is { HasStalled: true };

    /// <summary>Replaces the rest by the findings of the chunks that it was split into, taken in any order.</summary>
    public Findings Merge(IReadOnlyCollection<Findings> parts)
    {
        ArgumentNullException.ThrowIfNull(parts);
        var best = parts.Select(part => part.Best).Aggregate(Best, Candidate.Better);
        double? closedBound = parts.Select(part => part.ClosedBound).Append(ClosedBound).Max();
        double? conceded = best is not null && parts.Any(part => part.MayKeepAGap) ? closedBound : null;
        var rest = new Chunk(
            [.. parts.SelectMany(part => part.Rest.Ranges).OrderBy(range => range.First)],
            [.. parts.SelectMany(part => part.Rest.Boxes).Where(box => conceded is null || box.Bound > conceded)])
        {
            Ceiling = parts.Select(part => part.Ceiling).Append(Ceiling).Min(),
        };
        return new Findings(best, closedBound, Work + parts.Sum(part => part.Work), rest)
        {
            Pace = parts.Select(part => part.Pace).Append(Pace).MaxBy(pace => pace?.Work),
        };
    }
}
