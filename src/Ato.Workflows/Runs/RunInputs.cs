using Microsoft.Extensions.Caching.Memory;

namespace Ato.Workflows;

/// <summary>A run's request and the search over its family.</summary>
internal sealed record RunInput(RunRequest Request, Search Search);

/// <summary>Loads runs' inputs, and keeps recent ones: a large family's edges take seconds to sort, and each chunk needs them.</summary>
internal sealed class RunInputs(BlobStore store) : IDisposable
{
    // A search's memory goes with the square of its products. This holds two of the largest.
    private readonly MemoryCache cache = new(new MemoryCacheOptions { SizeLimit = 2L * Limits.Products * Limits.Products });

    public async Task<RunInput> LoadAsync(string runId)
    {
        if (cache.Get<RunInput>(runId) is { } known)
        {
            return known;
        }

        var request = await store.RequireJsonAsync<RunRequest>(BlobPath.Run(runId, RunRequest.FileName));
        var family = await FamilyAsync(request);
        var options = new MemoryCacheEntryOptions { Size = 10_000 + (family.Products.Count * family.Products.Count), SlidingExpiration = TimeSpan.FromMinutes(1) };
        return cache.Set(runId, new RunInput(request, Search.Create(family, request.Options.Method)), options);
    }

    public async Task<Family> FamilyAsync(RunRequest request) =>
        FamilyJsonWriter.ReadBack(await store.RequireAsync(BlobPath.Run(request.Id, RunRequest.FamilyFileName)), request.Today, request.Warnings);

    public void Forget(string runId) => cache.Remove(runId);

    public void Dispose() => cache.Dispose();
}
