using System.Text;
using Ato.Workflows.Runs;
using Ato.Workflows.Storage;
using Microsoft.Extensions.Logging;

namespace Ato.Workflows.Drops;

/// <summary>What came of looking at a dropped file.</summary>
/// <param name="Ledger">The file's ledger after the look.</param>
/// <param name="Family">What the file says now, with the feed applied; null if it is bad.</param>
internal sealed record Drop(Ledger Ledger, Family? Family);

/// <summary>Takes up a file in <c>families/</c>: refuses it, starts its run, or finds that this has been done.</summary>
internal sealed partial class DropHandler(
    BlobStore store,
    RunService runs,
    Publisher publisher,
    FeedSource feeds,
    WorkflowSettings settings,
    TimeProvider clock,
    ILogger<DropHandler> log)
{
    /// <summary>Leaves room for "/rejected.txt" in a blob's name of 1,024 characters.</summary>
    public const int LongestName = 1_000;

    /// <summary>False for the folder markers and lock files that come along when a folder is copied.</summary>
    public static bool IsFamily(string name)
    {
        string file = name.Split('/')[^1];
        bool isHidden = file.StartsWith('.') || file.StartsWith("~$", StringComparison.Ordinal);
        return !isHidden && file is not ("" or "Thumbs.db" or "desktop.ini");
    }

    /// <summary>Goes by the blob as it is now, and not by the event, so a late or repeated event does no harm.</summary>
    /// <param name="options">Given by <c>ato run</c>, or by a save with a date. These always get a run of their own.</param>
    /// <param name="night">The nightly run that is asking, which also plans again when only the feed or the date has changed.</param>
    /// <param name="isAwaited">Whether the giver of the options waits for the plan, so that a newer upload must not cancel it.</param>
    /// <returns>Null when the file is gone, or is no family.</returns>
    public async Task<Drop?> AcceptAsync(string name, RunOptions? options = null, string? night = null, bool isAwaited = true)
    {
        if (options is null && !IsFamily(name))
        {
            return null;
        }

        // The loop starts again whenever another worker has changed the ledger first.
        while (true)
        {
            // The ledger is read before the file and the feed, so a higher sequence number always stands for a later reading.
            var known = await store.ReadJsonAsync<Ledger>(BlobPath.Ledger(name));
            var download = store.ReadAsync(BlobPath.Family(name), Limits.FileBytes);
            var feed = feeds.CurrentAsync();
            await Task.WhenAll(download, feed);
            if (await download is not { } blob)
            {
                return null;
            }

            var now = clock.GetUtcNow();
            var today = RunRequest.DateOf(now);
            var reading = Read(name, blob, await feed, options?.Today ?? today);
            var ledger = known?.Value;
            if (ledger is null || options is not null || await IsNewAsync(ledger, reading, night))
            {
                ledger = Advance(ledger, name, reading, options, night, today);
                ledger = ledger with { Newest = ledger.Newest with { IsAwaited = options is not null && isAwaited } };
                if (!await store.TryWriteJsonAsync(BlobPath.Ledger(name), ledger, known?.Version))
                {
                    continue;
                }

                Log(name, ledger.Newest.RunId, reading.Refusal);
            }

            if (name.Length <= LongestName)
            {
                // The ledger's date counts, since the worker that starts the run may not be the one that was asked for it.
                var asAsked = options is null && ledger.Newest.Options.Today is { } asked ? Read(name, blob, await feed, asked) : reading;
                await FollowUpAsync(ledger, asAsked, blob.Value, now);
            }

            return new Drop(ledger, reading.Family);
        }
    }

    private static Reading Read(string name, Versioned<byte[]> blob, Feed feed, DateOnly today)
    {
        try
        {
            if (name.Length > LongestName)
            {
                throw new InvalidInputException("", $"The name passes the limit of {Words.Number(LongestName)} characters.");
            }

            var file = FamilyFile.Parse(blob.Value, name);
            var family = feed.Read(name, file, today);
            byte[] json = FamilyJsonWriter.Write(family);
            return new Reading(Fingerprint(family, json, file.Warnings), $"{blob.Version}", family, json, Refusal: null);
        }
        catch (InvalidInputException refusal)
        {
            return new Reading(BlobPath.Hash(refusal.Message), $"{blob.Version}", null, [], refusal.Message);
        }
    }

    /// <summary>
    /// Hashes a family's JSON with all that the date does to it. A season that ends on a date gets shorter each day. One that starts on
    /// a date comes nearer or moves on even while its length stays the same, until it is over. Ledgers hold these hashes, so a change
    /// here plans every family again. The warnings from reading count too, or a new column that is ignored would never be reported.
    /// </summary>
    private static string Fingerprint(Family family, byte[] json, IReadOnlyList<string> warnings)
    {
        bool movesDaily = family is { Draft.SeasonStart: not null, SeasonLength: not 0 };
        string date = movesDaily ? FormattableString.Invariant($" {family.Today:O}") : "";
        string remarks = string.Concat(warnings.Select(warning => $"\n{warning}"));
        return BlobPath.Hash([.. json, .. Encoding.UTF8.GetBytes(FormattableString.Invariant($"{family.SeasonLength}{date}{remarks}"))]);
    }

    private static Ledger Advance(Ledger? ledger, string name, Reading reading, RunOptions? options, string? night, DateOnly today)
    {
        long sequence = (ledger?.Newest.Sequence ?? 0) + 1;
        string? runId = reading.Family is null ? null : Guid.NewGuid().ToString("N");
        string? previous = ledger?.Published?.RunId;
        var seen = new Seen(sequence, reading.Fingerprint, reading.BlobVersion, runId, options ?? new RunOptions(), night, previous)
        {
            Date = today,
            Earlier = ledger?.Newest.Date == today ? ledger.Newest.Earlier : previous,
        };
        var rejected = reading.Refusal is { } reason ? new Rejected(sequence, reason) : ledger?.Rejected;
        return new Ledger(name, seen, ledger?.Published, rejected);
    }

    private async Task<bool> IsNewAsync(Ledger ledger, Reading reading, string? night)
    {
        var newest = ledger.Newest;
        if (newest.BlobVersion == reading.BlobVersion && (night is null || night == newest.Night))
        {
            return false;
        }

        if (newest.Fingerprint != reading.Fingerprint)
        {
            return true;
        }

        // The input is as it was. A plan that `ato run` made with other options is replaced all the same.
        if (newest.Options with { Chunks = null, Explain = false } != new RunOptions())
        {
            return true;
        }

        // A run that failed or was canceled is tried again.
        return newest.RunId is { } runId
            && ledger.Published?.RunId != runId
            && await runs.FindAsync(runId) is { HasEnded: true, Status: not RunStatus.Succeeded };
    }

    /// <summary>
    /// Starts the run that the ledger names, or else brings <c>plans/</c> up to date. Every look does this, since the worker
    /// that wrote the ledger may have died before it could.
    /// </summary>
    private async Task FollowUpAsync(Ledger ledger, Reading reading, byte[] upload, DateTimeOffset now)
    {
        if (ledger.Newest is not { RunId: { } runId } newest || ledger.Published?.RunId == runId || reading.Family is null)
        {
            await publisher.SyncAsync(ledger.Name);
            return;
        }

        // The ledger's demandCv counts, since the worker that starts the run may not be the one that was asked for it.
        var family = reading.Family.WithDemandCv(newest.Options.DemandCv);
        byte[] json = ReferenceEquals(family, reading.Family) ? reading.Json : FamilyJsonWriter.Write(family);
        var request = new RunRequest
        {
            Id = runId,
            Kind = RunKind.Plan,
            CreatedAt = now,
            Fingerprint = newest.Fingerprint,
            Options = newest.Options with { TimeLimit = newest.Options.TimeLimit ?? settings.OwnDropTimeLimit },
            Upload = new Upload(ledger.Name, newest.Sequence, newest.IsAwaited),
            FamilyName = ledger.Name,
            Warnings = family.Warnings,
        };
        var inputs = new Dictionary<string, byte[]> { [RunRequest.FamilyFileName] = json, [RunRequest.UploadFileName] = upload };
        await runs.StartAsync(request, inputs);
    }

    private void Log(string name, string? runId, string? refusal)
    {
        name = Words.Printable(name);
        if (runId is not null)
        {
            Accepted(runId, name);
        }
        else
        {
            Refused(name, refusal!.Split('\n')[0]);
        }
    }

    [LoggerMessage(LogLevel.Information, "Run {RunId}: plans families/{Name}")]
    private partial void Accepted(string runId, string name);

    [LoggerMessage(LogLevel.Warning, "families/{Name} is rejected: {Reason}")]
    private partial void Refused(string name, string reason);

    private sealed record Reading(string Fingerprint, string BlobVersion, Family? Family, byte[] Json, string? Refusal);
}
