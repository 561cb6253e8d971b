using Microsoft.AspNetCore.Http;
using Microsoft.DurableTask.Client;

namespace Ato.Functions;

/// <summary>The routes of <see cref="Api"/> for the stored families. Each needs a function key.</summary>
internal sealed class FamilyFunctions(Api api)
{
    private const string OneFamily = "api/families/{*id:minlength(1)}";

    [Function(Api.ListFamilies)]
    public Task<IResult> ListFamilies(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "api/families")] HttpRequest request,
        [DurableClient] DurableTaskClient client) =>
        api.HandleAsync(Api.ListFamilies, request, client);

    [Function(Api.ReadFamily)]
    public Task<IResult> ReadFamily(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = OneFamily)] HttpRequest request,
        [DurableClient] DurableTaskClient client,
        string id) =>
        api.HandleAsync(Api.ReadFamily, request, client, id);

    [Function(Api.SaveFamily)]
    public Task<IResult> SaveFamily(
        [HttpTrigger(AuthorizationLevel.Function, "put", Route = OneFamily)] HttpRequest request,
        [DurableClient] DurableTaskClient client,
        string id) =>
        api.HandleAsync(Api.SaveFamily, request, client, id);

    [Function(Api.RemoveFamily)]
    public Task<IResult> RemoveFamily(
        [HttpTrigger(AuthorizationLevel.Function, "delete", Route = OneFamily)] HttpRequest request,
        [DurableClient] DurableTaskClient client,
        string id) =>
        api.HandleAsync(Api.RemoveFamily, request, client, id);

    [Function(Api.ValidateFamily)]
    public Task<IResult> ValidateFamily(
        [HttpTrigger(AuthorizationLevel.Function, "post", Route = "api/validations")] HttpRequest request,
        [DurableClient] DurableTaskClient client) =>
        api.HandleAsync(Api.ValidateFamily, request, client);
}
