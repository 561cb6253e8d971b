using Ato.Workflows.Http;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.StaticFiles;

namespace Ato.Workflows.Web;

/// <summary>Serves the built web app from this assembly's resources. Its files hold no data, so anybody may have them.</summary>
internal static class WebApp
{
    /// <summary>The page may run, show and call nothing but what its own origin serves, and no inline script or style.</summary>
    public const string Policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private static readonly FileExtensionContentTypeProvider ContentTypes = new();

    /// <summary>Answers <c>GET /</c>.</summary>
    public static IResult Page(HttpRequest request) => Serve(request, "index.html", "no-cache");

    /// <summary>Answers <c>GET /assets/{file}</c>. Each name holds a hash of its content, so a browser may keep it for good.</summary>
    public static IResult Asset(HttpRequest request, string file) =>
        Serve(request, $"assets/{file}", "public, max-age=31536000, immutable");

    private static IResult Serve(HttpRequest request, string path, string caching)
    {
        if (!ContentTypes.TryGetContentType(path, out string? type)
            || typeof(WebApp).Assembly.GetManifestResourceStream($"web/{path}") is not { } content)
        {
            return Replies.Problem(StatusCodes.Status404NotFound, "The web app has no such file. Load the page again.");
        }

        var headers = request.HttpContext.Response.Headers;
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = caching;
        return Results.Stream(content, $"{type}; charset=utf-8");
    }
}
