using System.CommandLine;
using System.Net;
using Ato.Cli.Hosting;
using Ato.Cli.Output;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Ato.Cli.Commands;

/// <summary><c>ato serve</c>: the whole service on this machine.</summary>
internal static class ServeCommand
{
    private const string DefaultData = ".ato";

    /// <summary>The port that the Azure Functions tools use, so that the same addresses work with either host.</summary>
    private const int DefaultPort = 7071;

    private static readonly Option<int?> Port =
        CommonOptions.Whole("--port", $"The port on 127.0.0.1, or 0 for any free one. [default: {DefaultPort}]", 0, IPEndPoint.MaxPort);

    /// <summary>How long requests that are under way may take to finish after Ctrl-C.</summary>
    private static readonly TimeSpan TimeToFinishRequests = TimeSpan.FromSeconds(10);

    public static Command Create(Terminal terminal)
    {
        var command = new Command("serve", "Run the whole service on 127.0.0.1: the web app, blob drop, HTTP and the nightly timer.")
        {
            Port,
            CommonOptions.Storage,
            CommonOptions.Data,
        };
        command.SetAction(parsed => RunAsync(parsed, terminal, terminal.Interrupts.Cancellation));
        return command;
    }

    private static async Task RunAsync(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var environment = new ConfigurationBuilder().AddEnvironmentVariables().Build();
        var schedule = LocalTriggers.Schedule(environment[WorkflowSettings.Schedule]);
        string? connection = parsed.GetValue(CommonOptions.Storage);
        string? data = parsed.GetValue(CommonOptions.Data) ?? (connection is null ? DefaultData : null);

        await using var storage = await LocalStorage.OpenAsync(connection, data, terminal.Error, cancellation, AzuritePorts.TryTakeUsual());
        await using var host = await LocalHost.StartAsync(
            storage.Connection, cancellation, services => AddDiagnostics(services, environment));

        // Tracing starts when its provider is first asked for, and the local host has no hosted services to ask.
        _ = host.Services.GetRequiredService<TracerProvider>();
        await using var web = await LocalApi.StartAsync(host, parsed.GetValue(Port) ?? DefaultPort, cancellation);
        if (connection is null)
        {
            terminal.Error.WriteLine($"Storage, kept in {Path.GetFullPath(data!)}: {storage.Connection}");
        }

        terminal.Error.WriteLine($"Open {web.Urls.Single()}/ in a browser.");
        terminal.Error.WriteLine($"Listening on {web.Urls.Single()}/api/ for programs, and watching the container families. Ctrl-C stops.");
        var triggers = new LocalTriggers(host, host.Services.GetRequiredService<ILogger<LocalTriggers>>());
        await Task.WhenAll(triggers.PollFamiliesAsync(cancellation), triggers.RunClockAsync(schedule, cancellation));
        await web.StopAsync(CancellationToken.None).WaitAsync(TimeToFinishRequests, CancellationToken.None);
    }

    private static void AddDiagnostics(IServiceCollection services, IConfiguration environment)
    {
        services.AddTelemetry(environment).ConfigureResource(resource => resource.AddService("ato"));
        services.AddLogging(logs => logs
            .SetMinimumLevel(LogLevel.None)
            .AddFilter(nameof(Ato), LogLevel.Information)
            .AddConfiguration(environment.GetSection("Logging"))
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
            .AddSimpleConsole(console =>
            {
                console.SingleLine = true;
                console.TimestampFormat = "HH:mm:ss ";
            }));
    }
}
