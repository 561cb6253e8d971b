using System.Net;
using System.Text.Json.Nodes;

namespace Ato.Workflows.Tests;

/// <summary>Saving families over HTTP, as files and as edited sheets.</summary>
[Collection(nameof(ThroughTheApi))]
public class FamilyRouteTests(ApiFixture service) : IAsyncLifetime
{
    private static readonly byte[] Laptops = File.ReadAllBytes(Repository.SamplePath("laptops.csv"));

    public Task InitializeAsync() => service.RemoveDropsAsync();

    public Task DisposeAsync() => service.RemoveDropsAsync();

    [Fact]
    public async Task Saves_OfOneVersionAtOnce_LetExactlyOneThrough()
    {
        string tag = (await PutAsync("race.csv", Laptops)).Headers.ETag!.Tag;
        var edits = await Task.WhenAll(Enumerable.Range(201, 8).Select(demand => SheetsAsync("race.csv", demand)));

        var replies = await Task.WhenAll(edits.Select(sheets => PutAsync("race.csv?sheets=true", sheets, tag)));

        var (winner, _) = Assert.Single(replies.Index(), reply => reply.Item.StatusCode == HttpStatusCode.OK);
        Assert.Equal(7, replies.Count(reply => reply.StatusCode == HttpStatusCode.PreconditionFailed));
        Assert.Equal(201 + winner, FamilyFile.Parse(await service.BytesAsync("families/race.csv")).ToFamily(Repository.Today).Demand);
        Assert.Equal(Laptops, await service.BytesAsync("families/race.csv?view=original"));
    }

    [Fact]
    public async Task Original_OutlastsEditsAndPlanningAgain_UntilANewUpload()
    {
        await PutAsync("kept.csv", Laptops);
        await PutAsync("kept.csv?sheets=true", await SheetsAsync("kept.csv", demand: 1), "*");
        await PutAsync("kept.csv?sheets=true", await SheetsAsync("kept.csv", demand: 2), "*");
        await PutAsync("kept.csv", await service.BytesAsync("families/kept.csv"), "*");
        Assert.Equal(Laptops, await service.BytesAsync("families/kept.csv?view=original"));

        byte[] upload = File.ReadAllBytes(Repository.SamplePath("example.csv"));
        await PutAsync("kept.csv", upload, "*");

        Assert.Equal(upload, await service.BytesAsync("families/kept.csv?view=original"));
        Assert.False((bool)(await service.JsonAsync("families/kept.csv?view=state"))["isEdited"]!);
    }

    [Theory]
    [InlineData(".hidden.csv")]
    [InlineData("a%5Cb.csv")]
    [InlineData("a//b.csv")]
    public async Task Name_ThatNoDropWouldPlan_IsRefused(string name) =>
        Assert.Equal(HttpStatusCode.BadRequest, (await PutAsync(name, Laptops)).StatusCode);

    [Fact]
    public async Task Orders_OfEachSupplier_TogetherAreAllOrders()
    {
        await PutAsync("spring.csv", File.ReadAllBytes(Repository.SamplePath("spring.csv")));
        var brief = await Wait.ForAsync(async () => (await service.JsonAsync("families/spring.csv?view=state"))["plan"]);
        string result = $"runs/{brief["runId"]}/result";

        List<string> parts = [];
        foreach (var total in (await service.JsonAsync(result))["suppliers"]!.AsArray())
        {
            string[] rows = await RowsAsync($"{result}?format=orders&supplier={Uri.EscapeDataString((string?)total!["supplier"] ?? "")}");
            Assert.Equal((int)total["deliveries"]!, rows.Length);
            parts.AddRange(rows);
        }

        Assert.Equal((await RowsAsync($"{result}?format=orders")).Order(), parts.Order());

        async Task<string[]> RowsAsync(string path) => (await service.Http.GetStringAsync(path)).TrimEnd().Split("\r\n")[1..];
    }

    [Fact]
    public async Task Plan_OfAFamily_CanBeReadBeforeTheEngineSaysThatItsRunHasEnded()
    {
        await PutAsync("early.csv", Laptops);
        var brief = await Wait.ForAsync(async () => (await service.JsonAsync("families/early.csv?view=state"))["plan"]);
        string id = (string)brief["runId"]!;
        await service.EndOfAsync(id);

        // The real moment is too short to catch, so the engine is made to forget the run's end.
        await service.Host.Client.PurgeInstanceAsync(id);

        Assert.Equal("NotStarted", (string?)(await service.JsonAsync($"runs/{id}"))["status"]);
        Assert.Equal((double)brief["profit"]!, (double)(await service.JsonAsync($"runs/{id}/result"))["profit"]!);
        Assert.NotEmpty((await service.JsonAsync($"runs/{id}/report"))["sections"]!.AsArray());
    }

    private async Task<byte[]> SheetsAsync(string name, int demand)
    {
        var family = await service.JsonAsync($"families/{name}?view=sheets");
        family["sheets"]![0]!["rows"]!.AsArray().Single(row => (string?)row![0] == "demand")![1] = JsonValue.Create(demand);
        return Json.Write(family);
    }

    private async Task<HttpResponseMessage> PutAsync(string path, byte[] body, string? ifMatch = null)
    {
        using var request = new HttpRequestMessage(HttpMethod.Put, $"families/{path}") { Content = new ByteArrayContent(body) };
        if (ifMatch is not null)
        {
            request.Headers.Add("If-Match", ifMatch);
        }

        return await service.Http.SendAsync(request);
    }
}
