using Ato.Workflows.Http;
using Ato.Workflows.Routes;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Template;
using Microsoft.DurableTask.Client;

namespace Ato.Workflows.Web;

/// <summary>
/// Serves every route of the API a second time, to signed-in planners. The Functions host asks for a key on the routes under
/// <c>/api/</c> before any of our code runs, so a sign-in cannot open those.
/// </summary>
internal sealed class SignedInApi(SignIn signIn, Api api)
{
    public const string Path = "/signed-in/api/";

    /// <summary>Another site's page cannot send a header of its own choice without our consent, which is never given.</summary>
    private const string PageHeader = "Ato-Request";

    private static readonly (Http.Route Route, TemplateMatcher Matcher)[] Matchers =
        [.. Api.Routes.Select(route => (route, new TemplateMatcher(TemplateParser.Parse(Path + route.Pattern), [])))];

    public async Task<IResult> HandleAsync(HttpRequest request, DurableTaskClient client)
    {
        request.HttpContext.Response.Headers.CacheControl = "no-store";
        if (RefusalOf(request) is { } refusal)
        {
            return refusal;
        }

        foreach (var (route, matcher) in Matchers)
        {
            RouteValueDictionary values = [];
            if (route.Method == request.Method && matcher.TryMatch(request.Path, values))
            {
                return await api.HandleAsync(route.Name, request, client, (string?)values["id"]);
            }
        }

        return Replies.Problem(StatusCodes.Status404NotFound, "There is no such route. /api/openapi.json lists them.");
    }

    /// <summary>TLS ends before the request reaches the app, so the origin's scheme cannot be compared with the request's.</summary>
    private static bool IsFromOwnPage(HttpRequest request) =>
        request.Headers.ContainsKey(PageHeader)
        && request.Headers.Origin is [{ } origin]
        && Uri.TryCreate(origin, UriKind.Absolute, out var page)
        && (page.Scheme == Uri.UriSchemeHttps || page.IsLoopback)
        && string.Equals(page.Authority, request.Host.Value, StringComparison.OrdinalIgnoreCase);

    private IResult? RefusalOf(HttpRequest request) => signIn.VisitorOf(request) switch
    {
        null => Replies.Problem(
            StatusCodes.Status401Unauthorized,
            signIn.IsOn ? "Sign in first." : "This service has no sign-in. Use /api/ with a function key."),
        { IsPlanner: false } => Replies.Problem(StatusCodes.Status403Forbidden, "You are signed in, but are not among the planners."),
        _ when !HttpMethods.IsGet(request.Method) && !IsFromOwnPage(request) =>
            Replies.Problem(StatusCodes.Status403Forbidden, "With a sign-in, only ato's own page may change anything."),
        _ => null,
    };
}
