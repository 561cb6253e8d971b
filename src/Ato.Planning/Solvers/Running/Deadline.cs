using System.Diagnostics;

namespace Ato.Planning.Solvers.Running;

/// <summary>When a computation must end: at its time limit, or when its caller says so. The clock starts when this is made.</summary>
internal sealed record Deadline
{
    public TimeSpan TimeLimit { get; init; } = TimeSpan.MaxValue;

    /// <summary>Ends the computation as its time limit would, with the best result so far.</summary>
    public CancellationToken Stop { get; init; }

    /// <summary>Abandons the computation with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Is called at each look at the clock, so that progress can be shown with no thread of its own.</summary>
    public Action? OnLook { get; init; }

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(Started);

    public TimeSpan Left => TimeLimit - Elapsed is { Ticks: > 0 } left ? left : TimeSpan.Zero;

    public bool WasStopped => Stop.IsCancellationRequested;

    public bool IsOver
    {
        get
        {
            Cancellation.ThrowIfCancellationRequested();
            OnLook?.Invoke();
            return WasStopped || Elapsed >= TimeLimit;
        }
    }

    private long Started { get; init; } = Stopwatch.GetTimestamp();

    /// <summary>Returns the deadline of a part of the computation that has a time limit of its own.</summary>
    /// <param name="spent">The time that the part has already taken.</param>
    public Deadline ForPart(TimeSpan timeLimit, TimeSpan spent = default) =>
        this with { TimeLimit = timeLimit, Started = Stopwatch.GetTimestamp() - (long)(spent.TotalSeconds * Stopwatch.Frequency) };
}
