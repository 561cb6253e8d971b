using System.Text.Json;
using Ato.Workflows.Web;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Ato.Workflows.Tests;

/// <summary>The gate before the signed-in API, given the header that App Service authentication would set.</summary>
[Collection(nameof(ThroughTheApi))]
public class SignInTests(ApiFixture service)
{
    private const string LongOid = "http://schemas.microsoft.com/identity/claims/objectidentifier";
    private const string OwnOrigin = "https://ato.example";

    [Theory]
    [InlineData("True", "aad", LongOid, "user-1", 200)]
    [InlineData("True", "aad", "oid", "USER-1", 200)]
    [InlineData("True", "aad", "groups", "group-1", 200)]
    [InlineData("True", "aad", "oid", "user-2", 403)]
    [InlineData("True", "aad", "name", "user-1", 403)]
    [InlineData("True", "github", "oid", "user-1", 401)]
    [InlineData("False", "aad", "oid", "user-1", 401)]
    [InlineData(null, "aad", "oid", "user-1", 401)]
    public async Task Read_IsAdmittedOnlyForAPlannerWhileTheSignInIsOn(string? isOn, string provider, string claim, string id, int status)
    {
        var signIn = SignInWith(isOn);
        var request = Request("GET", "families", Principal(provider, claim, id));

        Assert.Equal(status, await StatusAsync(signIn, request));
        var session = signIn.SessionOf(request);
        Assert.Equal(status == 200, session is { Api: SignedInApi.Path, IsAdmitted: true });
    }

    [Theory]
    [InlineData(null)]
    [InlineData("not base 64")]
    [InlineData("bnVsbA==")]
    [InlineData("e30=")]
    public async Task EveryRoute_WithNoPrincipalThatCanBeRead_AsksToSignIn(string? principal)
    {
        foreach (var route in Api.Routes)
        {
            Assert.Equal(401, await StatusAsync(SignInWith("True"), Request(route.Method, route.Template, principal)));
        }
    }

    [Fact]
    public async Task Read_WithNoPlannersNamed_AdmitsNobody() =>
        Assert.Equal(403, await StatusAsync(SignInWith("True", planners: ""), Request("GET", "health", Principal("aad", "oid", ""))));

    [Theory]
    [InlineData(OwnOrigin, true, 200)]
    [InlineData(OwnOrigin, false, 403)]
    [InlineData("https://shop.example", true, 403)]
    [InlineData("https://ato.example:8443", true, 403)]
    [InlineData("http://ato.example", true, 403)]
    [InlineData("null", true, 403)]
    [InlineData(null, true, 403)]
    public async Task Write_NeedsThePagesHeaderAndItsOrigin(string? origin, bool hasHeader, int status)
    {
        var request = Request("POST", "validations", Principal("aad", "oid", "user-1"));
        request.Headers.Origin = origin;
        request.Headers["Ato-Request"] = hasHeader ? "page" : null;

        Assert.Equal(status, await StatusAsync(SignInWith("True"), request));
    }

    [Theory]
    [InlineData("families/eu/none.csv", "There is no such family")]
    [InlineData("runs/none/report", "run")]
    [InlineData("nothing", "There is no such route")]
    public async Task Path_LeadsToItsRoute(string path, string detail)
    {
        var request = Request("GET", path, Principal("aad", "oid", "user-1"));

        Assert.Equal(404, await StatusAsync(SignInWith("True"), request));
        Assert.Contains(detail, System.Text.Encoding.UTF8.GetString(((MemoryStream)request.HttpContext.Response.Body).ToArray()));
    }

    private static SignIn SignInWith(string? isOn, string planners = "user-1, group-1") => new(new ConfigurationBuilder()
        .AddInMemoryCollection(new Dictionary<string, string?> { ["WEBSITE_AUTH_ENABLED"] = isOn, ["Ato:Planners"] = planners })
        .Build());

    private static string Principal(string provider, string claim, string value) => Convert.ToBase64String(
        JsonSerializer.SerializeToUtf8Bytes(new { auth_typ = provider, claims = new[] { new { typ = claim, val = value } } }));

    private HttpRequest Request(string method, string path, string? principal)
    {
        var context = new DefaultHttpContext { RequestServices = service.Host.Services, Response = { Body = new MemoryStream() } };
        var request = context.Request;
        request.Method = method;
        request.Host = new HostString("ato.example");
        request.Path = SignedInApi.Path + path;
        request.Body = new MemoryStream(DirectCall.BodyFor(Api.ValidateFamily));
        request.Headers["X-MS-CLIENT-PRINCIPAL"] = principal;
        return request;
    }

    private async Task<int> StatusAsync(SignIn signIn, HttpRequest request)
    {
        var gate = new SignedInApi(signIn, service.Host.Services.GetRequiredService<Api>());
        await (await gate.HandleAsync(request, service.Host.Client)).ExecuteAsync(request.HttpContext);
        return request.HttpContext.Response.StatusCode;
    }
}
