using Microsoft.AspNetCore.Http;
using Microsoft.DurableTask.Client;

namespace Ato.Functions;

/// <summary>The routes of <see cref="Api"/> that belong to no one kind of run. Each needs a function key.</summary>
internal sealed class HttpFunctions(Api api)
{
    [Function(Api.ListRuns)]
    public Task<IResult> ListRuns(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "api/runs")] HttpRequest request,
        [DurableClient] DurableTaskClient client) =>
        api.HandleAsync(Api.ListRuns, request, client);

    [Function(Api.GetRun)]
    public Task<IResult> GetRun(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "api/runs/{id}")] HttpRequest request,
        [DurableClient] DurableTaskClient client,
        string id) =>
        api.HandleAsync(Api.GetRun, request, client, id);

    [Function(Api.GetResult)]
    public Task<IResult> GetResult(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "api/runs/{id}/result")] HttpRequest request,
        [DurableClient] DurableTaskClient client,
        string id) =>
        api.HandleAsync(Api.GetResult, request, client, id);

    [Function(Api.GetReport)]
    public Task<IResult> GetReport(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "api/runs/{id}/report")] HttpRequest request,
        [DurableClient] DurableTaskClient client,
        string id) =>
        api.HandleAsync(Api.GetReport, request, client, id);

    [Function(Api.GetRunFamily)]
    public Task<IResult> GetRunFamily(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "api/runs/{id}/family")] HttpRequest request,
        [DurableClient] DurableTaskClient client,
        string id) =>
        api.HandleAsync(Api.GetRunFamily, request, client, id);

    [Function(Api.CancelRun)]
    public Task<IResult> CancelRun(
        [HttpTrigger(AuthorizationLevel.Function, "post", Route = "api/runs/{id}/cancel")] HttpRequest request,
        [DurableClient] DurableTaskClient client,
        string id) =>
        api.HandleAsync(Api.CancelRun, request, client, id);

    [Function(Api.StopRun)]
    public Task<IResult> StopRun(
        [HttpTrigger(AuthorizationLevel.Function, "post", Route = "api/runs/{id}/stop")] HttpRequest request,
        [DurableClient] DurableTaskClient client,
        string id) =>
        api.HandleAsync(Api.StopRun, request, client, id);

    [Function(Api.GetHealth)]
    public Task<IResult> GetHealth(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "api/health")] HttpRequest request,
        [DurableClient] DurableTaskClient client) =>
        api.HandleAsync(Api.GetHealth, request, client);

    [Function(Api.GetOpenApi)]
    public Task<IResult> GetOpenApi(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "api/openapi.json")] HttpRequest request,
        [DurableClient] DurableTaskClient client) =>
        api.HandleAsync(Api.GetOpenApi, request, client);
}
