using System.Text;
using Ato.Workflows.Runs;
using Ato.Workflows.Storage;
using Azure.Storage.Blobs.Models;

namespace Ato.Workflows.Drops;

/// <summary>Keeps <c>plans/NAME/</c> at the newest plan of a dropped file, and at its refusal if that is newer still.</summary>
internal sealed class Publisher(BlobStore store)
{
    public const string RejectedFile = "rejected.txt";

    /// <summary>The metadata key that names the run which a plan's file came from.</summary>
    public const string RunKey = "run";

    private const string SequenceKey = "sequence";

    /// <summary>Makes the run's files the current plan of its upload, if it has one and nothing newer is there.</summary>
    public Task PublishAsync(RunRequest run) => RecordAsync(run.Upload, (ledger, sequence) =>
        ledger.Published?.Sequence >= sequence ? ledger : ledger with { Published = new Published(sequence, run.Id) });

    public Task RejectAsync(Upload? upload, string reason) => RecordAsync(upload, (ledger, sequence) =>
        ledger.Rejected?.Sequence >= sequence ? ledger : ledger with { Rejected = new Rejected(sequence, reason) });

    /// <summary>Writes or deletes whatever differs from the ledger. Safe to repeat, and to run beside itself.</summary>
    public async Task SyncAsync(string name)
    {
        string[] files = [RejectedFile, WarningsFile.Name, .. PlanFiles.Published.Values];
        bool settled = false;
        while (!settled)
        {
            // The files' versions are read before the ledger, so a write on those versions cannot put back anything older.
            var found = await Task.WhenAll(files.Select(file => store.PropertiesAsync(BlobPath.Plan(name, file))));
            if (await store.ReadJsonAsync<Ledger>(BlobPath.Ledger(name)) is not { Value: var ledger, Version: var version })
            {
                return;
            }

            var writes = files.Zip(found, (file, blob) =>
                file == RejectedFile ? SyncRefusalAsync(ledger, blob) : SyncPlanAsync(ledger, file, blob));
            bool[] written = await Task.WhenAll(writes);
            settled = Array.TrueForAll(written, done => done) && (await store.PropertiesAsync(BlobPath.Ledger(name)))?.ETag == version;
        }
    }

    private static string? Metadata(BlobProperties? blob, string key) =>
        blob is not null && blob.Metadata.TryGetValue(key, out string? value) ? value : null;

    private async Task RecordAsync(Upload? upload, Func<Ledger, long, Ledger> change)
    {
        if (upload is null)
        {
            return;
        }

        var path = BlobPath.Ledger(upload.Name);
        while (await store.ReadJsonAsync<Ledger>(path) is { } current)
        {
            var changed = change(current.Value, upload.Sequence);
            if (changed == current.Value || await store.TryWriteJsonAsync(path, changed, current.Version))
            {
                break;
            }
        }

        await SyncAsync(upload.Name);
    }

    /// <summary>Copies one file of the published run, unless it is there already. Returns false if another writer came first.</summary>
    private async Task<bool> SyncPlanAsync(Ledger ledger, string file, BlobProperties? found)
    {
        if (ledger.Published is not { RunId: var runId } || Metadata(found, RunKey) == runId)
        {
            return true;
        }

        if (await store.ReadAsync(BlobPath.Run(runId, file)) is not { Value: var content })
        {
            // A plan with no warnings must not stand beside those of the plan before it.
            return file != WarningsFile.Name || found is null || await store.TryDeleteAsync(BlobPath.Plan(ledger.Name, file), found.ETag);
        }

        var metadata = new Dictionary<string, string> { [RunKey] = runId };
        return await store.TryWriteAsync(BlobPath.Plan(ledger.Name, file), content, found?.ETag, metadata);
    }

    /// <summary>Writes the standing refusal, or deletes an outdated one. Returns false if another writer came first.</summary>
    private async Task<bool> SyncRefusalAsync(Ledger ledger, BlobProperties? found)
    {
        var path = BlobPath.Plan(ledger.Name, RejectedFile);
        if (ledger.Standing() is not { } refusal)
        {
            return found is null || await store.TryDeleteAsync(path, found.ETag);
        }

        string sequence = $"{refusal.Sequence}";
        if (Metadata(found, SequenceKey) == sequence)
        {
            return true;
        }

        string text = $"{Words.Printable(ledger.Name)} was not planned. Its last good plan, if it has one, stays in place.\n\n"
            + $"{refusal.Reason}\n";
        var metadata = new Dictionary<string, string> { [SequenceKey] = sequence };
        return await store.TryWriteAsync(path, Encoding.UTF8.GetBytes(text), found?.ETag, metadata);
    }
}
