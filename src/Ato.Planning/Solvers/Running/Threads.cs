using System.Runtime.ExceptionServices;

namespace Ato.Planning.Solvers.Running;

/// <summary>Runs one piece of work on several threads.</summary>
internal static class Threads
{
    /// <summary>Runs the work on the caller's thread and on further threads of its own, which a busy pool cannot delay.</summary>
    public static void Run(int count, Action work)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 1);
        var others = new Task[count - 1];
        for (int k = 0; k < others.Length; k++)
        {
            others[k] = Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }

        try
        {
            work();
            Task.WaitAll(others);
        }
        catch (AggregateException failure)
        {
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }
    }
}
