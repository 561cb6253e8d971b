namespace Ato.Workflows.Storage;

/// <summary>
/// Gives up on storage for one HTTP request, once a call is waiting and storage has been silent for five seconds. The storage
/// clients' own retries take from 25 seconds to ten minutes. Time spent on anything else, such as an upload or a parse, does not
/// count, and a transfer may take as long as it likes while its bytes move.
/// </summary>
/// <remarks>The watch flows with the request's awaits. Activities and triggers have none, and keep the clients' retries.</remarks>
internal sealed class StorageWatch : IDisposable
{
    private static readonly AsyncLocal<StorageWatch?> Current = new();

    private readonly CancellationTokenSource silence;
    private readonly Lock gate = new();
    private int waiting;
    private bool isOver;

    private StorageWatch(TimeProvider clock) => silence = new CancellationTokenSource(Timeout.InfiniteTimeSpan, clock);

    public static TimeSpan Patience { get; } = TimeSpan.FromSeconds(5);

    /// <summary>Watches the calling method, and all that it awaits.</summary>
    public static StorageWatch Start(TimeProvider clock) => Current.Value = new StorageWatch(clock);

    /// <summary>Makes one call to storage, under the watch if there is one.</summary>
    /// <exception cref="TimeoutException">Storage has been silent for too long. The call may still take effect.</exception>
    public static Task<T> CallAsync<T>(Func<CancellationToken, Task<T>> call, CancellationToken cancellation = default) =>
        Current.Value is { isOver: false } watch ? watch.WatchAsync(call, cancellation) : call(cancellation);

    /// <summary>Takes the count of bytes that one transfer has moved. Null when nothing is watching.</summary>
    public static IProgress<long>? Transfer() => Current.Value is { } watch ? new Progress(watch) : null;

    public void Dispose()
    {
        lock (gate)
        {
            isOver = true;
            silence.Dispose();
        }
    }

    private async Task<T> WatchAsync<T>(Func<CancellationToken, Task<T>> call, CancellationToken cancellation)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(silence.Token, cancellation);
        Began();
        try
        {
            // The engine's calls take no token, so they are left to end by themselves.
            either.Token.ThrowIfCancellationRequested();
            return await call(either.Token).WaitAsync(either.Token);
        }
        catch (OperationCanceledException error) when (silence.IsCancellationRequested)
        {
            throw new TimeoutException($"Storage has not answered for {Patience.TotalSeconds} seconds.", error);
        }
        finally
        {
            Heard(callsEnded: 1);
        }
    }

    private void Began()
    {
        lock (gate)
        {
            waiting++;
            if (waiting == 1 && !isOver)
            {
                silence.CancelAfter(Patience);
            }
        }
    }

    private void Heard(int callsEnded)
    {
        lock (gate)
        {
            waiting -= callsEnded;
            if (!isOver)
            {
                silence.CancelAfter(waiting > 0 ? Patience : Timeout.InfiniteTimeSpan);
            }
        }
    }

    /// <summary>A retry sends the same bytes again, so only a new highest count shows that storage is there.</summary>
    private sealed class Progress(StorageWatch watch) : IProgress<long>
    {
        private long furthest;

        public void Report(long value)
        {
            if (value > furthest)
            {
                furthest = value;
                watch.Heard(callsEnded: 0);
            }
        }
    }
}
