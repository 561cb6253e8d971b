using System.Text;
using System.Text.Json.Nodes;

namespace Ato.Workflows.Tests;

/// <summary>Follows a warning about an ignored column into the service's results and blobs.</summary>
[Collection(nameof(ThroughTheApi))]
public class WarningTests(ApiFixture service) : IAsyncLifetime
{
    private const string Ignored = "Zörblax";
    private const string Clean = "demand,100\nid,quality,price,cost,holding,minDuration\nA,100,50,10,1,2\n";
    private const string Warned = $"demand,100\nid,quality,price,cost,holding,minDuration,{Ignored}\nA,100,50,10,1,2,7\n";

    public Task InitializeAsync() => service.RemoveDropsAsync();

    public Task DisposeAsync() => service.RemoveDropsAsync();

    [Theory]
    [InlineData("runs", "csv")]
    [InlineData("runs", "orders")]
    [InlineData("simulations?runs=2&demandCv=0.1", "csv")]
    [InlineData("simulations?runs=2&demandCv=0.1", "orders")]
    public async Task Csv_OfAPlanOrSimulation_CountsItsWarningsAndLinksToThem(string route, string format)
    {
        Assert.Contains(Ignored, await LinkedPageAsync(await RunAsync(route, Warned), format, count: 1));
        Assert.Null(await LinkedPageAsync(await RunAsync(route, Clean), format, count: 0));
    }

    [Fact]
    public async Task Csv_OfAComparison_CountsItsWarningsAndLinksToThem()
    {
        await DropAsync(Warned);

        // The second value breaks a rule, which gives the comparison a warning of its own.
        string id = await RunAsync("scenarios", """{"family": "a.csv", "sweeps": [{"field": "demand", "values": [200, -1]}]}""");

        Assert.Contains(Ignored, await LinkedPageAsync(id, "csv", count: 2));
        string json = (await service.JsonAsync($"runs/{id}/result")).ToJsonString();
        Assert.Equal(2, JsonNode.Parse(json)!["warnings"]!.AsArray().Count);
        Assert.Equal("", await ApiDescription.FaultsAsync("Comparison", json));
    }

    [Fact]
    public async Task Digest_NewPlanWithAWarning_SaysSo()
    {
        await service.Store.WriteAsync(BlobPath.Family("a.csv"), Encoding.UTF8.GetBytes(Warned));

        string id = await RunAsync("nightly", "");

        var digest = await service.JsonAsync($"runs/{id}/result");
        Assert.Contains(Ignored, (string?)digest["changed"]![0]!["warnings"]![0]);
        Assert.Equal("", await ApiDescription.FaultsAsync("Digest", digest.ToJsonString()));
        Assert.Contains("The new plans of a.csv have warnings.", await LinkedPageAsync(id, "csv", count: 1));
    }

    [Fact]
    public async Task Drop_SameFamilyWithAndWithoutAnIgnoredColumn_GainsAndLosesTheWarning()
    {
        await DropAsync(Clean);
        Assert.Null(await PublishedAsync("warnings.txt"));

        await DropAsync(Warned);
        foreach (string file in new[] { "warnings.txt", "plan.json", "report.html" })
        {
            Assert.Contains(Ignored, await PublishedAsync(file));
        }

        await DropAsync(Clean);
        Assert.Null(await PublishedAsync("warnings.txt"));
        Assert.DoesNotContain(Ignored, await PublishedAsync("plan.json"));
    }

    [Fact]
    public async Task Drop_FeedWithAnIgnoredColumn_WarnsInThePlan()
    {
        await service.Store.WriteAsync(BlobPath.Feed, Encoding.UTF8.GetBytes($"id,cost,{Ignored}\nA,11,7\n"));

        await DropAsync(Clean);

        Assert.Matches($"^feeds/components.csv: .*{Ignored}", await PublishedAsync("warnings.txt"));
    }

    [Fact]
    public async Task Drop_NoPlan_HasTheWarningInItsRefusal()
    {
        var run = await DropAsync($"budget,9\n{Warned}");

        Assert.Contains(Ignored, (string?)run["error"]!["message"]);
        Assert.Contains(Ignored, await PublishedAsync("rejected.txt"));
    }

    private async Task<JsonNode> DropAsync(string family)
    {
        await service.Store.WriteAsync(BlobPath.Family("a.csv"), Encoding.UTF8.GetBytes(family));
        var drop = await service.Host.Handlers.Drops(service.Host.Client).AcceptAsync("a.csv");
        return await service.EndOfAsync(drop!.Ledger.Newest.RunId!);
    }

    private async Task<string?> PublishedAsync(string file) =>
        await service.Store.ReadAsync(BlobPath.Plan("a.csv", file)) is { } blob ? Encoding.UTF8.GetString(blob.Value) : null;

    private async Task<string> RunAsync(string route, string body)
    {
        using var content = new ByteArrayContent(Encoding.UTF8.GetBytes(body));
        using var reply = await service.Http.PostAsync(route, content);
        string id = (string)JsonNode.Parse(await reply.Content.ReadAsStringAsync())!["id"]!;
        await service.EndOfAsync(id);
        return id;
    }

    /// <summary>Checks a CSV result's count of warnings, and returns the page that it links to, if any.</summary>
    private async Task<string?> LinkedPageAsync(string id, string format, int count)
    {
        using var reply = await service.Http.GetAsync($"runs/{id}/result?format={format}");
        await ApiDescription.AssertDescribesAsync(DirectCall.Named(Api.GetResult), reply);
        Assert.Equal([$"{count}"], reply.Headers.GetValues("Ato-Warning-Count"));
        Assert.DoesNotContain(Ignored, await reply.Content.ReadAsStringAsync());
        return reply.Headers.TryGetValues("Link", out var link)
            ? await service.Http.GetStringAsync(link.Single().Split('<', '>')[1])
            : null;
    }
}
