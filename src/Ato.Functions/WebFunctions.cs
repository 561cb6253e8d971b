using Ato.Workflows.Web;
using Microsoft.AspNetCore.Http;
using Microsoft.DurableTask.Client;

namespace Ato.Functions;

/// <summary>The web app. These need no function key: its files hold no data, and its API admits only signed-in planners.</summary>
internal sealed class WebFunctions(SignIn signIn, SignedInApi api)
{
    /// <summary>The host takes an empty route to mean the function's name, so this route matches the empty path alone.</summary>
    [Function(nameof(GetPage))]
    public static IResult GetPage([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "{none:maxlength(0)?}")] HttpRequest request) =>
        WebApp.Page(request);

    [Function(nameof(GetAsset))]
    public static IResult GetAsset(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "assets/{file}")] HttpRequest request, string file) =>
        WebApp.Asset(request, file);

    [Function(nameof(GetSession))]
    public IResult GetSession([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "session")] HttpRequest request) =>
        signIn.SessionOf(request).Answer(request);

    [Function(nameof(CallSignedIn))]
    public Task<IResult> CallSignedIn(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", "post", "put", "delete", Route = "signed-in/api/{*path}")] HttpRequest request,
        [DurableClient] DurableTaskClient client) =>
        api.HandleAsync(request, client);
}
