using Ato.Planning.Solvers.Running;

namespace Ato.Planning.Solvers;

/// <summary>What a caller asks of its own search. The searches that are nested in it, or that follow it, are not held to this.</summary>
internal sealed record SearchTerms
{
    public static SearchTerms None { get; } = new();

    /// <summary>A box whose bound is within this relative distance of the best profit is not searched.</summary>
    public double Gap { get; init; }

    public int Threads { get; init; } = 1;

    /// <summary>The search pauses after so many boxes or orders, which is the same place on every machine.</summary>
    public long MostWork { get; init; } = long.MaxValue;

    /// <summary>The search pauses once so many subproblems are open, enough to deal out.</summary>
    public int EnoughOpen { get; init; } = int.MaxValue;

    /// <summary>Whether a search week by week may branch. If it does not, its bound is that of its first node.</summary>
    public bool MayBranch { get; init; } = true;

    public ProgressMeter? Meter { get; init; }

    /// <summary>This is null for a search that goes on however little it gains.</summary>
    public StallRule? Stalling { get; init; }

    /// <summary>This is set for a chunk that holds all that is left of a search that may stall.</summary>
    public StallWatch? Watch { get; private init; }

    /// <summary>Returns the terms for solving all the rest of a search as one chunk.</summary>
    public SearchTerms ForRestOf(SearchState before) => Stalling is null ? this : this with { Watch = new StallWatch(Stalling, before) };

    /// <summary>Whether the search must hand back what is left. It always does some work first.</summary>
    public bool MustPause(Stint stint, long work, int open = 0) =>
        work > 0 && (work >= MostWork || open >= EnoughOpen || stint.SliceHasEnded?.Invoke() == true);
}
