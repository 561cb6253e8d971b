using System.Diagnostics;

namespace Ato.Benchmarks;

/// <summary>Timing and printing. Rivals, some of them other programs, are timed in turn within one run, so that their ratio holds.</summary>
internal static class Measure
{
    public static double Once(Action work)
    {
        long started = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    }

    /// <summary>The median seconds of at least three runs and one second, after a second of warming up.</summary>
    public static double Warm(Action work)
    {
        _ = Repeat(() => Once(work), least: 1);
        return Median(Repeat(() => Once(work), least: 3));
    }

    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return sorted[sorted.Length / 2];
    }

    public static string Time(double seconds) => seconds switch { < 0.01 => $"{1000 * seconds:0.00} ms", < 1 => $"{1000 * seconds:0} ms", _ => $"{seconds:0.0} s" };

    public static void Header(params string[] columns) => Console.WriteLine($"\n| {string.Join(" | ", columns)} |\n|{string.Concat(columns.Select(_ => "---|"))}");

    public static void Row(params object?[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    /// <summary>A figure for a wrong answer is worthless.</summary>
    public static void Require(bool holds, string what)
    {
        if (!holds)
        {
            throw new InvalidOperationException($"The benchmark expected {what}.");
        }
    }

    private static List<double> Repeat(Func<double> time, int least)
    {
        List<double> times = [];
        for (double total = 0; total < 1 || times.Count < least; total += times[^1])
        {
            times.Add(time());
        }

        return times;
    }
}
