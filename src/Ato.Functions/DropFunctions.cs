using Azure.Storage.Blobs;
using Microsoft.DurableTask.Client;

namespace Ato.Functions;

/// <summary>A file dropped in <c>families/</c>.</summary>
internal sealed class DropFunctions(Handlers handlers)
{
    [Function(nameof(FamilyPolled))]
    public Task FamilyPolled([BlobTrigger(BlobPath.Families + "/{name}")] BlobClient blob, [DurableClient] DurableTaskClient client) =>
        handlers.Drops(client).AcceptAsync(blob.Name);
}
