using Ato.Workflows.Http;
using Ato.Workflows.Nightly;
using Microsoft.AspNetCore.Http;

namespace Ato.Workflows.Routes;

/// <summary>The routes that describe the service itself.</summary>
internal static class ServiceRoutes
{
    public static async Task<IResult> HealthAsync(Call call)
    {
        var nightly = (await call.Store.ReadJsonAsync<NightlySuccess>(NightlyActivities.LastSuccess))?.Value;

        // The engine keeps runs in tables, which can be down while blobs are not. Asking for any id shows whether they answer.
        await call.Engine.GetInstanceAsync("health");

        // A dictionary keeps the key, with a null, when the nightly job has never succeeded. A record would leave it out.
        return Replies.Value(new Dictionary<string, object?>
        {
            ["status"] = "Healthy",
            ["storage"] = "reachable",
            ["lastNightlySuccess"] = nightly?.At,
            ["lastNightlyRun"] = nightly?.RunId,
        });
    }

    public static Task<IResult> OpenApiAsync(Call _)
    {
        var description = typeof(ServiceRoutes).Assembly.GetManifestResourceStream("openapi.json")!;
        return Task.FromResult(Results.Stream(description, Format.Json.ContentType()));
    }
}
