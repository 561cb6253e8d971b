using System.Diagnostics.CodeAnalysis;

namespace Ato.Cli.Output;

/// <summary>What Ctrl-C means just now. The first ends a search that is under way, or else the command. The next quits at once.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The sources hold no timer, and a signal may come until the process ends.")]
internal sealed class Interrupts
{
    private readonly CancellationTokenSource stop = new();
    private readonly CancellationTokenSource cancel = new();
    private volatile bool isSearching;

    /// <summary>Asks a search to end with the best plan that it has.</summary>
    public CancellationToken Stop => stop.Token;

    /// <summary>Asks the command to end with no result.</summary>
    public CancellationToken Cancellation => cancel.Token;

    /// <summary>Takes a Ctrl-C. Returns false if an earlier one is still being obeyed, and the process should now quit.</summary>
    public bool Take()
    {
        if (stop.IsCancellationRequested || cancel.IsCancellationRequested)
        {
            return false;
        }

        // The token's callbacks run elsewhere, so that this thread is free for the next signal.
        _ = (isSearching ? stop : cancel).CancelAsync();
        return true;
    }

    /// <summary>Says that a search which obeys <see cref="Stop"/> is under way, until the result is disposed.</summary>
    public IDisposable Searching()
    {
        isSearching = true;
        return new SearchScope(this);
    }

    private sealed class SearchScope(Interrupts owner) : IDisposable
    {
        public void Dispose() => owner.isSearching = false;
    }
}
