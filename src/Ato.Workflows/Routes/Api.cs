using Ato.Workflows.Drops;
using Ato.Workflows.Http;
using Ato.Workflows.Kinds;
using Ato.Workflows.Runs;
using Ato.Workflows.Storage;
using Ato.Workflows.Triggers;
using Microsoft.AspNetCore.Http;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Logging;

namespace Ato.Workflows.Routes;

/// <summary>The HTTP API of both hosts. Every failure leaves here as an RFC 9457 problem that gives nothing away.</summary>
internal sealed partial class Api(
    BlobStore store, Handlers handlers, RunInputs inputs, FeedSource feeds, IServiceProvider services, TimeProvider clock, ILogger<Api> log)
{
    public const string ListRuns = "ListRuns";
    public const string GetRun = "GetRun";
    public const string GetResult = "GetResult";
    public const string GetReport = "GetReport";
    public const string GetRunFamily = "GetRunFamily";
    public const string CancelRun = "CancelRun";
    public const string StopRun = "StopRun";
    public const string ListFamilies = "ListFamilies";
    public const string ReadFamily = "ReadFamily";
    public const string SaveFamily = "SaveFamily";
    public const string RemoveFamily = "RemoveFamily";
    public const string ValidateFamily = "ValidateFamily";
    public const string GetHealth = "GetHealth";
    public const string GetOpenApi = "GetOpenApi";

    /// <summary>The <c>Retry-After</c> header during an outage, which keeps clients from adding to the load on storage.</summary>
    private const string OutageRetrySeconds = "10";

    public static IReadOnlyList<Route> Routes { get; } =
    [
        .. RunKinds.All.Select(kind => kind.Start),
        new(ListRuns, "GET", "runs", RunRoutes.ListAsync, "top", "token"),
        new(GetRun, "GET", "runs/{id}", RunRoutes.GetAsync),
        new(GetResult, "GET", "runs/{id}/result", ResultRoutes.ResultAsync, "format", "supplier"),
        new(GetReport, "GET", "runs/{id}/report", ResultRoutes.ReportAsync),
        new(GetRunFamily, "GET", "runs/{id}/family", ResultRoutes.FamilyAsync),
        new(CancelRun, "POST", "runs/{id}/cancel", RunRoutes.CancelAsync),
        new(StopRun, "POST", "runs/{id}/stop", RunRoutes.StopAsync),
        new(ListFamilies, "GET", "families", FamilyRoutes.ListAsync, "top", "token"),
        new(ReadFamily, "GET", "families/{name}", FamilyRoutes.ReadAsync, "view"),
        new(SaveFamily, "PUT", "families/{name}", FamilyRoutes.SaveAsync, "sheets", "today"),
        new(RemoveFamily, "DELETE", "families/{name}", FamilyRoutes.RemoveAsync),
        new(ValidateFamily, "POST", "validations", FamilyRoutes.ValidateAsync, "method", "sheets", "today"),
        new(GetHealth, "GET", "health", ServiceRoutes.HealthAsync),
        new(GetOpenApi, "GET", "openapi.json", ServiceRoutes.OpenApiAsync),
    ];

    /// <param name="id">The route's <c>{id}</c> or <c>{name}</c>, if it has one.</param>
    public async Task<IResult> HandleAsync(string route, HttpRequest request, DurableTaskClient client, string? id = null)
    {
        var headers = request.HttpContext.Response.Headers;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        try
        {
            var declared = Routes.Single(candidate => candidate.Name == route);
            declared.Check(request.Query);
            using var watch = StorageWatch.Start(clock);
            await using var engine = new WatchedClient(client);
            var runs = handlers.Runs(engine);
            var call = new Call(declared, request, id ?? "", engine, runs, store, inputs, feeds, services, clock.GetUtcNow());
            return await declared.HandleAsync(call);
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
            headers.RetryAfter = OutageRetrySeconds;
            return Replies.Problem(
                StatusCodes.Status503ServiceUnavailable,
                "Storage cannot be reached. Try again; with an Operation-Id header, a repeated start is safe.");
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
