namespace Ato.Planning.Solvers.Running;

/// <summary>Lets nested loops on one thread stop at the end of a slice, and go on later from where they were.</summary>
/// <remarks>
/// A computation stops only after a step, so every slice gets somewhere, however short it is. Most loops need only
/// <see cref="Stint.Keep"/>. One whose state is spread over its fields calls <see cref="Resume"/> and <see cref="Saving"/> itself.
/// </remarks>
internal sealed class Checkpointer
{
    private readonly Func<bool>? sliceHasEnded;
    private readonly List<Func<object>> loops = [];
    private Queue<Checkpoint.Frame> saved = [];

    public Checkpointer(Func<bool>? sliceHasEnded) => this.sliceHasEnded = sliceHasEnded;

    /// <summary>For a computation that is never interrupted. It holds no state, so threads can share it.</summary>
    public static Checkpointer Never { get; } = new(null);

    /// <summary>Whether the computation is on its way back to where it was interrupted.</summary>
    public bool HasSavedWork => saved.Count > 0;

    /// <summary>Runs a computation, from its start or from a checkpoint, until it ends or the slice does.</summary>
    public Sliced<T> Run<T>(Checkpoint? from, Func<T> computation)
        where T : class
    {
        if (from is not null)
        {
            saved = from.Frames();
        }

        try
        {
            return new Sliced<T>(computation(), null);
        }
        catch (SliceEndedException ended)
        {
            return new Sliced<T>(null, ended.Checkpoint);
        }
        finally
        {
            DropSavedFrames();
        }
    }

    /// <summary>Whether the computation was interrupted in the loop that has this kind of state, and has not yet returned to it.</summary>
    public bool IsResuming<T>() => saved.TryPeek(out var frame) && frame.Kind == typeof(T).Name;

    /// <summary>Returns the state that the calling loop was interrupted in, or null if it is starting afresh.</summary>
    public T? Resume<T>()
        where T : class => IsResuming<T>() ? saved.Dequeue().Read<T>() : null;

    /// <summary>Until the result is disposed of, every checkpoint includes this state.</summary>
    public Scope Saving<T>(Func<T> state)
        where T : class
    {
        if (sliceHasEnded is null)
        {
            return default;
        }

        loops.Add(state);
        return new Scope(loops);
    }

    /// <summary>Marks a point at which every loop's state is whole. If the slice has ended, this unwinds to <see cref="Run"/>.</summary>
    public void StepDone()
    {
        DropSavedFrames();
        if (sliceHasEnded?.Invoke() == true)
        {
            throw new SliceEndedException(Checkpoint.Of(loops.Select(state => state())));
        }
    }

    private void DropSavedFrames()
    {
        if (saved.Count > 0)
        {
            saved.Clear();
        }
    }

    /// <summary>The time for which a loop's state is saved.</summary>
    internal readonly struct Scope(List<Func<object>>? loops) : IDisposable
    {
        public void Dispose() => loops?.RemoveAt(loops.Count - 1);
    }

    private sealed class SliceEndedException(Checkpoint checkpoint) : Exception("The slice has ended.")
    {
        public Checkpoint Checkpoint { get; } = checkpoint;
    }
}
