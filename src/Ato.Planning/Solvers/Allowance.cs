using System.ComponentModel;
using System.Diagnostics;
using Ato.Planning.Families;
using Ato.Planning.Solvers;

namespace Ato.Planning;

/// <summary>How long a chunk may run before it hands back what is left. The clock starts when this is made.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Allowance
{
    private long started = Stopwatch.GetTimestamp();
    private ProgressMeter? meter;

    /// <summary>Stops at once, and gives up the box in hand.</summary>
    public TimeSpan TimeLimit { get; init => field = Guard.AtLeast(value, TimeSpan.Zero, nameof(TimeLimit)); } = TimeSpan.MaxValue;

    /// <summary>Stops between two steps, even within a box, and loses no work. Every slice takes at least one step.</summary>
    public TimeSpan Slice { get; init => field = Guard.AtLeast(value, TimeSpan.Zero, nameof(Slice)); } = TimeSpan.MaxValue;

    /// <summary>A slice measured in boxes or orders, which ends at the same place on every machine.</summary>
    public long Work { get; init => field = Guard.AtLeast(value, 1, nameof(Work)); } = long.MaxValue;

    /// <summary>Ends the slice once this many boxes are open, enough to deal out.</summary>
    public int OpenBoxes { get; init => field = Guard.AtLeast(value, 1, nameof(OpenBoxes)); } = int.MaxValue;

    /// <summary>Abandons the work with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Ends a search as its time limit would, with the best plan so far.</summary>
    internal CancellationToken Stop { get; init; }

    /// <summary>Ends the slice before its time when it returns true, to make way for other work.</summary>
    internal Func<bool>? MustYield { get; init; }

    /// <summary>Where the loops under this allowance save their state.</summary>
    internal Checkpointer Checkpoints { get; private set; } = Checkpointer.Never;

    /// <summary>What is asked of the search that is given this allowance. A <see cref="Part"/> starts with none.</summary>
    internal SearchTerms Terms { get; private set; } = SearchTerms.None;

    internal TimeSpan Elapsed => Stopwatch.GetElapsedTime(started);

    internal TimeSpan Left => TimeLimit - Elapsed is { Ticks: > 0 } left ? left : TimeSpan.Zero;

    internal bool IsOver
    {
        get
        {
            Cancellation.ThrowIfCancellationRequested();
            meter?.Tick();
            return Stop.IsCancellationRequested || Elapsed >= TimeLimit;
        }
    }

    private bool IsSliced => Slice != TimeSpan.MaxValue || MustYield is not null;

    internal bool EndsSlice(long work, int openBoxes = 0) => work > 0 && (work >= Work || openBoxes >= OpenBoxes || SliceHasEnded());

    /// <summary>The same allowance with a checkpointer of its own, for one computation on one thread.</summary>
    internal Allowance Resumable()
    {
        var copy = (Allowance)MemberwiseClone();
        copy.Checkpoints = new Checkpointer(IsSliced ? SliceHasEnded : null);
        return copy;
    }

    /// <summary>The same allowance, on the same clock, for a search that is held to these terms.</summary>
    internal Allowance Under(SearchTerms terms)
    {
        var copy = (Allowance)MemberwiseClone();
        copy.Terms = terms;
        copy.meter = terms.Meter ?? meter;
        return copy;
    }

    /// <summary>Runs a computation, from its start or from a checkpoint, until it ends or the slice does.</summary>
    internal Sliced<T> RunSlice<T>(Checkpoint? from, Func<Allowance, T> computation)
        where T : class
    {
        var resumable = Resumable();
        return resumable.Checkpoints.Run(from, () => computation(resumable));
    }

    /// <summary>The allowance for a part of the computation that has a time limit of its own, within the same slice.</summary>
    /// <param name="spent">The time that the part took in earlier slices. Time between slices does not count.</param>
    /// <param name="heedsStop">False for the brief work that is still due after a stop.</param>
    internal Allowance Part(
        TimeSpan timeLimit, TimeSpan spent = default, long work = long.MaxValue, int openBoxes = int.MaxValue, bool heedsStop = true)
    {
        var part = new Allowance
        {
            TimeLimit = timeLimit,
            Work = work,
            OpenBoxes = openBoxes,
            Cancellation = Cancellation,
            Stop = heedsStop ? Stop : default,
            MustYield = IsSliced ? SliceHasEnded : null,
            Checkpoints = Checkpoints,
            meter = meter,
        };
        part.started -= (long)(spent.TotalSeconds * Stopwatch.Frequency);
        return part;
    }

    private bool SliceHasEnded() => Elapsed >= Slice || MustYield?.Invoke() == true;
}
