using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;

namespace Ato.Workflows;

/// <summary>Starts, watches and cancels runs.</summary>
internal sealed class RunService(BlobStore store, DurableTaskClient client)
{
    /// <summary>The orchestrators' version, as in host.json. A change to their steps needs a new one, and a branch on it.</summary>
    public const string Version = "1";

    /// <summary>Starts the run once, however often and from however many places this is called.</summary>
    /// <param name="inputs">The files to store under <c>runs/ID/</c>, by name.</param>
    /// <returns>False when the id belongs to another request.</returns>
    public async Task<bool> StartAsync(RunRequest request, IReadOnlyDictionary<string, byte[]> inputs)
    {
        var path = BlobPath.Run(request.Id, RunRequest.FileName);
        var stored = await store.WriteOnceAsync(path, request);
        if (stored.Fingerprint != request.Fingerprint)
        {
            return false;
        }

        // The engine would run a finished id again, so looking and starting must be one step.
        while (!await store.TryWithLeaseAsync(path, () => ScheduleIfAbsentAsync(stored, inputs)) && await client.GetInstanceAsync(request.Id) is null)
        {
            await Task.Delay(200);
        }

        return true;
    }

    public async Task<RunRequest?> RequestAsync(string id) => (await store.ReadJsonAsync<RunRequest>(BlobPath.Run(id, RunRequest.FileName)))?.Value;

    public async Task<RunView?> FindAsync(string id) => await RequestAsync(id) is { } request ? await ViewAsync(request) : null;

    public async Task<RunView> ViewAsync(RunRequest request) => RunView.Of(request, await client.GetInstanceAsync(request.Id, getInputsAndOutputs: true));

    public async Task CancelAsync(string id)
    {
        // Terminating stops no activity, so those that are computing look for this mark.
        await store.WriteAsync(CancelWatch.Mark(id), []);
        await client.TerminateInstanceAsync(id, "Canceled");
    }

    private async Task ScheduleIfAbsentAsync(RunRequest request, IReadOnlyDictionary<string, byte[]> inputs)
    {
        if (await client.GetInstanceAsync(request.Id) is null)
        {
            await Task.WhenAll(inputs.Select(input => store.TryWriteAsync(BlobPath.Run(request.Id, input.Key), input.Value)));
            await client.ScheduleNewOrchestrationInstanceAsync(PlanOrchestrator.Name, new PlanJob(request.Id), new StartOrchestrationOptions(request.Id) { Version = Version });
        }
    }
}
