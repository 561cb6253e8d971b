using Azure.Storage.Blobs;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using OpenTelemetry;

namespace Ato.Workflows;

/// <summary>Wires the workflows into either host.</summary>
internal static class WorkflowServices
{
    public static IServiceCollection AddWorkflows(this IServiceCollection services, BlobServiceClient blobs, IConfiguration configuration)
    {
        services.TryAddSingleton(TimeProvider.System);
        return services
            .AddSingleton(WorkflowSettings.From(configuration))
            .AddSingleton(new BlobStore(blobs))
            .AddSingleton<RunInputs>()
            .AddSingleton<Publisher>()
            .AddSingleton<FeedSource>()
            .AddSingleton<Handlers>()
            .AddSingleton<PlanActivities>()
            .AddSingleton<BatchStore>()
            .AddSingleton<ScenarioActivities>()
            .AddSingleton<SimulationActivities>()
            .AddSingleton<NightlyActivities>()
            .AddSingleton<Retention>()
            .AddSingleton<Steps>()
            .AddSingleton<Api>();
    }

    /// <summary>Collects traces and logs, and sends them over OTLP only if an endpoint is set.</summary>
    public static OpenTelemetryBuilder AddTelemetry(this IServiceCollection services, IConfiguration configuration)
    {
        var telemetry = services.AddOpenTelemetry()
            .WithTracing(tracing => tracing.AddSource(Steps.TraceSource))
            .WithLogging(_ => { }, logs => (logs.IncludeScopes, logs.IncludeFormattedMessage) = (true, true));
        if (configuration["OTEL_EXPORTER_OTLP_ENDPOINT"] is { Length: > 0 })
        {
            telemetry.UseOtlpExporter();
        }

        return telemetry;
    }
}
