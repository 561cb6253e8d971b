using Ato.Planning.Families;
using Ato.Planning.Solvers;
using Ato.Planning.Solvers.Running;

namespace Ato.Planning;

/// <summary>How <see cref="Planner"/> solves.</summary>
public sealed record SolveOptions
{
    private readonly TimeSpan? timeLimit;

    public static TimeSpan DefaultTimeLimit { get; } = TimeSpan.FromMinutes(10);

    public Method Method { get; init => field = Guard.Defined(value, nameof(Method)); } = Method.Exact;

    /// <summary>When this passes, the best plan so far is returned with its bound.</summary>
    public TimeSpan TimeLimit
    {
        get => timeLimit ?? DefaultTimeLimit;
        init => timeLimit = Guard.AtLeast(value, TimeSpan.Zero, nameof(TimeLimit));
    }

    /// <summary>Whether <see cref="TimeLimit"/> was set. If it was not, a search also ends once its plan and bound have stalled.</summary>
    public bool HasTimeLimit => timeLimit is not null;

    public int Threads { get; init => field = Guard.AtLeast(value, 1, nameof(Threads)); } = 1;

    /// <summary>
    /// A fraction from 0 to 1. The search ends once the bound passes the profit by no more than this part of the profit's size.
    /// Only the exact method takes it, and only for known demand.
    /// </summary>
    public double? Gap { get; init => field = value is { } gap ? Guard.Fraction(gap, nameof(Gap)) : null; }

    /// <summary>Ends the search with its best plan so far. Cancellation, in contrast, abandons it.</summary>
    public CancellationToken Stop { get; init; }

    /// <summary>Is told where the search stands a few times a second and at its end, on the search's own threads, one at a time.</summary>
    public IProgress<SearchProgress>? Progress { get; init; }

    /// <summary>Tells <see cref="Progress"/> of one call from outside the library.</summary>
    internal ProgressMeter? Meter { get; private init; }

    internal SolveOptions WithMeter() => Progress is null ? this : this with { Meter = new ProgressMeter(Progress) };

    /// <summary>Returns the stint for one call from outside the library.</summary>
    internal Stint NewStint(CancellationToken cancellation) =>
        new(new Deadline { Cancellation = cancellation, Stop = Stop, OnLook = Meter is null ? null : Meter.Tick });

    internal SearchTerms TermsFor(Solver solver) =>
        new() { Gap = Gap ?? 0, Threads = Threads, Meter = Meter, Stalling = HasTimeLimit ? null : solver.Stalling };

    /// <summary>Returns a search that has ended under these options.</summary>
    internal SearchResult ResultOf(SearchState state, double seconds, int chunks, Deadline deadline) =>
        new(state, seconds, chunks) { Gap = Gap ?? 0, TimeLimit = TimeLimit, WasStopped = deadline.WasStopped };
}
