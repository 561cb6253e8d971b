using System.Net;
using System.Text.Json;
using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Azure.Storage.Blobs.Specialized;

namespace Ato.Workflows.Storage;

/// <summary>A value with the version of the blob that held it.</summary>
internal sealed record Versioned<T>(T Value, ETag Version);

/// <summary>Reads and writes blobs. A read of a missing blob returns null, and a write that loses a race returns false.</summary>
/// <remarks>Every call goes through <see cref="StorageWatch"/>.</remarks>
internal sealed class BlobStore(BlobServiceClient service)
{
    /// <summary>A little under the length of the largest array that .NET allows.</summary>
    private const long LargestRead = int.MaxValue - 64;

    /// <summary>Enough deletions at once to hide the latency of each, without crowding out other calls.</summary>
    private const int ParallelDeletes = 8;

    /// <summary>A page of this many blobs arrives well within the patience of a <see cref="StorageWatch"/>.</summary>
    private const int ListPageSize = 1_000;

    /// <summary>The shortest lease that Azure grants, so that a crashed holder blocks others as briefly as possible.</summary>
    private static readonly TimeSpan LeaseLength = TimeSpan.FromSeconds(15);

    /// <summary>
    /// The errors that mean that another writer came first. Any other refusal, such as for a lease that a user has taken, is
    /// thrown, because trying again at once would not end it.
    /// </summary>
    private static readonly string?[] LostRace = [$"{BlobErrorCode.BlobAlreadyExists}", $"{BlobErrorCode.ConditionNotMet}"];

    /// <summary>Whether a failure is storage being down or busy, which passes, and not a refusal, which would only repeat.</summary>
    public static bool IsOutage(Exception? error) => Outage.Caused(error);

    public async Task CreateContainersAsync(CancellationToken cancellation = default)
    {
        var containers = BlobPath.Containers.Select(service.GetBlobContainerClient);
        await Task.WhenAll(containers.Select(container =>
            StorageWatch.CallAsync(token => container.CreateIfNotExistsAsync(cancellationToken: token), cancellation)));
    }

    public BlobClient Client(BlobPath path) => service.GetBlobContainerClient(path.Container).GetBlobClient(path.Name);

    public Task<BlobProperties?> PropertiesAsync(BlobPath path, CancellationToken cancellation = default) =>
        OrNull(async () => (await StorageWatch.CallAsync(token => Client(path).GetPropertiesAsync(null, token), cancellation)).Value);

    /// <param name="most">Reads one byte past this and no more, so that a file that is too large costs little.</param>
    public Task<Versioned<byte[]>?> ReadAsync(BlobPath path, long most = LargestRead) => OrNull(async () =>
    {
        using var download = await DownloadAsync(path);
        byte[] content = new byte[Math.Min(download.Details.ContentLength, most + 1)];
        for (int filled = 0; filled < content.Length;)
        {
            // Each piece is a call of its own, so that the watch does not take a long download for silence.
            var rest = content.AsMemory(filled);
            filled += await StorageWatch.CallAsync(token => download.Content.ReadAtLeastAsync(rest, 1, cancellationToken: token).AsTask());
        }

        return new Versioned<byte[]>(content, download.Details.ETag);
    });

    public async Task<Stream> OpenAsync(BlobPath path) => (await DownloadAsync(path)).Content;

    public async Task<byte[]> RequireAsync(BlobPath path) =>
        (await ReadAsync(path))?.Value ?? throw new FileNotFoundException($"The blob {path} is missing.");

    public async Task<Versioned<T>?> ReadJsonAsync<T>(BlobPath path) =>
        await ReadAsync(path) is { } blob ? new Versioned<T>(Json.Read<T>(blob.Value), blob.Version) : null;

    public async Task<T> RequireJsonAsync<T>(BlobPath path) => Json.Read<T>(await RequireAsync(path));

    public Task WriteAsync(BlobPath path, byte[] content) => UploadAsync(path, new MemoryStream(content), conditions: null, metadata: null);

    /// <summary>Writes only if the blob is still at <paramref name="expected"/>, or still absent when that is null.</summary>
    public async Task<bool> TryWriteAsync(
        BlobPath path, byte[] content, ETag? expected = null, IDictionary<string, string>? metadata = null) =>
        await TryReplaceAsync(path, content, expected, metadata) is not null;

    /// <summary>Writes as <see cref="TryWriteAsync"/> does, and returns the new version, or null if nothing was written.</summary>
    public Task<ETag?> TryReplaceAsync(BlobPath path, byte[] content, ETag? expected, IDictionary<string, string>? metadata) =>
        TryUploadAsync(path, new MemoryStream(content), expected, metadata);

    public Task<bool> TryWriteJsonAsync<T>(BlobPath path, T value, ETag? expected = null) =>
        TryWriteAsync(path, JsonSerializer.SerializeToUtf8Bytes(value, Json.Compact), expected);

    /// <summary>
    /// Stores the value unless one is there already, and returns whichever is stored. A step that runs twice so gets one answer.
    /// </summary>
    public async Task<T> WriteOnceAsync<T>(BlobPath path, T value) =>
        await TryWriteJsonAsync(path, value) ? value : await RequireJsonAsync<T>(path);

    public async Task<bool> TryDeleteAsync(BlobPath path, ETag? expected = null)
    {
        try
        {
            var conditions = new BlobRequestConditions { IfMatch = expected };
            await StorageWatch.CallAsync(token => Client(path).DeleteIfExistsAsync(conditions: conditions, cancellationToken: token));
            return true;
        }
        catch (RequestFailedException error) when (LostRace.Contains(error.ErrorCode))
        {
            return false;
        }
    }

    public async Task DeleteAllAsync(BlobPath prefix)
    {
        var blobs = await ListAsync(prefix);
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = ParallelDeletes };
        await Parallel.ForEachAsync(blobs, parallel, async (blob, _) => await TryDeleteAsync(prefix with { Name = blob.Name }));
    }

    public async Task<List<BlobItem>> ListAsync(BlobPath prefix)
    {
        List<BlobItem> all = [];
        string? next = null;
        do
        {
            var page = await ListPageAsync(prefix, next, ListPageSize);
            all.AddRange(page.Blobs);
            next = page.Next;
        }
        while (next is not null);
        return all;
    }

    /// <summary>One page in order of name, and the token for the next if there is one.</summary>
    public async Task<(IReadOnlyList<BlobItem> Blobs, string? Next)> ListPageAsync(
        BlobPath prefix, string? token, int size, bool withMetadata = false)
    {
        var container = service.GetBlobContainerClient(prefix.Container);
        var options = new GetBlobsOptions { Prefix = prefix.Name, Traits = withMetadata ? BlobTraits.Metadata : BlobTraits.None };
        var pages = container.GetBlobsAsync(options).AsPages(token, size);
        var page = await OrNull(() => StorageWatch.CallAsync(cancellation => pages.FirstAsync(cancellation).AsTask()));
        return (page?.Values ?? [], string.IsNullOrEmpty(page?.ContinuationToken) ? null : page.ContinuationToken);
    }

    /// <summary>Does the work while holding the blob's lease. Returns false, with nothing done, if somebody else holds it.</summary>
    public async Task<bool> TryWithLeaseAsync(BlobPath path, Func<Task> work)
    {
        var lease = Client(path).GetBlobLeaseClient();
        try
        {
            await StorageWatch.CallAsync(token => lease.AcquireAsync(LeaseLength, cancellationToken: token));
        }
        catch (RequestFailedException error) when (error.Status == (int)HttpStatusCode.Conflict)
        {
            return false;
        }

        try
        {
            await work();
            return true;
        }
        finally
        {
            try
            {
                await StorageWatch.CallAsync(token => lease.ReleaseAsync(cancellationToken: token));
            }
            catch (Exception error) when (error is RequestFailedException || IsOutage(error))
            {
                // The lease has expired, or soon will.
            }
        }
    }

    private static async Task<T?> OrNull<T>(Func<Task<T>> read)
        where T : class
    {
        try
        {
            return await read();
        }
        catch (RequestFailedException error) when (error.Status == (int)HttpStatusCode.NotFound)
        {
            return null;
        }
    }

    private async Task<BlobDownloadStreamingResult> DownloadAsync(BlobPath path) =>
        (await StorageWatch.CallAsync(token => Client(path).DownloadStreamingAsync(cancellationToken: token))).Value;

    private async Task<ETag?> TryUploadAsync(BlobPath path, Stream content, ETag? expected, IDictionary<string, string>? metadata)
    {
        try
        {
            BlobRequestConditions conditions = expected is null ? new() { IfNoneMatch = ETag.All } : new() { IfMatch = expected };
            return await UploadAsync(path, content, conditions, metadata);
        }
        catch (RequestFailedException error) when (LostRace.Contains(error.ErrorCode))
        {
            return null;
        }
        catch (RequestFailedException error) when (expected is null && error.ErrorCode == BlobErrorCode.LeaseIdMissing)
        {
            // The blob was to be new, and a blob that has a lease on it exists already.
            return null;
        }
    }

    private async Task<ETag> UploadAsync(
        BlobPath path, Stream content, BlobRequestConditions? conditions, IDictionary<string, string>? metadata)
    {
        var options = new BlobUploadOptions
        {
            Conditions = conditions,
            Metadata = metadata,
            HttpHeaders = new() { ContentType = Formats.ContentTypeOf(path.Name) },
            ProgressHandler = StorageWatch.Transfer(),
        };
        try
        {
            return await SendAsync();
        }
        catch (RequestFailedException error) when (error.ErrorCode == BlobErrorCode.ContainerNotFound)
        {
            await CreateContainersAsync();
            return await SendAsync();
        }

        async Task<ETag> SendAsync()
        {
            content.Position = 0;
            return (await StorageWatch.CallAsync(token => Client(path).UploadAsync(content, options, token))).Value.ETag;
        }
    }
}
