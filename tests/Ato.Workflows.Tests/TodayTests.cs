using System.Net;
using System.Text.Json.Nodes;

namespace Ato.Workflows.Tests;

/// <summary>The query's <c>today</c> takes the place of the run's date.</summary>
[Collection(nameof(ThroughTheApi))]
public class TodayTests(ApiFixture service) : IAsyncLifetime
{
    private const string Dated = """
        {"demand": 100, "timeUnit": "week", "seasonStart": "2020-03-02", "seasonEnd": "2020-05-11",
         "products": [{"id": "A", "quality": 200, "price": 100, "cost": 40, "holding": 0}]}
        """;

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => service.RemoveDropsAsync();

    [Theory]
    [InlineData("runs?", Dated, null)]
    [InlineData("simulations?runs=10&", Dated, "plan")]
    [InlineData("scenarios?", $$"""{"family": {{Dated}}, "sweeps": [{"field": "demand", "values": [50]}]}""", "base")]
    public async Task Run_PlansWhatIsLeftOnThatDay(string route, string body, string? key)
    {
        var (_, started) = await SendAsync(HttpMethod.Post, $"{route}today=2020-04-06", body);

        var result = await ResultAsync((string)started["id"]!);

        Assert.Equal(15_000, (double)(key is null ? result : result[key]!)["profit"]!, 1e-3);
    }

    [Fact]
    public async Task Save_PlansAsOnThatDay()
    {
        await SendAsync(HttpMethod.Put, "families/dated.json?today=2020-04-06", Dated);

        var ledger = (await Ledger.FindAsync(service.Store, "dated.json"))!;

        Assert.False(ledger.Newest.IsAwaited);
        Assert.Equal(15_000, (double)(await ResultAsync(ledger.Newest.RunId!))["profit"]!, 1e-3);
    }

    [Fact]
    public async Task Validation_ChecksAsOnThatDay()
    {
        Assert.Empty((await SendAsync(HttpMethod.Post, "validations?today=2020-04-06", Dated)).Body["warnings"]!.AsArray());
        Assert.NotEmpty((await SendAsync(HttpMethod.Post, "validations", Dated)).Body["warnings"]!.AsArray());
    }

    [Fact]
    public async Task OperationId_WithAnotherDay_IsAnotherRequest()
    {
        var (_, started) = await SendAsync(HttpMethod.Post, "runs?today=2020-04-06", Dated, "dated");
        await service.EndOfAsync((string)started["id"]!);

        Assert.Equal(HttpStatusCode.Accepted, (await SendAsync(HttpMethod.Post, "runs?today=2020-04-06", Dated, "dated")).Status);
        Assert.Equal(HttpStatusCode.BadRequest, (await SendAsync(HttpMethod.Post, "runs?today=2020-04-07", Dated, "dated")).Status);
    }

    [Fact]
    public async Task Today_ThatIsNoDate_IsRefused()
    {
        var (status, problem) = await SendAsync(HttpMethod.Post, "runs?today=soon", Dated);

        Assert.Equal(HttpStatusCode.BadRequest, status);
        Assert.Contains("today must be a date as year-month-day", problem.ToJsonString());
    }

    private async Task<JsonNode> ResultAsync(string id)
    {
        await service.EndOfAsync(id);
        return await service.JsonAsync($"runs/{id}/result");
    }

    private async Task<(HttpStatusCode Status, JsonNode Body)> SendAsync(HttpMethod method, string route, string body, string? operation = null)
    {
        using var request = new HttpRequestMessage(method, route) { Content = new StringContent(body) };
        if (operation is not null)
        {
            request.Headers.Add("Operation-Id", operation);
        }

        using var reply = await service.Http.SendAsync(request);
        return (reply.StatusCode, JsonNode.Parse(await reply.Content.ReadAsStringAsync())!);
    }
}
