using System.Text.Json.Nodes;
using Microsoft.OpenApi;

namespace Ato.Workflows.Tests;

/// <summary>Holds the handlers, the OpenAPI description and the Functions app's generated metadata against the released contract.</summary>
[Collection(nameof(OnAzurite))]
public class ContractTests(HostFixture fixture)
{
    private static readonly string[] Routes =
    [
        "DELETE families/{name}", "GET families", "GET families/{name}", "GET health", "GET openapi.json", "GET runs", "GET runs/{id}",
        "GET runs/{id}/family", "GET runs/{id}/report", "GET runs/{id}/result", "POST nightly", "POST runs", "POST runs/{id}/cancel",
        "POST runs/{id}/stop", "POST scenarios", "POST simulations", "POST validations", "PUT families/{name}",
    ];

    private static readonly string Configuration = new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name;
    private static readonly JsonArray Functions =
        Read("src", "Ato.Functions", "bin", Configuration, "net10.0", "functions.metadata").AsArray();

    private static IEnumerable<string> Handled =>
        Api.Routes.Select(route => $"{route.Method} {route.Template} {route.Name}").Order(StringComparer.Ordinal);

    [Fact]
    public void Handlers_AreTheContractsRoutes() =>
        Assert.Equal(Routes, Api.Routes.Select(route => $"{route.Method} {route.Template}").Order(StringComparer.Ordinal));

    [Fact]
    public async Task OpenApi_IsValidAndDescribesEveryRoute()
    {
        var (document, diagnostic) = await OpenApiDocument.LoadAsync(typeof(Api).Assembly.GetManifestResourceStream("openapi.json")!);

        Assert.Empty(diagnostic!.Errors.Concat(diagnostic.Warnings));
        var described = document!.Paths.SelectMany(
            path => path.Value.Operations!.Select(o => $"{o.Key.Method} {path.Key["/api/".Length..]} {o.Value.OperationId}"));
        Assert.Equal(Handled, described.Order(StringComparer.Ordinal));
    }

    [Fact]
    public void OpenApi_ListsTheParametersThatEachRouteTakes() => Assert.All(
        Api.Routes,
        route => Assert.Equal(route.Parameters, ApiDescription.QueryParameters(route).Select(parameter => (string?)parameter["name"])));

    [Fact]
    public void FunctionsApp_HasEveryRouteBehindAKey()
    {
        var http = Triggers("httpTrigger").ToLookup(f => (string?)f.Value["authLevel"] == "Function");

        var declared = http[true].Select(
            f => $"{((string)f.Value["methods"]!.AsArray().Single()!).ToUpperInvariant()} {f.Value["route"]} {f.Key}");
        Assert.Equal(Api.Routes.Select(route => $"{route.Method} api/{route.Pattern} {route.Name}").Order(), declared.Order());
        Assert.Equal(["CallSignedIn", "GetAsset", "GetPage", "GetSession"], http[false].Select(f => f.Key).Order());
        Assert.Equal("", (string?)Read("host.json")["extensions"]!["http"]!["routePrefix"]);
    }

    [Fact]
    public void EveryKindOfRun_HasOneDefinition() =>
        Assert.Equal(Enum.GetValues<RunKind>().Order(), RunKinds.All.Select(definition => definition.Kind).Order());

    [Fact]
    public void FunctionsApp_HasEveryOrchestratorAndActivity()
    {
        Assert.Equal(Steps.Orchestrators.Keys.Order(), Triggers("orchestrationTrigger").Keys.Order());
        Assert.Equal(fixture.Get<Steps>().Activities.Keys.Order(), Triggers("activityTrigger").Keys.Order());
        Assert.Equal(RunService.Version, (string?)Read("host.json")["extensions"]!["durableTask"]!["defaultVersion"]);
    }

    [Fact]
    public void FunctionsApp_HasBothBlobSourcesAndATimerThatTheSettingsName()
    {
        var blobs = Triggers("blobTrigger");
        var local = Read("local.settings.sample.json")["Values"]!;
        var templates = Directory.EnumerateFiles(Path.Combine(Repository.Root, "infra"), "*.bicep", SearchOption.AllDirectories);
        string infra = string.Concat(templates.Select(File.ReadAllText));

        Assert.Equal(
            [("FamilyEvent", true), ("FamilyPolled", false)],
            blobs.Select(f => (f.Key, (string?)f.Value["source"] == "EventGrid")).Order());
        Assert.All(blobs.Values, trigger => Assert.Equal("families/{name}", (string?)trigger["path"]));
        Assert.Equal("%NightlySchedule%", (string?)Triggers("timerTrigger").Values.Single()["schedule"]);
        Assert.Equal(("true", "0 0 2 * * *"), ((string?)local["AzureWebJobs.FamilyEvent.Disabled"], (string?)local["NightlySchedule"]));
        Assert.All(
            ["FamilyQueued", "FamilyPolled", "NightlySchedule", .. BlobPath.Containers.Select(name => $"'{name}'")],
            name => Assert.Contains(name, infra));
    }

    private static JsonNode Read(params string[] path) => JsonNode.Parse(File.ReadAllText(Path.Combine([Repository.Root, .. path])))!;

    private static Dictionary<string, JsonNode> Triggers(string type) => Functions
        .SelectMany(function => function!["bindings"]!.AsArray()
            .Where(binding => (string?)binding!["type"] == type)
            .Select(binding => ((string)function["name"]!, binding!)))
        .ToDictionary();
}
