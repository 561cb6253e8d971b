using Microsoft.AspNetCore.Http;

namespace Ato.Workflows;

/// <summary>The routes that describe the service itself.</summary>
internal static class ServiceRoutes
{
    /// <summary>The storage client would retry for far longer than a monitor waits.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    public static async Task<IResult> HealthAsync(Call call)
    {
        try
        {
            var nightly = (await call.Store.ReadJsonAsync<NightlySuccess>(NightlyActivities.LastSuccess).WaitAsync(Patience))?.Value;

            // A dictionary, so that "never" shows as null and is not left out.
            return Replies.Value(new Dictionary<string, object?> { ["status"] = "Healthy", ["storage"] = "reachable", ["lastNightlySuccess"] = nightly?.At });
        }
        catch (TimeoutException)
        {
            return Replies.Problem(StatusCodes.Status503ServiceUnavailable, "Storage cannot be reached.");
        }
    }

    public static Task<IResult> OpenApiAsync(Call _) =>
        Task.FromResult(Results.Stream(typeof(ServiceRoutes).Assembly.GetManifestResourceStream("openapi.json")!, Format.Json.ContentType()));
}
