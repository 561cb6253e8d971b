using System.Text.Json.Serialization;
using Ato.Planning.Solvers.Running;

namespace Ato.Planning.Solvers.Branching;

/// <summary>A box of the branch and bound: the plans that meet some branching decisions, and a profit that none of them passes.</summary>
internal sealed record Node(double Bound, IReadOnlyList<BranchingDecision> Branches) : Subproblem(Bound)
{
    /// <summary>The work done on the box so far, if a slice ended within it.</summary>
    public Checkpoint? Checkpoint { get; init; }

    /// <summary>A box that has been begun goes first, so that few checkpoints are kept.</summary>
    [JsonIgnore]
    public override double Priority => Checkpoint is null ? -Bound : double.NegativeInfinity;
}

/// <summary>What sets a box apart from its parent.</summary>
/// <param name="Index">A product's position, or for a purchase, the index of a limited component.</param>
internal readonly record struct BranchingDecision(BranchingKind Kind, int Index, double Time = 0, int Other = 0);

/// <summary>The kinds of branching decision. Stored boxes hold these numbers.</summary>
internal enum BranchingKind
{
    /// <summary>The product sells out at or before the time.</summary>
    EndsBy = 0,

    /// <summary>The product sells out at or after the time.</summary>
    LastsUntil = 1,

    /// <summary>The product is sold before the other, its twin.</summary>
    Precedes = 2,

    /// <summary>The product pays its fixed cost.</summary>
    Offered = 3,

    /// <summary>At least the component's minimum order is bought.</summary>
    Bought = 4,

    /// <summary>None of the component is bought.</summary>
    NotBought = 5,
}
