using System.Runtime.CompilerServices;

namespace Ato.Tests;

/// <summary>Waits for something that another thread or process does. The patience only keeps a broken test from hanging.</summary>
internal static class Wait
{
    public static TimeSpan Patience { get; } = TimeSpan.FromMinutes(3);

    public static async Task<T> ForAsync<T>(Func<Task<T?>> look, [CallerArgumentExpression(nameof(look))] string what = "")
        where T : class
    {
        for (var end = DateTime.UtcNow + Patience; DateTime.UtcNow < end; await Task.Delay(100))
        {
            if (await look() is { } found)
            {
                return found;
            }
        }

        throw new TimeoutException($"Gave up waiting for {what}");
    }

    public static Task UntilAsync(Func<Task<bool>> holds, [CallerArgumentExpression(nameof(holds))] string what = "") =>
        ForAsync(async () => await holds() ? what : null, what);
}
