using Ato.Workflows.Http;
using Microsoft.AspNetCore.Http;

namespace Ato.Workflows.Web;

/// <summary>The answer to <c>GET /session</c>, which is the first thing that the web app asks for.</summary>
/// <param name="Api">The path under which the page finds the API's routes.</param>
/// <param name="IsAdmitted">False where there is a sign-in, until a planner has passed it.</param>
/// <param name="User">The name of whoever has signed in, planner or not.</param>
/// <param name="SignIn">The address at which to sign in, where there is a sign-in.</param>
/// <param name="SignOut">The address at which to sign out.</param>
internal sealed record Session(string Api, bool IsAdmitted, string? User = null, string? SignIn = null, string? SignOut = null)
{
    /// <summary>With no sign-in the page calls the API as a program does, and asks for a function key if the host wants one.</summary>
    public static Session WithoutSignIn { get; } = new("/api/", IsAdmitted: true);

    public IResult Answer(HttpRequest request)
    {
        request.HttpContext.Response.Headers.CacheControl = "no-store";
        return Replies.Value(this);
    }
}
