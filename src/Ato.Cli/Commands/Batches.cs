using System.Diagnostics;

namespace Ato.Cli;

/// <summary>Works through numbered items on several threads, giving the results in order and showing progress now and then.</summary>
internal static class Batches
{
    public static IEnumerable<T[]> Run<T>(int count, string noun, int threads, Func<int, T> item, TextWriter log, CancellationToken cancellation)
    {
        var sinceShown = Stopwatch.StartNew();
        foreach (int[] batch in Enumerable.Range(0, count).Chunk(16 * threads))
        {
            var results = new T[batch.Length];
            Parallel.For(0, batch.Length, new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation }, k => results[k] = item(batch[k]));
            yield return results;
            if (sinceShown.Elapsed.TotalSeconds > 2)
            {
                log.WriteLine($"  {Words.Number(batch[^1] + 1)} of {Words.Count(count, noun)}");
                sinceShown.Restart();
            }
        }
    }
}
