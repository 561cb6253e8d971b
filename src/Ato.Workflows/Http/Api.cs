using Microsoft.AspNetCore.Http;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Logging;

namespace Ato.Workflows;

/// <summary>One route of the API.</summary>
/// <param name="Name">Its function in the Functions app, and its operationId.</param>
/// <param name="Template">Its path under <c>/api/</c>.</param>
internal sealed record Route(string Name, string Method, string Template, Func<Call, Task<IResult>> HandleAsync);

/// <summary>The HTTP API of both hosts. Every failure leaves here as an RFC 9457 problem that gives nothing away.</summary>
internal sealed partial class Api(BlobStore store, Handlers handlers, RunInputs inputs, FeedSource feeds, TimeProvider clock, ILogger<Api> log)
{
    public const string StartRun = "StartRun", StartScenarios = "StartScenarios", StartSimulation = "StartSimulation", StartNightly = "StartNightly";
    public const string ListRuns = "ListRuns", GetRun = "GetRun", GetResult = "GetResult", CancelRun = "CancelRun", GetHealth = "GetHealth", GetOpenApi = "GetOpenApi";

    public static IReadOnlyList<Route> Routes { get; } =
    [
        new(StartRun, "POST", "runs", StartRoutes.RunAsync),
        new(StartScenarios, "POST", "scenarios", StartRoutes.ScenariosAsync),
        new(StartSimulation, "POST", "simulations", StartRoutes.SimulationAsync),
        new(StartNightly, "POST", "nightly", StartRoutes.NightlyAsync),
        new(ListRuns, "GET", "runs", RunRoutes.ListAsync),
        new(GetRun, "GET", "runs/{id}", RunRoutes.GetAsync),
        new(GetResult, "GET", "runs/{id}/result", RunRoutes.ResultAsync),
        new(CancelRun, "POST", "runs/{id}/cancel", RunRoutes.CancelAsync),
        new(GetHealth, "GET", "health", ServiceRoutes.HealthAsync),
        new(GetOpenApi, "GET", "openapi.json", ServiceRoutes.OpenApiAsync),
    ];

    /// <param name="id">The route's <c>{id}</c>, if it has one.</param>
    public async Task<IResult> HandleAsync(string route, HttpRequest request, DurableTaskClient client, string? id = null)
    {
        var headers = request.HttpContext.Response.Headers;
        (headers.XContentTypeOptions, headers.CacheControl) = ("nosniff", "no-store");
        try
        {
            return await Routes.Single(r => r.Name == route).HandleAsync(new Call(request, id ?? "", handlers.Runs(client), store, inputs, feeds, clock.GetUtcNow()));
        }
        catch (InvalidInputException invalid)
        {
            return Replies.Invalid(invalid);
        }
        catch (BadHttpRequestException refusal)
        {
            return Replies.Problem(refusal.StatusCode, refusal.Message);
        }
        catch (Exception error) when (BlobStore.IsOutage(error))
        {
            Failed(error, route);
            headers.RetryAfter = "10";
            return Replies.Problem(StatusCodes.Status503ServiceUnavailable, "Storage cannot be reached. Try again; with an Operation-Id header, a repeated start is safe.");
        }
        catch (Exception error)
        {
            // Left alone, the Functions host would answer with an empty 500.
            Failed(error, route);
            return Replies.Problem(StatusCodes.Status500InternalServerError, "The request failed. The service's logs say why.");
        }
    }

    [LoggerMessage(LogLevel.Error, "{Route} failed")]
    private partial void Failed(Exception error, string route);
}
