using System.Diagnostics;

namespace Ato.Planning;

/// <summary>How long a chunk may run before it hands back what is left. The clock starts when this is made.</summary>
public sealed class Allowance
{
    private readonly long started = Stopwatch.GetTimestamp();

    /// <summary>Stops at once, even within a box.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.MaxValue;

    /// <summary>Stops between two steps, and only after the first, so that every slice gets somewhere.</summary>
    public TimeSpan Slice { get; init; } = TimeSpan.MaxValue;

    /// <summary>A slice measured in boxes or orders, which ends at the same place on every machine.</summary>
    public long Work { get; init; } = long.MaxValue;

    /// <summary>Ends the slice once this many boxes are open, enough to deal out.</summary>
    public int OpenBoxes { get; init; } = int.MaxValue;

    /// <summary>Abandons the work with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    internal TimeSpan Left => TimeLimit - Stopwatch.GetElapsedTime(started) is { Ticks: > 0 } left ? left : TimeSpan.Zero;

    internal bool IsOver
    {
        get
        {
            Cancellation.ThrowIfCancellationRequested();
            return Stopwatch.GetElapsedTime(started) >= TimeLimit;
        }
    }

    internal bool EndsSlice(long work, int openBoxes = 0) =>
        work > 0 && (work >= Work || openBoxes >= OpenBoxes || Stopwatch.GetElapsedTime(started) >= Slice);
}
