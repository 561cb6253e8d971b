using Ato.Workflows.Drops;
using Ato.Workflows.Storage;
using Azure;

namespace Ato.Workflows.Families;

/// <summary>One version of a file in <c>families/</c>.</summary>
/// <param name="Original">For a file that was saved from the grid, the hash of the upload that the edits began with.</param>
internal sealed record StoredFamily(string Name, ETag Version, DateTimeOffset ModifiedAt, string? Original)
{
    /// <summary>The version as an HTTP header has it. A listing of blobs leaves out the quotes.</summary>
    public string Tag => TagOf(Version);

    public static string TagOf(ETag version) => $"\"{version.ToString().Trim('"')}\"";
}

/// <summary>Lists, saves and removes the files in <c>families/</c>. A change succeeds only on the version that it was made to.</summary>
internal sealed class FamilyStore(BlobStore store)
{
    /// <summary>The metadata key for <see cref="StoredFamily.Original"/>. Any new upload replaces the metadata, and so clears it.</summary>
    private const string OriginalKey = "original";

    public async Task<(StoredFamily[] Files, string? Next)> ListAsync(string? token, int size)
    {
        var (blobs, next) = await store.ListPageAsync(BlobPath.Family(""), token, size, withMetadata: true);
        var files = blobs
            .Where(blob => DropHandler.IsFamily(blob.Name))
            .Select(blob => new StoredFamily(
                blob.Name, blob.Properties.ETag ?? default, blob.Properties.LastModified ?? default, OriginalIn(blob.Metadata)));
        return ([.. files], next);
    }

    public async Task<StoredFamily?> FindAsync(string name) => await store.PropertiesAsync(BlobPath.Family(name)) is { } blob
        ? new StoredFamily(name, blob.ETag, blob.LastModified, OriginalIn(blob.Metadata))
        : null;

    /// <summary>Opens the file as it was last uploaded, before any edits in the grid.</summary>
    public Task<Stream> OpenOriginalAsync(StoredFamily file) =>
        store.OpenAsync(file.Original is { } hash ? BlobPath.Original(file.Name, hash) : BlobPath.Family(file.Name));

    /// <param name="current">The version to replace, or null if the file must be new.</param>
    /// <param name="isEdit">Whether the content was made from the current file, whose upload is then kept.</param>
    /// <returns>The new version, or null if somebody else has written first.</returns>
    public async Task<StoredFamily?> TrySaveAsync(string name, byte[] content, StoredFamily? current, bool isEdit, DateTimeOffset now)
    {
        string? original = current is null ? null : await OriginalBehindAsync(current, content, isEdit);
        var metadata = original is null ? null : new Dictionary<string, string> { [OriginalKey] = original };
        var version = await store.TryReplaceAsync(BlobPath.Family(name), content, current?.Version, metadata);
        return version is { } written ? new StoredFamily(name, written, now, original) : null;
    }

    /// <summary>Returns false if somebody else has written first.</summary>
    public async Task<bool> TryRemoveAsync(StoredFamily file)
    {
        if (!await store.TryDeleteAsync(BlobPath.Family(file.Name), file.Version))
        {
            return false;
        }

        await store.DeleteAllAsync(BlobPath.Original(file.Name, hash: ""));
        return true;
    }

    private static string? OriginalIn(IDictionary<string, string>? metadata) =>
        metadata is not null && metadata.TryGetValue(OriginalKey, out string? hash) && hash.All(char.IsAsciiHexDigit) ? hash : null;

    /// <summary>An original is stored under the hash of its content, so a writer that goes on to lose its race spoils nothing.</summary>
    private async Task<string?> OriginalBehindAsync(StoredFamily current, byte[] content, bool isEdit)
    {
        if (isEdit == current.Original is not null)
        {
            // A further edit keeps the original that it has, and an upload over an upload has none.
            return current.Original;
        }

        if (await store.ReadAsync(BlobPath.Family(current.Name)) is not { Value: var stored })
        {
            return null;
        }

        if (!isEdit)
        {
            // Saving an edited file again as it stands is a request to plan again, and no new upload.
            return stored.AsSpan().SequenceEqual(content) ? current.Original : null;
        }

        string hash = BlobPath.Hash(stored);
        await store.TryWriteAsync(BlobPath.Original(current.Name, hash), stored);
        return hash;
    }
}
