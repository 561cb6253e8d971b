using Ato.Workflows.Web;
using Azure.Storage.Blobs;
using Microsoft.Azure.Functions.Worker.Core.FunctionMetadata;
using Microsoft.Azure.Functions.Worker.OpenTelemetry;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Ato.Functions;

/// <summary>Wires the workflows, and what only the Functions app needs, into the worker.</summary>
internal static class AppServices
{
    public static IServiceCollection AddApp(this IServiceCollection services, BlobServiceClient blobs, IConfiguration configuration)
    {
        services.AddWorkflows(blobs, configuration);
        services.AddTelemetry(configuration).UseApplicationInsights(configuration).UseFunctionsWorkerDefaults();

        // The host records each request. ASP.NET Core would do so again, with the query and any function key in it.
        services.AddLogging(logs => logs.AddFilter("Microsoft.AspNetCore", LogLevel.Warning));
        services.AddHostedService<ContainerSetup>();
        services.AddSingleton(new SignIn(configuration)).AddSingleton<SignedInApi>();
        services.AddSingleton<IFunctionMetadataTransformer, DirectBindings>();
        return services.AddSingleton<IFunctionMetadataTransformer, PollingSwitch>();
    }
}
