using System.Net;
using System.Text.Json.Nodes;

namespace Ato.Workflows.Tests;

/// <summary>A run's search ends at its gap, or when it stalls, as one in a single process does.</summary>
[Collection(nameof(ThroughTheApi))]
public class EndingTests(ApiFixture fixture)
{
    [Theory]
    [InlineData("runs?gap=0.01")]
    [InlineData("runs?gap=0.01&chunks=3")]
    public async Task Run_WithAGap_EndsWithinIt(string route)
    {
        var plan = await ResultAsync(route, Repository.CaseBytes("bench/tight-200"));

        Assert.Equal(("feasible", "gap"), ((string?)plan["status"], (string?)plan["ended"]));
        Near.AtMost(Repository.Optimum("bench/tight-200"), (double)plan["upperBound"]!);
        Near.AtMost((double)plan["upperBound"]!, 1.01 * (double)plan["profit"]!);
        Assert.Equal("", await ApiDescription.FaultsAsync("Plan", plan.ToJsonString()));
    }

    [Fact]
    public async Task Sweep_WithAGap_EndsEachScenarioWithinIt()
    {
        var body = new JsonObject
        {
            ["family"] = JsonNode.Parse(Repository.CaseBytes("bench/tight-200")),
            ["sweeps"] = JsonNode.Parse("""[{"field": "demand", "values": [500]}]"""),
        };

        var comparison = await ResultAsync("scenarios?gap=0.01", Json.Write(body));

        Assert.Equal("gap", (string?)comparison["base"]!["plan"]!["ended"]);
        Assert.Equal("feasible", (string?)comparison["scenarios"]![0]!["status"]);
    }

    [Theory]
    [InlineData("runs?gap=2", "planner/laptops", HttpStatusCode.BadRequest, "gap must be a number from 0 to 1")]
    [InlineData("runs?gap=0.1&method=paper", "planner/laptops", HttpStatusCode.UnprocessableEntity, "paper method cannot take a gap")]
    [InlineData("simulations?gap=0.1", "risk/laptops", HttpStatusCode.UnprocessableEntity, "demandCv cannot take a gap")]
    public async Task Start_WithAGapThatCannotHold_IsRefused(string route, string name, HttpStatusCode status, string expected)
    {
        using var content = new ByteArrayContent(Repository.CaseBytes(name));
        using var reply = await fixture.Http.PostAsync(route, content);

        Assert.Equal(status, reply.StatusCode);
        Assert.Contains(expected, await reply.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task Run_WithNoTimeLimit_EndsWhereOneProcessDoes()
    {
        var family = Repository.Case("bench/ladder-200").With(f => f with { Products = [.. f.Products.Take(30)] }).WithStock();

        var plan = await ResultAsync("runs", FamilyJsonWriter.Write(family));

        var expected = Planner.Solve(family);
        Assert.Equal("finished", (string?)plan["ended"]);
        Near.Equal(expected.Profit, (double)plan["profit"]!, 1e-3);
    }

    [Theory]
    [InlineData(null, null)]
    [InlineData(600.0, null)]
    [InlineData(900.0, 900.0)]
    public void DropTimeLimit_AtTheDefault_LetsASearchStall(double? setting, double? expected) =>
        Assert.Equal(expected, new WorkflowSettings { DropTimeLimit = setting }.OwnDropTimeLimit);

    private async Task<JsonNode> ResultAsync(string route, byte[] body)
    {
        using var content = new ByteArrayContent(body);
        using var reply = await fixture.Http.PostAsync(route, content);
        string answer = await reply.Content.ReadAsStringAsync();
        Assert.True(reply.IsSuccessStatusCode, answer);
        string id = (string)JsonNode.Parse(answer)!["id"]!;
        await fixture.EndOfAsync(id);
        return await fixture.JsonAsync($"runs/{id}/result");
    }
}
