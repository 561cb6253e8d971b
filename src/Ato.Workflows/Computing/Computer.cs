using Ato.Planning.Solvers.Running;
using Ato.Workflows.Runs;

namespace Ato.Workflows.Computing;

/// <summary>The run was canceled or replaced, and its step is to end with no result.</summary>
internal sealed class RunCanceledException(RunError error) : Exception(error.Message)
{
    public RunError Error { get; } = error;
}

/// <summary>Does a run's computing within its turn, and passes a stop or a cancel on to it within about a second.</summary>
internal sealed class Computer(RunWatch watch)
{
    private static readonly TimeSpan BetweenLooks = TimeSpan.FromSeconds(1);

    /// <summary>Computes on a thread of its own, so that the pool stays free to renew the engine's leases.</summary>
    /// <param name="shutdown">The host's shutdown, which abandons the work for another worker to take up.</param>
    /// <exception cref="RunCanceledException">The run was canceled or replaced.</exception>
    public async Task<T> RunAsync<T>(RunRequest run, Turn turn, Func<Stint, T> compute, CancellationToken shutdown)
    {
        using var cancel = CancellationTokenSource.CreateLinkedTokenSource(shutdown);
        using var stop = new CancellationTokenSource();
        RunError? reason = null;
        await PassOnAsync(await watch.LookAsync(run));
        try
        {
            cancel.Token.ThrowIfCancellationRequested();
            turn.Begin();
            var stint = new Stint(new Deadline { Stop = stop.Token, Cancellation = cancel.Token }, turn.HasEnded);
            var work = Task.Factory.StartNew(
                () => compute(stint), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            while (await Task.WhenAny(work, Task.Delay(BetweenLooks, CancellationToken.None)) != work)
            {
                await PassOnAsync(await watch.GlanceAsync(run));
            }

            return await work;
        }
        catch (OperationCanceledException) when (reason is not null && !shutdown.IsCancellationRequested)
        {
            throw new RunCanceledException(reason);
        }

        Task PassOnAsync(RunSignal signal)
        {
            reason ??= signal.Cancellation();
            if (reason is not null)
            {
                return cancel.CancelAsync();
            }

            return signal == RunSignal.Stop ? stop.CancelAsync() : Task.CompletedTask;
        }
    }
}
