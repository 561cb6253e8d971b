using Microsoft.DurableTask;

namespace Ato.Workflows;

internal static class Retries
{
    /// <summary>For every activity: outlasts about five minutes without storage. Bad input is a result, and is not retried.</summary>
    public static TaskOptions Policy { get; } = TaskOptions.FromRetryPolicy(new RetryPolicy(
        maxNumberOfAttempts: 15, firstRetryInterval: TimeSpan.FromSeconds(1), backoffCoefficient: 2, maxRetryInterval: TimeSpan.FromSeconds(30)));
}
