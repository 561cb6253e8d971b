using System.Diagnostics;

namespace Ato.Planning;

/// <summary>Plans a family in this process.</summary>
public static class Planner
{
    /// <exception cref="InvalidInputException">The method cannot take this family.</exception>
    /// <exception cref="NoPlanException">The family has no plan under this method.</exception>
    public static Plan Solve(Family family, SolveOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new SolveOptions();
        long started = Stopwatch.GetTimestamp();

        // Reading a large family and writing up its plan take time too, and the caller waits for all of it.
        var writing = TimeSpan.FromMicroseconds(Math.Min(200.0 * family.Products.Count, options.TimeLimit.TotalMicroseconds / 8));
        var allowance = new Allowance { TimeLimit = options.TimeLimit - writing, Cancellation = cancellation };
        var search = Search.Create(family, options.Method);
        var start = search.Start();
        var findings = start.Merge([search.Solve(start.Rest, start.Best, allowance, options.Threads)]);
        double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        return options.ValuesLimits ? search.Finish(findings, seconds, chunks: 1) : search.FinishBare(findings, seconds, chunks: 1);
    }
}

/// <summary>How <see cref="Planner"/> solves.</summary>
public sealed record SolveOptions
{
    public static TimeSpan DefaultTimeLimit { get; } = TimeSpan.FromMinutes(10);

    public Method Method { get; init; } = Method.Exact;

    /// <summary>When this passes, the best plan so far is returned with its bound.</summary>
    public TimeSpan TimeLimit { get; init; } = DefaultTimeLimit;

    public int Threads { get; init; } = 1;

    internal bool ValuesLimits { get; init; } = true;
}
