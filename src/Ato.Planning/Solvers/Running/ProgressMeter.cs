using System.Diagnostics;

namespace Ato.Planning.Solvers.Running;

/// <summary>
/// Tells a caller where a search stands. Every long loop asks its <see cref="Deadline"/> whether time is up, and that ticks the
/// meter, so it needs no thread of its own.
/// </summary>
internal sealed class ProgressMeter(IProgress<SearchProgress> listener)
{
    private static readonly long Interval = Stopwatch.Frequency / 4;

    private readonly long started = Stopwatch.GetTimestamp();
    private volatile Func<(double? Profit, double? Bound)> source = () => (null, null);
    private long due = Stopwatch.GetTimestamp() + Interval;

    /// <summary>From now on the figures are read from this function, which any of the search's threads may call.</summary>
    public void Follow(Func<(double? Profit, double? Bound)> figures) => source = figures;

    public void Show(double? profit, double? bound) => source = () => (profit, bound);

    public void Tick()
    {
        // The thread that puts off the next report is the one that makes this one, and no other waits for it.
        long at = Volatile.Read(ref due);
        if (Stopwatch.GetTimestamp() >= at && Interlocked.CompareExchange(ref due, long.MaxValue, at) == at)
        {
            Report();
            Volatile.Write(ref due, Stopwatch.GetTimestamp() + Interval);
        }
    }

    /// <summary>Makes the last report.</summary>
    public void Finish(double? profit, double? bound)
    {
        Show(profit, bound);
        Report();
    }

    private void Report()
    {
        var (profit, bound) = source();
        listener.Report(new SearchProgress(profit, bound, Stopwatch.GetElapsedTime(started)));
    }
}
