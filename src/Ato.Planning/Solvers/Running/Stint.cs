namespace Ato.Planning.Solvers.Running;

/// <summary>
/// One spell of work on a computation that the service may cut into slices. An algorithm that only has to end in time takes the
/// <see cref="Deadline"/> alone.
/// </summary>
/// <remarks>
/// A loop that may outlast a slice needs two more lines, which do nothing where there are no slices:
/// <code>
/// using var state = stint.Keep(() => new State());
/// while (...) { ...; stint.StepDone(); }
/// </code>
/// </remarks>
/// <param name="SliceHasEnded">This is null for a computation that runs in one piece.</param>
internal sealed record Stint(Deadline Deadline, Func<bool>? SliceHasEnded = null)
{
    /// <summary>Where the loops save their state. It saves nothing until <see cref="Resumable"/> has made one.</summary>
    public Checkpointer Checkpoints { get; private init; } = Checkpointer.Never;

    public bool IsOver => Deadline.IsOver;

    /// <summary>Returns a stint with no time limit and no slices.</summary>
    public static Stint Unbroken() => new(new Deadline());

    /// <summary>Returns a loop's state or a step's result as an earlier slice left it, or else makes it.</summary>
    public Saved<T> Keep<T>(Func<T> start)
        where T : class => new(Checkpoints.Resume<T>() ?? start(), Checkpoints);

    /// <summary>Begins a part that has a time limit of its own. The time between slices does not count.</summary>
    public TimedPart Within(TimeSpan timeLimit)
    {
        var deadline = Deadline.ForPart(timeLimit, spent: Checkpoints.Resume<TimeSpent>()?.Time ?? TimeSpan.Zero);
        return new TimedPart(this with { Deadline = deadline }, Checkpoints.Saving(() => new TimeSpent(deadline.Elapsed)));
    }

    /// <summary>Marks a point at which all that is kept is whole, so that a slice can end.</summary>
    public void StepDone()
    {
        Deadline.Cancellation.ThrowIfCancellationRequested();
        Checkpoints.StepDone();
    }

    /// <summary>Returns the same stint with a checkpointer of its own, for one computation on one thread.</summary>
    public Stint Resumable() => this with { Checkpoints = new Checkpointer(SliceHasEnded) };

    /// <summary>Runs a computation, from its start or from a checkpoint, until it ends or the slice does.</summary>
    public Sliced<T> RunSlice<T>(Checkpoint? from, Func<Stint, T> computation)
        where T : class
    {
        var resumable = Resumable();
        return resumable.Checkpoints.Run(from, () => computation(resumable));
    }

    private sealed record TimeSpent(TimeSpan Time);
}

/// <summary>A value that every checkpoint includes, until this is disposed of.</summary>
internal sealed class Saved<T> : IDisposable
    where T : class
{
    private readonly Checkpointer.Scope saving;

    public Saved(T value, Checkpointer checkpoints)
    {
        Value = value;
        saving = checkpoints.Saving(() => Value);
    }

    public T Value { get; set; }

    public void Dispose() => saving.Dispose();
}

/// <summary>A part of a computation whose time so far every checkpoint includes, until this is disposed of.</summary>
internal sealed class TimedPart(Stint stint, Checkpointer.Scope saving) : IDisposable
{
    public Stint Stint => stint;

    public void Dispose() => saving.Dispose();
}
