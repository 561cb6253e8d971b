using System.Text;

namespace Ato.Workflows;

/// <summary>What came of looking at a dropped file.</summary>
/// <param name="Ledger">The file's ledger after the look.</param>
/// <param name="IsNew">Whether this look found an input that had not been taken up before.</param>
internal sealed record Drop(Ledger Ledger, bool IsNew);

/// <summary>Takes up a file in <c>families/</c>: refuses it, starts its run, or finds that this has been done.</summary>
internal sealed class DropHandler(BlobStore store, RunService runs, Publisher publisher, TimeProvider clock)
{
    /// <summary>
    /// Goes by the blob as it is now, and not by the event, so a late or repeated event does no harm.
    /// </summary>
    /// <param name="options">Given by <c>ato run</c>, which always gets a run of its own.</param>
    /// <returns>Null when the file is gone.</returns>
    public async Task<Drop?> AcceptAsync(string name, RunOptions? options = null)
    {
        while (true)
        {
            // The ledger is read before the file, so a higher sequence number always stands for a later reading.
            var known = await store.ReadJsonAsync<Ledger>(BlobPath.Ledger(name));
            if (await store.ReadAsync(BlobPath.Family(name), Limits.FileBytes) is not { } blob)
            {
                return null;
            }

            var now = clock.GetUtcNow();
            var reading = Read(name, blob.Value, DateOnly.FromDateTime(now.UtcDateTime));
            var ledger = known?.Value;
            bool isNew = options is not null || ledger?.Newest.Fingerprint != reading.Fingerprint || await NeedsAnotherRunAsync(ledger, blob.Version.ToString());
            if (isNew)
            {
                long sequence = (ledger?.Newest.Sequence ?? 0) + 1;
                var seen = new Seen(sequence, reading.Fingerprint, blob.Version.ToString(), reading.Family is null ? null : Guid.NewGuid().ToString("N"), options ?? new RunOptions());
                ledger = new Ledger(name, seen, ledger?.Published, reading.Refusal is { } reason ? new Rejected(sequence, reason) : ledger?.Rejected);
                if (!await store.TryWriteJsonAsync(BlobPath.Ledger(name), ledger, known?.Version))
                {
                    continue;
                }
            }

            await FollowUpAsync(ledger!, reading, blob.Value, now);
            return new Drop(ledger!, isNew);
        }
    }

    private static Reading Read(string name, byte[] content, DateOnly today)
    {
        try
        {
            var family = FamilyFile.Parse(content, name).ToFamily(today);
            _ = Search.Create(family, Method.Exact);
            byte[] json = FamilyJsonWriter.Write(family);
            return new Reading(BlobPath.Hash([.. json, .. Encoding.UTF8.GetBytes(FormattableString.Invariant($"{family.SeasonLength}"))]), family, json, null);
        }
        catch (InvalidInputException refusal)
        {
            return new Reading(BlobPath.Hash(refusal.Message), null, [], refusal.Message);
        }
    }

    /// <summary>Uploading the same file again is how a user retries a run that failed or was canceled.</summary>
    private async Task<bool> NeedsAnotherRunAsync(Ledger ledger, string blobVersion) =>
        ledger.Newest is { RunId: { } runId } newest
        && newest.BlobVersion != blobVersion
        && ledger.Published?.Sequence != newest.Sequence
        && await runs.FindAsync(runId) is { HasEnded: true, Status: not RunStatus.Succeeded };

    /// <summary>Does what the ledger promises, which whoever wrote it may not have lived to do.</summary>
    private async Task FollowUpAsync(Ledger ledger, Reading reading, byte[] upload, DateTimeOffset now)
    {
        if (ledger.Newest is not { RunId: { } runId } newest || ledger.Published?.Sequence == newest.Sequence)
        {
            await publisher.SyncAsync(ledger.Name);
            return;
        }

        var request = new RunRequest
        {
            Id = runId,
            Kind = RunKind.Plan,
            CreatedAt = now,
            Fingerprint = reading.Fingerprint,
            Options = newest.Options,
            Upload = new Upload(ledger.Name, newest.Sequence),
            Warnings = reading.Family!.Warnings,
        };
        await runs.StartAsync(request, new Dictionary<string, byte[]> { [RunRequest.FamilyFileName] = reading.Json, ["upload"] = upload });
    }

    private sealed record Reading(string Fingerprint, Family? Family, byte[] Json, string? Refusal);
}
