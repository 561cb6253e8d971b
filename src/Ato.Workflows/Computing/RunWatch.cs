using Ato.Workflows.Drops;
using Ato.Workflows.Runs;
using Ato.Workflows.Storage;

namespace Ato.Workflows.Computing;

/// <summary>What has been asked of a run since it started.</summary>
internal enum RunSignal
{
    None,

    /// <summary>The search is to end now, and keep its best plan.</summary>
    Stop,

    /// <summary>The run is to end with no result.</summary>
    Cancel,

    /// <summary>A newer upload of the run's file has a run of its own, so this plan would never be used.</summary>
    Replaced,
}

internal static class RunSignals
{
    /// <summary>Why the run must end with no result; null if it need not.</summary>
    public static RunError? Cancellation(this RunSignal signal) => signal switch
    {
        RunSignal.Cancel => RunError.Canceled,
        RunSignal.Replaced => RunError.Replaced,
        _ => null,
    };
}

/// <summary>
/// Tells a run's activities what has been asked of the run. The engine itself cannot reach an activity that has started.
/// </summary>
internal sealed class RunWatch(BlobStore store)
{
    /// <summary>How long a glance waits for storage. A finished computation is held up for as long, so this is short.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    public async Task<RunSignal> LookAsync(RunRequest run)
    {
        var canceled = store.PropertiesAsync(BlobPath.CancelMark(run.Id));
        var stopped = store.PropertiesAsync(BlobPath.StopMark(run.Id));
        var replaced = IsReplacedAsync(run.Upload);
        await Task.WhenAll(canceled, stopped, replaced);
        if (await canceled is not null)
        {
            return RunSignal.Cancel;
        }

        if (await replaced)
        {
            return RunSignal.Replaced;
        }

        return await stopped is null ? RunSignal.None : RunSignal.Stop;
    }

    /// <summary>Looks without failing, since storage may be back by the time that there is a result to store.</summary>
    public async Task<RunSignal> GlanceAsync(RunRequest run)
    {
        try
        {
            return await LookAsync(run).WaitAsync(Patience);
        }
        catch (Exception error) when (BlobStore.IsOutage(error))
        {
            return RunSignal.None;
        }
    }

    /// <summary>A newer upload that was refused replaces nothing, since the last good plan stays in force.</summary>
    private async Task<bool> IsReplacedAsync(Upload? upload)
    {
        if (upload is null || upload.IsAwaited)
        {
            return false;
        }

        if (await Ledger.FindAsync(store, upload.Name) is not { } ledger)
        {
            return false;
        }

        bool newerIsRunning = ledger.Newest.RunId is not null && ledger.Newest.Sequence > upload.Sequence;
        return newerIsRunning || ledger.Published?.Sequence > upload.Sequence;
    }
}
