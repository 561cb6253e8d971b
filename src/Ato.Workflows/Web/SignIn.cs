using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;

namespace Ato.Workflows.Web;

/// <summary>Tells who has signed in through App Service authentication, and whether that person is a planner.</summary>
internal sealed class SignIn(IConfiguration configuration)
{
    private const string PrincipalHeader = "X-MS-CLIENT-PRINCIPAL";

    /// <summary>The claims that hold a user's object id, under its long and its short name, and those of the user's groups.</summary>
    private static readonly string[] IdClaims = ["http://schemas.microsoft.com/identity/claims/objectidentifier", "oid", "groups"];

    private static readonly string[] NameClaims = ["name", "preferred_username"];

    /// <summary>
    /// Azure sets this setting while its authentication is on, and only then removes the principal's header from what callers send.
    /// At any other time the header may be forged.
    /// </summary>
    public bool IsOn => bool.TryParse(configuration["WEBSITE_AUTH_ENABLED"], out bool isOn) && isOn;

    /// <summary>The object ids of the users and groups who are admitted.</summary>
    private string[] Planners =>
        (configuration["Ato:Planners"] ?? "").Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    public Session SessionOf(HttpRequest request)
    {
        if (!IsOn)
        {
            return Session.WithoutSignIn;
        }

        var visitor = VisitorOf(request);
        return new Session(
            SignedInApi.Path,
            IsAdmitted: visitor?.IsPlanner == true,
            visitor?.Name,
            SignIn: "/.auth/login/aad?post_login_redirect_uri=/",
            SignOut: "/.auth/logout?post_logout_redirect_uri=/");
    }

    /// <summary>Returns null unless somebody has signed in with Entra ID.</summary>
    public Visitor? VisitorOf(HttpRequest request)
    {
        if (!IsOn || request.Headers[PrincipalHeader] is not [{ } header] || Read(header) is not { Provider: "aad", Claims: { } claims })
        {
            return null;
        }

        bool isPlanner = IdClaims.SelectMany(ValuesOf).Intersect(Planners, StringComparer.OrdinalIgnoreCase).Any();
        return new Visitor(NameClaims.SelectMany(ValuesOf).FirstOrDefault() ?? "a user with no name", isPlanner);

        IEnumerable<string> ValuesOf(string type) =>
            claims.Where(claim => claim?.Type == type).Select(claim => claim!.Value).OfType<string>();
    }

    private static Principal? Read(string header)
    {
        try
        {
            return JsonSerializer.Deserialize<Principal>(Convert.FromBase64String(header));
        }
        catch (Exception error) when (error is FormatException or JsonException)
        {
            return null;
        }
    }

    private sealed record Principal(
        [property: JsonPropertyName("auth_typ")] string? Provider, [property: JsonPropertyName("claims")] Claim?[]? Claims);

    private sealed record Claim([property: JsonPropertyName("typ")] string? Type, [property: JsonPropertyName("val")] string? Value);
}

/// <summary>Somebody in the tenant who has signed in.</summary>
internal sealed record Visitor(string Name, bool IsPlanner);
