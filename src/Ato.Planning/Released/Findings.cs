using System.ComponentModel;
using System.Text.Json.Serialization;
using Ato.Planning.Released;
using Ato.Planning.Solvers;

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

    /// <summary>A plan that is made week by week is also its hold-backs.</summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal WeeklyDetails? Weekly { get; init; }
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
    public double? BoxBound => this.ToState().Bound;

    /// <inheritdoc cref="SearchState.Pace"/>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal Pace? Pace { get; init; }

    /// <summary>Replaces the rest by the findings of the chunks that it was split into, taken in any order.</summary>
    public Findings Merge(IReadOnlyCollection<Findings> parts)
    {
        ArgumentNullException.ThrowIfNull(parts);
        return this.ToState().Merge([.. parts.Select(part => part.ToState())]).ToFindings();
    }
}
