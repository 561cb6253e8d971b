using Ato.Workflows.Runs;

namespace Ato.Workflows.Computing;

/// <summary>
/// Keeps the searches in this worker within its memory. A search's memory grows with its products, so large
/// families take turns where they do not fit together. A run's search is kept between its chunks while there is room,
/// because sorting a large family's edges takes seconds.
/// </summary>
internal sealed class SearchMemory(WorkflowSettings settings)
{
    /// <summary>
    /// An edge takes 20 bytes, there is one for each pair of products, and the edge cores can hold twice as many.
    /// Few families keep every edge. This gives 960 MB for 5,000 products, which is the most that the scale benchmark measures.
    /// </summary>
    private const long BytesPerProductSquared = 40;

    /// <summary>Logit customers have no edges. This gives the 300 MB that a search of 5,000 products is held to.</summary>
    private const long BytesPerLogitProduct = 60_000;

    /// <summary>Every search counts as at least this, for its family and its boxes, so that small ones do not pile up.</summary>
    private const long LeastBytes = 4 << 20;

    /// <summary>A search below this size never waits, and is not worth a garbage collection.</summary>
    private const long LargeBytes = 32 << 20;

    private readonly Lock gate = new();

    // The entries stand in order of last use, the oldest first.
    private readonly List<Entry> entries = [];
    private TaskCompletionSource released = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public static long BytesFor(Family family)
    {
        int products = family.Products.Count;
        return LeastBytes + (products * (family.Logit is null ? BytesPerProductSquared * products : BytesPerLogitProduct));
    }

    /// <summary>Reserves room for a run's own search, which its chunks share.</summary>
    public Task<Reservation> ShareAsync(RunInput run, CancellationToken shutdown) => ReserveAsync(run, isKept: true, shutdown);

    /// <summary>Reserves room for searches that are made and dropped one after another, as for scenarios or an explanation.</summary>
    public Task<Reservation> BorrowAsync(RunInput run, CancellationToken shutdown) => ReserveAsync(run, isKept: false, shutdown);

    /// <summary>Drops a run's search once no chunk is using it.</summary>
    public void Forget(string runId)
    {
        lock (gate)
        {
            entries.Find(entry => entry.RunId == runId)?.RunId = null;
            Evict(entry => entry.RunId is null);
        }
    }

    private async Task<Reservation> ReserveAsync(RunInput run, bool isKept, CancellationToken shutdown)
    {
        while (true)
        {
            Task nextRelease;
            lock (gate)
            {
                var entry = isKept ? entries.Find(own => own.RunId == run.Request.Id) : null;
                if (entry is not null || MakeRoom(BytesFor(run.Family)))
                {
                    entry ??= new Entry(run) { RunId = isKept ? run.Request.Id : null };
                    entry.Users++;
                    entries.Remove(entry);
                    entries.Add(entry);
                    return new Reservation(() => entry.Solver!.Value, () => Release(entry));
                }

                nextRelease = released.Task;
            }

            await nextRelease.WaitAsync(shutdown);
        }
    }

    /// <summary>Drops idle searches, the oldest first. Returns false if a large search must wait for others that are in use.</summary>
    private bool MakeRoom(long bytes)
    {
        long inUse = entries.Where(entry => entry.Users > 0).Sum(entry => entry.Bytes);
        bool largeInUse = entries.Exists(entry => entry.Users > 0 && entry.Bytes >= LargeBytes);
        if (bytes >= LargeBytes && largeInUse && inUse + bytes > settings.SearchBytes)
        {
            return false;
        }

        Evict(_ => entries.Sum(entry => entry.Bytes) + bytes > settings.SearchBytes);
        return true;
    }

    private void Release(Entry done)
    {
        lock (gate)
        {
            done.Users--;
            Evict(entry => entry.RunId is null);
            released.SetResult();
            released = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        }
    }

    private void Evict(Func<Entry, bool> isDue)
    {
        long freed = 0;
        foreach (var entry in entries.ToList().Where(entry => entry.Users == 0 && isDue(entry)))
        {
            entries.Remove(entry);
            entry.Solver = null;
            freed = Math.Max(freed, entry.Bytes);
        }

        // Left to itself, the collector would keep the old edges until the new ones had been allocated beside them.
        if (freed >= LargeBytes)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    /// <summary>Room for one search, until this is disposed of.</summary>
    internal sealed class Reservation(Func<Solver> solver, Action release) : IDisposable
    {
        public Solver Solver => solver();

        public void Dispose() => release();
    }

    private sealed class Entry(RunInput run)
    {
        public long Bytes { get; } = BytesFor(run.Family);
        public Lazy<Solver>? Solver { get; set; } = new(() => Planning.Solvers.Solver.For(run.Family, run.Request.Options.Method));

        /// <summary>Null for a search that is not to be kept.</summary>
        public string? RunId { get; set; }

        public int Users { get; set; }
    }
}
