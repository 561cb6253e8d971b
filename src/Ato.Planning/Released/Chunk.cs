using System.ComponentModel;
using System.Text.Json.Serialization;
using Ato.Planning.Released;
using Ato.Planning.Solvers.Running;

namespace Ato.Planning;

/// <summary>
/// A part of a search that can be stored and solved anywhere: ranges of sell-out orders for <c>paper</c> and
/// <c>exhaustive</c>, open boxes for <c>exact</c>.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Chunk(IReadOnlyList<RankRange> Ranges, IReadOnlyList<Box> Boxes)
{
    public static Chunk Empty { get; } = new([], []);

    [JsonIgnore]
    public bool IsEmpty => Ranges.Count == 0 && Boxes.Count == 0;

    [JsonIgnore]
    public long Orders => Ranges.Sum(range => range.End - range.First);

    /// <summary>Deals the work into at most <paramref name="count"/> chunks, none empty, that cover it exactly once.</summary>
    public IReadOnlyList<Chunk> Split(int count)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 1);
        return [.. this.ToState(best: null).Split(count).Select(part => part.ToFindings().Rest)];
    }
}

/// <summary>The sell-out orders whose lexicographic rank is at least <paramref name="First"/> and below <paramref name="End"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record RankRange(long First, long End);

/// <summary>A node of the branch and bound: the plans that meet some branching decisions, and a profit that none of them passes.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Box(double Bound, IReadOnlyList<Cut> Cuts)
{
    /// <summary>The work done on the box so far, if a slice ended within it.</summary>
    [JsonInclude]
    internal Checkpoint? Checkpoint { get; init; }

    /// <summary>For uncertain demand, a box holds one piece of that search in place of branching decisions.</summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal UncertainWork? Uncertain { get; init; }

    /// <summary>For a family that is planned week by week, the one box holds the steps that its search has taken.</summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal int? WeeksSteps { get; init; }
}

/// <summary>One branching decision. Products are numbered from 1 in order of quality, then price, then input.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct Cut(CutKind Kind, int Index, double Time = 0, int Other = 0);

/// <summary>The kinds of branching decision. Stored chunks hold these numbers.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum CutKind
{
    /// <summary>The product sells out at or before the time.</summary>
    EndsBy = 0,

    /// <summary>The product sells out at or after the time.</summary>
    LastsUntil = 1,

    /// <summary>The product is sold before the other, its twin.</summary>
    Precedes = 2,

    /// <summary>The product pays its fixed cost.</summary>
    Offered = 3,

    /// <summary>At least the minimum order is bought. Limited components are numbered from 0, as products first use them.</summary>
    Bought = 4,

    /// <summary>None of the limited component is bought.</summary>
    NotBought = 5,
}
