using Ato.Cli.Output;

namespace Ato.Cli.Commands;

/// <summary>Works through numbered items on several threads, giving the results in order and showing progress.</summary>
internal static class Batches
{
    /// <summary>Enough items that threads seldom wait at the end of a batch, and few enough that its results take little memory.</summary>
    private const int ItemsPerThread = 16;

    /// <param name="noun">What one item is called in the line of progress.</param>
    public static IEnumerable<T[]> Run<T>(int count, string noun, int threads, Func<int, T> item, Terminal terminal)
    {
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = terminal.Interrupts.Cancellation };
        int done = 0;
        using var line = new StatusLine(terminal, () => $"{Words.Number(Volatile.Read(ref done))} of {Words.Count(count, noun)}");
        foreach (int[] batch in Enumerable.Range(0, count).Chunk(ItemsPerThread * threads))
        {
            var results = new T[batch.Length];
            Parallel.For(0, batch.Length, parallel, index =>
            {
                results[index] = item(batch[index]);
                Interlocked.Increment(ref done);
            });
            yield return results;
        }
    }
}
