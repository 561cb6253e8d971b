using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using Azure.Core.Pipeline;
using Azure.Monitor.OpenTelemetry.Exporter;
using Azure.Storage.Blobs;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using OpenTelemetry.Logs;
using OpenTelemetry.Trace;

namespace Ato.Functions.Tests;

/// <summary>Reads what the app's own exporter would send to Application Insights. Nothing leaves the process.</summary>
/// <remarks>These run alone, since any other app in the process that samples a span has it recorded for all.</remarks>
[CollectionDefinition(nameof(TelemetryTests), DisableParallelization = true)]
[Collection(nameof(TelemetryTests))]
public sealed partial class TelemetryTests : IDisposable
{
    private const string Key = "s3cretKey_-0123456789";

    private readonly ActivitySource source = new(Steps.TraceSource);
    private readonly Ingestion ingestion = new();

    static TelemetryTests()
    {
        // The exporter would otherwise ask Azure's metadata service where it runs, and report on itself to Microsoft.
        Environment.SetEnvironmentVariable("APPLICATIONINSIGHTS_STATSBEAT_DISABLED", "true");
        Environment.SetEnvironmentVariable("APPLICATIONINSIGHTS_SDKSTATS_DISABLED", "true");
        Environment.SetEnvironmentVariable("APPLICATIONINSIGHTS_SDKSTATS_DISABLED_ALL", "true");
    }

    [Fact]
    public async Task Export_BurstOfRuns_KeepsEverySpanAndLog()
    {
        await using var app = await StartAsync();

        string[] runs = WriteRuns(app);

        string[] sent = Flush(app);
        Assert.All(runs, run => Assert.Single(sent, item => item.Contains("RemoteDependencyData") && item.Contains(run)));
        Assert.All(runs, run => Assert.Single(sent, item => item.Contains($"Run {run}: a step")));
    }

    [Fact]
    public async Task Export_OperatorSamplesSpans_StillKeepsEveryLog()
    {
        await using var app = await StartAsync(("OTEL_TRACES_SAMPLER", "microsoft.fixed_percentage"), ("OTEL_TRACES_SAMPLER_ARG", "0"));

        string[] runs = WriteRuns(app);

        string[] sent = Flush(app);
        Assert.Contains(runs, run => !sent.Any(item => item.Contains("RemoteDependencyData") && item.Contains(run)));
        Assert.All(runs, run => Assert.Single(sent, item => item.Contains($"Run {run}: a step")));
    }

    [Theory]
    [InlineData($"?code={Key}", "code=Redacted")]
    [InlineData($"?format=csv&Code={Key}==&size=5", "size=5")]
    public async Task Export_KeyInTheQueryWithRequestLinesOn_HoldsTheRestOfTheQueryOnly(string query, string kept)
    {
        await using var app = await StartAsync(("Logging:LogLevel:Microsoft.AspNetCore.Hosting", "Trace"));

        await RequestAsync(app, query);

        string[] sent = Flush(app);
        Assert.Contains(sent, item => item.Contains("Request starting") && item.Contains(kept));
        Assert.Contains(sent, item => item.Contains("request.query") && item.Contains(kept));
        Assert.DoesNotContain(sent, item => item.Contains(Key));
    }

    [Fact]
    public async Task Export_ByDefault_HasNoRequestLines()
    {
        await using var app = await StartAsync();

        await RequestAsync(app, $"?code={Key}");

        string[] sent = Flush(app);
        Assert.Contains(sent, item => item.Contains("request.query"));
        Assert.DoesNotContain(sent, item => item.Contains("Request starting") || item.Contains(Key));
    }

    public void Dispose()
    {
        source.Dispose();
        ingestion.Dispose();
    }

    [LoggerMessage(LogLevel.Information, "Run {RunId}: a step")]
    private static partial void LogStep(ILogger log, string runId);

    private static async Task RequestAsync(WebApplication app, string query)
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        Assert.Equal("ok", await http.GetStringAsync(new Uri($"{app.Urls.Single()}/api/runs{query}")));
    }

    private async Task<WebApplication> StartAsync(params (string Name, string Value)[] settings)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        builder.Configuration.AddInMemoryCollection(settings.ToDictionary(setting => setting.Name, string? (setting) => setting.Value));

        // The exporter keeps one sender for each connection string, so each test has a key of its own.
        builder.Configuration["APPLICATIONINSIGHTS_CONNECTION_STRING"] =
            $"InstrumentationKey={Guid.NewGuid()};IngestionEndpoint=https://127.0.0.1/;LiveEndpoint=https://127.0.0.1/";
        builder.Logging.AddConfiguration(builder.Configuration.GetSection("Logging"));
        builder.Services.AddRoutingCore().AddApp(new BlobServiceClient(new Uri("https://127.0.0.1/unused")), builder.Configuration);
        builder.Services.Remove(builder.Services.Single(service => service.ImplementationType == typeof(ContainerSetup)));
        builder.Services.PostConfigure<AzureMonitorExporterOptions>(options =>
        {
            options.Transport = new HttpClientTransport(ingestion);
            options.DisableOfflineStorage = true;
            options.EnableLiveMetrics = false;
        });
        var app = builder.Build();
        app.MapGet("/api/runs", (HttpRequest request) =>
        {
            using var span = source.StartActivity("request")?.SetTag("request.query", request.QueryString.Value);
            return "ok";
        });
        await app.StartAsync();
        return app;
    }

    /// <summary>Writes a span and a log line for each of a hundred runs, each in its run's trace, and returns their ids.</summary>
    private string[] WriteRuns(WebApplication app)
    {
        var log = app.Services.GetRequiredService<ILogger<Steps>>();
        string[] runs = [.. Enumerable.Range(0, 100).Select(_ => Guid.NewGuid().ToString("N"))];
        foreach (string run in runs)
        {
            var trace = ActivityTraceId.CreateFromString(run);
            var parent = new ActivityContext(trace, ActivitySpanId.CreateRandom(), ActivityTraceFlags.Recorded, isRemote: true);
            using var span = source.StartActivity("step", ActivityKind.Internal, parent);
            LogStep(log, run);
        }

        return runs;
    }

    private string[] Flush(WebApplication app)
    {
        Assert.True(app.Services.GetRequiredService<TracerProvider>().ForceFlush());
        Assert.True(app.Services.GetRequiredService<LoggerProvider>().ForceFlush());
        return [.. ingestion.Bodies.SelectMany(body => body.Split('\n'))];
    }

    /// <summary>Stands in for Application Insights, which takes one item a line.</summary>
    private sealed class Ingestion : HttpMessageHandler
    {
        public ConcurrentQueue<string> Bodies { get; } = new();

        protected override HttpResponseMessage Send(HttpRequestMessage request, CancellationToken cancellationToken)
        {
            using var body = new StreamReader(request.Content!.ReadAsStream(cancellationToken));
            Bodies.Enqueue(body.ReadToEnd());
            return new HttpResponseMessage(HttpStatusCode.OK) { Content = new StringContent("{}") };
        }

        protected override Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken) =>
            Task.FromResult(Send(request, cancellationToken));
    }
}
