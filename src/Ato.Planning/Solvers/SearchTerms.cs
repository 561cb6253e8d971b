namespace Ato.Planning.Solvers;

/// <summary>What a caller asks of its own search. The searches that are nested in it, or that follow it, are not held to this.</summary>
/// <param name="Gap">A box whose bound is within this relative distance of the best profit is not searched.</param>
/// <param name="Stalling">This is null for a search that goes on however little it gains.</param>
internal sealed record SearchTerms(double Gap = 0, ProgressMeter? Meter = null, StallRule? Stalling = null)
{
    public static SearchTerms None { get; } = new();

    /// <summary>This is set for a chunk that holds all that is left of a search that may stall.</summary>
    public StallWatch? Watch { get; private init; }

    /// <summary>Returns the terms for solving all the rest of a search as one chunk.</summary>
    public SearchTerms ForRestOf(Findings before) => Stalling is null ? this : this with { Watch = new StallWatch(Stalling, before) };
}
