using Ato.Workflows.Batches;
using Ato.Workflows.Computing;
using Ato.Workflows.Drops;
using Ato.Workflows.Families;
using Ato.Workflows.Kinds;
using Ato.Workflows.Routes;
using Ato.Workflows.Runs;
using Ato.Workflows.Storage;
using Ato.Workflows.Triggers;
using Azure.Storage.Blobs;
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
        foreach (var kind in RunKinds.All)
        {
            kind.AddServices(services);
        }

        return services
            .AddSingleton<IOrchestrations, RunKinds>()
            .AddSingleton(WorkflowSettings.From(configuration))
            .AddSingleton(new BlobStore(blobs))
            .AddSingleton<RunInputs>()
            .AddSingleton<Publisher>()
            .AddSingleton<FeedSource>()
            .AddSingleton<Handlers>()
            .AddSingleton<RunWatch>()
            .AddSingleton<Turns>()
            .AddSingleton<SearchMemory>()
            .AddSingleton<Computer>()
            .AddSingleton<Worker>()
            .AddSingleton<BatchStore>()
            .AddSingleton<FamilyStates>()
            .AddSingleton<Steps>()
            .AddSingleton<Api>();
    }
}
