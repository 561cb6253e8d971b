using System.ComponentModel;
using Ato.Planning.Families;
using Ato.Planning.Solvers;
using Ato.Planning.Solvers.Running;

namespace Ato.Planning;

/// <summary>How long a chunk may run before it hands back what is left. The clock starts when this is made.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Allowance
{
    private readonly Deadline clock = new();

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

    internal SearchTerms ToTerms(int threads) => new() { MostWork = Work, EnoughOpen = OpenBoxes, Threads = threads };

    internal Stint ToStint() => new(
        clock with { TimeLimit = TimeLimit, Cancellation = Cancellation },
        Slice == TimeSpan.MaxValue ? null : () => clock.Elapsed >= Slice);
}
