using System.Net;
using PuppeteerSharp;

namespace Ato.EndToEnd.Tests.Web;

/// <summary>The screens before the data. The local host has no sign-in and no keys, so the browser is given Azure's answers.</summary>
[Trait("Category", "Browser")]
[Collection(nameof(OnTheService))]
public class AdmissionTests(ServiceFixture fixture, TestBrowser browser) : IClassFixture<ServiceFixture>, IClassFixture<TestBrowser>
{
    private const string SignIn = """ "api": "/signed-in/api/", "signIn": "/.auth/login/aad", "signOut": "/.auth/logout" """;

    [BrowserFact]
    public async Task Page_WithASignIn_TellsEachVisitorWhatToDo()
    {
        string session = $$"""{ {{SignIn}}, "isAdmitted": false }""";
        await using var tab = await Tab.OpenAsync(browser, fixture.Service);
        await AnswerAsync(tab, (path, _) => path switch
        {
            "/session" => new ResponseData { Status = HttpStatusCode.OK, Body = session },
            _ when path.StartsWith("/signed-in/", StringComparison.Ordinal) => new ResponseData { Status = HttpStatusCode.Unauthorized },
            _ => null,
        });

        await tab.Page.ReloadAsync();
        Assert.DoesNotContain("Add a family", await tab.SeesAsync("Sign in with your work account"));
        await tab.InspectAsync("sign-in");

        session = $$"""{ {{SignIn}}, "isAdmitted": false, "user": "<b>Sales</b>" }""";
        await tab.Page.ReloadAsync();
        await tab.SeesAsync("You are signed in as <b>Sales</b>.");
        await tab.InspectAsync("not-a-planner");

        session = $$"""{ {{SignIn}}, "isAdmitted": true, "user": "Purchasing" }""";
        await tab.Page.ReloadAsync();
        await tab.SeesAsync("Your sign-in has expired");
        await tab.InspectAsync("sign-in-expired");
    }

    [BrowserFact]
    public async Task Page_WithNoSignIn_AsksForAKeyBeforeAnyWork_UntilOneIsAccepted()
    {
        string key = fixture.Service.Key ?? "right";
        await using var tab = await Tab.OpenAsync(browser, fixture.Service, "/upload");
        await AnswerAsync(tab, (path, headers) =>
            path.StartsWith("/api/", StringComparison.Ordinal) && headers.GetValueOrDefault("x-functions-key") != key
                ? new ResponseData { Status = HttpStatusCode.Unauthorized }
                : null);
        await tab.Page.EvaluateExpressionAsync("sessionStorage.clear()");
        await tab.Page.ReloadAsync();

        await tab.FillAsync("Access key", "wrong");
        await tab.ClickAsync("Open ato");
        await tab.SeesAsync("That key was not accepted.");
        await tab.InspectAsync("key");

        await tab.FillAsync("Access key", key);
        await tab.ClickAsync("Open ato");
        Assert.DoesNotContain("Access key", await tab.SeesAsync("Drop a spreadsheet"));
    }

    /// <param name="answer">Takes a request's path and headers. It returns null to let the request through to the service.</param>
    private static async Task AnswerAsync(Tab tab, Func<string, Dictionary<string, string>, ResponseData?> answer)
    {
        tab.Page.AddRequestInterceptor(request => answer(new Uri(request.Url).AbsolutePath, request.Headers) is { } response
            ? request.RespondAsync(response)
            : request.ContinueAsync());
        await tab.Page.SetRequestInterceptionAsync(true);
    }
}
