using System.Text;
using Azure.Storage.Blobs.Models;

namespace Ato.Workflows;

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
        string[] files = [RejectedFile, .. PlanFiles.Published.Values];
        for (bool settled = false; !settled;)
        {
            // The files' versions are read before the ledger, so a write on those versions cannot put back anything older.
            var found = await Task.WhenAll(files.Select(file => store.PropertiesAsync(BlobPath.Plan(name, file))));
            if (await store.ReadJsonAsync<Ledger>(BlobPath.Ledger(name)) is not { Value: var ledger, Version: var version })
            {
                return;
            }

            bool[] written = await Task.WhenAll(files.Select((file, k) => file == RejectedFile ? SyncRefusalAsync(ledger, found[k]) : SyncPlanAsync(ledger, file, found[k])));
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

    private async Task<bool> SyncPlanAsync(Ledger ledger, string file, BlobProperties? found) =>
        ledger.Published is not { RunId: var runId }
        || Metadata(found, RunKey) == runId
        || await store.ReadAsync(BlobPath.Run(runId, file)) is not { Value: var content }
        || await store.TryWriteAsync(BlobPath.Plan(ledger.Name, file), content, found?.ETag, new Dictionary<string, string> { [RunKey] = runId });

    private async Task<bool> SyncRefusalAsync(Ledger ledger, BlobProperties? found)
    {
        var path = BlobPath.Plan(ledger.Name, RejectedFile);
        if (ledger.Standing() is not { } refusal)
        {
            return found is null || await store.TryDeleteAsync(path, found.ETag);
        }

        string sequence = $"{refusal.Sequence}";
        string text = $"{Words.Printable(ledger.Name)} was not planned. Its last good plan, if it has one, stays in place.\n\n{refusal.Reason}\n";
        return Metadata(found, SequenceKey) == sequence
            || await store.TryWriteAsync(path, Encoding.UTF8.GetBytes(text), found?.ETag, new Dictionary<string, string> { [SequenceKey] = sequence });
    }
}
