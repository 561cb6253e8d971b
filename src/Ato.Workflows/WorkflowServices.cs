using Azure.Storage.Blobs;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace Ato.Workflows;

/// <summary>Wires the workflows into either host.</summary>
internal static class WorkflowServices
{
    public static IServiceCollection AddWorkflows(this IServiceCollection services, BlobServiceClient blobs, IConfiguration configuration)
    {
        services.TryAddSingleton(TimeProvider.System);
        return services
            .AddSingleton(configuration.GetSection(WorkflowSettings.Section).Get<WorkflowSettings>() ?? new WorkflowSettings())
            .AddSingleton(new BlobStore(blobs))
            .AddSingleton<RunInputs>()
            .AddSingleton<Publisher>()
            .AddSingleton<PlanActivities>()
            .AddSingleton<Handlers>();
    }
}

/// <summary>Makes the handlers that need a Durable client, which Azure Functions gives only to each invocation.</summary>
internal sealed class Handlers(BlobStore store, Publisher publisher, TimeProvider clock)
{
    public RunService Runs(DurableTaskClient client) => new(store, client);

    public DropHandler Drops(DurableTaskClient client) => new(store, Runs(client), publisher, clock);
}
