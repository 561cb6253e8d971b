using System.Text;
using System.Text.Json.Nodes;
using Microsoft.DurableTask;
using Microsoft.DurableTask.Converters;

namespace Ato.Workflows.Tests;

/// <summary>
/// What a released version left in storage must open whole. Each file in <c>Stored/</c> holds its blobs and the inputs of
/// its runs in flight. A new format gets a new file, and the old ones never change.
/// </summary>
[Collection(nameof(OnAzurite))]
public class StoredFormatTests(HostFixture fixture)
{
    [Fact]
    public async Task Version1_PlansLedgersAndRunsInFlight_OpenAndFinish()
    {
        var stored = JsonNode.Parse(File.ReadAllText(Path.Combine(Repository.Root, "tests", "Ato.Workflows.Tests", "Stored", "version-1.json")))!;
        foreach (var (path, content) in stored["blobs"]!.AsObject())
        {
            await fixture.Store.WriteAsync(new BlobPath(path.Split('/')[0], path.Split('/', 2)[1]), Encoding.UTF8.GetBytes(content!.ToJsonString()));
        }

        var ledger = await fixture.Store.RequireJsonAsync<Ledger>(BlobPath.Ledger("version-1.json"));
        var planPath = BlobPath.RunPlan(ledger.Published!.RunId);
        Assert.True(JsonNode.DeepEquals(stored["blobs"]![$"{planPath}"], JsonNode.Parse(Json.Write(await fixture.Store.RequireJsonAsync<Plan>(planPath)))));

        List<double> profits = [];
        foreach (var job in stored["jobs"]!.AsArray().Select(input => JsonDataConverter.Default.Deserialize<PlanJob>(input!.ToJsonString())))
        {
            var resumed = job with { Round = job.Round! with { Started = fixture.Clock.GetUtcNow() } };
            await fixture.Host.Client.ScheduleNewOrchestrationInstanceAsync(PlanOrchestrator.Name, resumed, new StartOrchestrationOptions(job.RunId) { Version = "1" });
            await fixture.EndOfAsync(job.RunId);
            var plan = await fixture.Store.RequireJsonAsync<Plan>(BlobPath.RunPlan(job.RunId));
            Assert.Equal(PlanStatus.Optimal, plan.Status);
            profits.Add(Math.Round(plan.Profit));
        }

        Assert.Equal([921_763, 10_997_486], profits);
    }
}
