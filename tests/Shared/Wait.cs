using System.Runtime.CompilerServices;

namespace Ato.Tests;

/// <summary>Waits for something that another thread or process does. The patience only keeps a broken test from hanging.</summary>
internal static class Wait
{
    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(100);

    public static TimeSpan Patience { get; } = TimeSpan.FromMinutes(3);

    public static Task<T> ForAsync<T>(Func<Task<T?>> look, [CallerArgumentExpression(nameof(look))] string what = "")
        where T : class => PollAsync(look, longestPause: FirstPause, what);

    /// <summary>Waits for a state that lasts. It looks less and less often, because each look takes a core from the work.</summary>
    public static Task<T> ForEndAsync<T>(Func<Task<T?>> look, [CallerArgumentExpression(nameof(look))] string what = "")
        where T : class => PollAsync(look, longestPause: 5 * FirstPause, what);

    public static Task UntilAsync(Func<Task<bool>> holds, [CallerArgumentExpression(nameof(holds))] string what = "") =>
        ForAsync(async () => await holds() ? what : null, what);

    private static async Task<T> PollAsync<T>(Func<Task<T?>> look, TimeSpan longestPause, string what)
        where T : class
    {
        var pause = FirstPause;
        for (var end = DateTime.UtcNow + Patience; DateTime.UtcNow < end; pause = pause * 1.25 < longestPause ? pause * 1.25 : longestPause)
        {
            if (await look() is { } found)
            {
                return found;
            }

            await Task.Delay(pause);
        }

        throw new TimeoutException($"Gave up waiting for {what}");
    }
}
