using System.Text.Json.Serialization;
using Ato.Workflows.Runs;
using Ato.Workflows.Storage;

namespace Ato.Workflows.Drops;

/// <summary>
/// What is known of one dropped file. It changes only by compare-and-swap, and <c>plans/NAME/</c> is made to match it,
/// so events may come late, twice or out of order.
/// </summary>
/// <param name="Newest">The newest version of the input that has been seen.</param>
/// <param name="Published">The newest version with a plan.</param>
/// <param name="Rejected">The newest version that was refused.</param>
internal sealed record Ledger(string Name, Seen Newest, Published? Published = null, Rejected? Rejected = null)
{
    public int FormatVersion { get; init; } = 1;

    /// <summary>Returns null if the file has no ledger yet. It gives no version, so it serves only those who will not write.</summary>
    public static async Task<Ledger?> FindAsync(BlobStore store, string name) =>
        (await store.ReadJsonAsync<Ledger>(BlobPath.Ledger(name)))?.Value;

    /// <summary>Returns the newest refusal, or null if there is none or a later version has a plan.</summary>
    public Rejected? Standing() => Rejected?.Sequence > (Published?.Sequence ?? 0) ? Rejected : null;
}

/// <summary>One version of a dropped file's input.</summary>
/// <param name="Fingerprint">A hash of the effective input.</param>
/// <param name="BlobVersion">The ETag of the upload that it was read from.</param>
/// <param name="RunId">Null for a file that was refused at once.</param>
/// <param name="Night">The nightly run that took it up, if one did.</param>
/// <param name="Previous">The run whose plan was current then.</param>
internal sealed record Seen(
    long Sequence, string Fingerprint, string BlobVersion, string? RunId, RunOptions Options, string? Night, string? Previous)
{
    /// <summary>Whether <c>ato run</c> asked for the run.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsAwaited { get; init; }

    /// <summary>The day on which it was read. A stored ledger may have none.</summary>
    public DateOnly? Date { get; init; }

    /// <summary>The run whose plan was current as that day began, however many versions the day has seen.</summary>
    public string? Earlier { get; init; }
}

internal sealed record Published(long Sequence, string RunId);

internal sealed record Rejected(long Sequence, string Reason);
