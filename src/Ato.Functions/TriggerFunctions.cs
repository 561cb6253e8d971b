using Azure.Storage.Blobs;
using Microsoft.DurableTask.Client;

namespace Ato.Functions;

/// <summary>
/// A dropped file and the nightly timer. Flex Consumption has only the Event Grid source and Azurite sends no events, so
/// there are two blob triggers, and a setting switches one off.
/// </summary>
internal sealed class TriggerFunctions(Handlers handlers, TimeProvider clock)
{
    private const string Families = BlobPath.Families + "/{name}";

    [Function(nameof(FamilyPolled))]
    public Task FamilyPolled([BlobTrigger(Families)] BlobClient blob, [DurableClient] DurableTaskClient client) =>
        handlers.Drops(client).AcceptAsync(blob.Name);

    [Function(nameof(FamilyEvent))]
    public Task FamilyEvent([BlobTrigger(Families, Source = BlobTriggerSource.EventGrid)] BlobClient blob, [DurableClient] DurableTaskClient client) =>
        handlers.Drops(client).AcceptAsync(blob.Name);

    /// <summary>The host does not retry a timer unless it is asked to.</summary>
    [Function(nameof(NightlyTimer))]
    [FixedDelayRetry(5, "00:01:00")]
    public Task NightlyTimer([TimerTrigger($"%{WorkflowSettings.Schedule}%")] TimerInfo timer, [DurableClient] DurableTaskClient client) =>
        handlers.StartNightlyAsync(client, clock.GetUtcNow());
}
