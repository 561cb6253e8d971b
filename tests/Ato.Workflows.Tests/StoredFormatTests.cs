using System.IO.Compression;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.DurableTask;

namespace Ato.Workflows.Tests;

/// <summary>
/// What a released version left in storage must open whole, and its runs in flight must finish. The files in <c>Stored/</c> were
/// written by that version. A new format gets new files, and the old ones never change.
/// </summary>
[Collection(nameof(ThroughTheApi))]
public class StoredFormatTests(ApiFixture service) : IAsyncLifetime
{
    private const string Example = "paper/table1-1450";

    public Task InitializeAsync() => service.RemoveDropsAsync();

    public Task DisposeAsync()
    {
        service.Clock.Shift = TimeSpan.Zero;
        return service.RemoveDropsAsync();
    }

    [Theory]
    [InlineData(1, "plan-exact", "plan.json", "P3")]
    [InlineData(1, "plan-exhaustive", "plan.json", "P10")]
    [InlineData(1, "plan-under-limits", "plan.json", "cpu-8c")]
    [InlineData(1, "plan-explained", "plan.json", "P3")]
    [InlineData(1, "plan-dropped", "plan.json", "P3")]
    [InlineData(1, "scenarios", "comparison.json", "9000")]
    [InlineData(1, "simulation", "simulation.json", "Lost sales")]
    [InlineData(1, "nightly", "digest.json", "stored/unseen.json")]
    [InlineData(2, "plan-exact", "plan.json", "P25")]
    [InlineData(2, "plan-exhaustive", "plan.json", "P10")]
    [InlineData(2, "plan-under-limits", "plan.json", "cpu-8c")]
    [InlineData(2, "plan-many-limits", "plan.json", "P23")]
    [InlineData(2, "plan-calendar", "plan.json", "battery")]
    [InlineData(2, "plan-uncertain", "plan.json", "motor")]
    [InlineData(2, "plan-explained", "plan.json", "P6")]
    [InlineData(2, "plan-dropped", "plan.json", "battery")]
    [InlineData(2, "scenarios", "comparison.json", "dear gpu")]
    [InlineData(2, "simulation", "simulation.json", "Lost sales")]
    [InlineData(2, "nightly", "digest.json", "stored/unseen.json")]
    public async Task FinishedRun_IsListedAndGivesItsResultInEveryFormat(int version, string name, string resultFile, string mentioned)
    {
        var recording = new Recording(version, name);
        string result = $"runs/{recording.RunId}/result";

        await recording.RestoreAsync(service.Connection, recording.End);

        AssertHolds(recording.Run, await service.JsonAsync($"runs/{recording.RunId}"));
        AssertHolds(recording.Run, await ListedAsync(recording.RunId));
        AssertHolds(JsonNode.Parse(recording.RunFile(resultFile)), await service.JsonAsync(result));
        Assert.Contains(mentioned, Encoding.UTF8.GetString(await service.BytesAsync($"{result}?format=csv")));
        Assert.Contains(mentioned, Encoding.UTF8.GetString(await service.BytesAsync($"{result}?format=html")));
        Assert.Contains(mentioned, SheetsOf(await service.BytesAsync($"{result}?format=xlsx")));
        Assert.Contains(mentioned, Encoding.UTF8.GetString(await service.BytesAsync($"runs/{recording.RunId}/report")));
    }

    [Fact]
    public async Task FinishedPlan_WithNoDeliveries_GivesEachPurchaseAsOneOrder()
    {
        var recording = new Recording(1, "plan-exact");
        await recording.RestoreAsync(service.Connection, recording.End);

        string[][] rows = await OrdersAsync(recording.RunId);

        var purchases = JsonNode.Parse(recording.RunFile("plan.json"))!["components"]!.AsArray();
        Assert.Equal(purchases.Count, rows.Length);
        Assert.All(purchases, line => Assert.Single(rows, row => row.Contains($"{line!["id"]}") && row.Contains($"{line["order"]}")));
    }

    [Fact]
    public async Task FinishedPlan_WithDeliveries_GivesEachAsAnOrder()
    {
        var recording = new Recording(2, "plan-calendar");
        await recording.RestoreAsync(service.Connection, recording.End);

        string[][] rows = await OrdersAsync(recording.RunId);

        var purchases = JsonNode.Parse(recording.RunFile("plan.json"))!["components"]!.AsArray();
        Assert.Equal(purchases.Sum(line => line!["deliveries"]!.AsArray().Count), rows.Length);
        Assert.All(purchases, line => Assert.All(
            line!["deliveries"]!.AsArray(),
            delivery => Assert.Contains(rows, row => row.Contains($"{line["id"]}") && row.Contains($"{delivery!["order"]}"))));
    }

    /// <param name="family">The case whose optimum is known, if there is one.</param>
    [Theory]
    [InlineData(1, "plan-exact", Example)]
    [InlineData(1, "plan-exhaustive", "small/tight-10")]
    [InlineData(1, "plan-under-limits", "limits/minimums-and-fixed-costs")]
    [InlineData(1, "plan-explained", Example)]
    [InlineData(2, "plan-exact", "bench/tight-25")]
    [InlineData(2, "plan-exhaustive", "small/tight-10")]
    [InlineData(2, "plan-under-limits", null)]
    [InlineData(2, "plan-many-limits", null)]
    [InlineData(2, "plan-calendar", null)]
    [InlineData(2, "plan-uncertain", null)]
    [InlineData(2, "plan-explained", "logit/new-prices")]
    public Task PlanInFlight_AtEveryPause_EndsAtTheReleasedPlan(int version, string name, string? family) =>
        AtEveryPauseAsync(version, name, (recording, plan) =>
        {
            var released = JsonNode.Parse(recording.RunFile("plan.json"))!;
            AssertSameResult(released, plan);
            if (family is not null)
            {
                var known = Repository.Expected[family]!;
                Near.Equal((double)(known["optimum"] ?? known["atLeast"])!, (double?)plan["profit"], 1e-6);
            }

            // An order of sell-outs that was lost, or tried twice, would show in the count.
            Assert.Equal((long?)released["stats"]!["orders"], (long?)plan["stats"]!["orders"]);
            AssertHolds(released["explanation"], plan["explanation"]);
        });

    /// <summary>The later pauses of version 1 come after the orchestrator has started over with an empty history.</summary>
    [Theory]
    [InlineData(1, 1e-8)]
    [InlineData(2, 1e-6)]
    public Task ScenariosInFlight_AtEveryPause_GiveEveryScenario(int version, double tolerance) =>
        AtEveryPauseAsync(version, "scenarios", (recording, comparison) =>
        {
            var released = ResultsOf(JsonNode.Parse(recording.RunFile("comparison.json"))!);
            var results = ResultsOf(comparison);
            Assert.Equal(released.Select(result => (string?)result["name"]), results.Select(result => (string?)result["name"]));
            Assert.All(results, (result, k) =>
            {
                Near.Equal((double)released[k]["profit"]!, (double?)result["profit"], tolerance);
                AssertSameResult(released[k]["plan"]!, result["plan"]!);
            });

            static JsonNode[] ResultsOf(JsonNode comparison) => [comparison["base"]!, .. comparison["scenarios"]!.AsArray()!];
        });

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public Task SimulationInFlight_AtEveryPause_PlaysTheSameSeasons(int version) =>
        AtEveryPauseAsync(version, "simulation", (recording, simulation) =>
        {
            var released = JsonNode.Parse(recording.RunFile("simulation.json"))!.AsObject();
            released.Remove("plan");
            AssertHolds(released, simulation);
            Near.Equal(Repository.Optimum(Example), (double?)simulation["plan"]!["profit"]);
        });

    [Theory]
    [InlineData(1, 0, false)]
    [InlineData(1, 1, false)]
    [InlineData(1, 2, false)]
    [InlineData(1, 3, false)]
    [InlineData(1, 3, true)]
    [InlineData(2, 0, false)]
    [InlineData(2, 1, false)]
    [InlineData(2, 1, true)]
    public async Task DroppedPlanInFlight_IsPublished(int version, int pause, bool workerDied)
    {
        var recording = new Recording(version, "plan-dropped");

        await ResumeAsync(recording, pause, workerDied);

        await AssertPublishedAsync(recording);
    }

    [Theory]
    [InlineData(1, 0, false)]
    [InlineData(1, 0, true)]
    [InlineData(1, 3, false)]
    [InlineData(1, 8, false)]
    [InlineData(1, 9, false)]
    [InlineData(1, 9, true)]
    [InlineData(1, 10, false)]
    [InlineData(2, 0, false)]
    [InlineData(2, 1, false)]
    [InlineData(2, 2, false)]
    [InlineData(2, 2, true)]
    public async Task NightInFlight_PlansTheNewFileAndReportsTheBadOne(int version, int pause, bool workerDied)
    {
        var recording = new Recording(version, "nightly");

        var digest = await ResumeAsync(recording, pause, workerDied);

        var released = JsonNode.Parse(recording.RunFile("digest.json"))!;
        double profit = (double)released["changed"]![0]!["profit"]!;
        var changed = Assert.Single(digest["changed"]!.AsArray())!;
        Near.Equal(profit, (double?)changed["profit"]);
        await AssertPublishedAsync("stored/unseen.json", (string)changed["runId"]!, profit);
        Assert.Equal("stored/bad.json", (string?)Assert.Single(digest["failed"]!.AsArray())!["name"]);
        AssertHolds(released["feed"], digest["feed"]);
        if (released["orderToday"] is { } due)
        {
            AssertHolds(due, digest["orderToday"]);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task PublishedDrop_AtTheNextNight_IsNotPlannedAgain(int version)
    {
        var recording = new Recording(version, "plan-dropped");
        await recording.RestoreAsync(service.Connection, recording.End);

        using var started = await service.Http.PostAsync("nightly", null);
        var digest = await ResultAsync((string)JsonNode.Parse(await started.Content.ReadAsStringAsync())!["id"]!);

        Assert.Equal((string?)recording.Run["family"], (string?)Assert.Single(digest["unchanged"]!.AsArray()));
        await AssertPublishedAsync(recording);
    }

    [Theory]
    [InlineData(1, "plan-dropped", "stored/dropped.json", "P3")]
    [InlineData(2, "plan-dropped", "stored/dropped.xlsx", "Cargo")]
    [InlineData(2, "nightly", "stored/unseen.json", "logit")]
    public async Task StoredFamily_IsListedAsPlannedAndOpensInTheGrid(int version, string name, string family, string mentioned)
    {
        var recording = new Recording(version, name);
        await recording.RestoreAsync(service.Connection, recording.End);

        var state = await service.JsonAsync($"families/{family}?view=state");

        var plan = JsonNode.Parse(await service.Store.RequireAsync(BlobPath.Plan(family, "plan.json")))!;
        Assert.Equal("planned", (string?)state["state"]);
        Near.Equal((double)plan["profit"]!, (double?)state["plan"]!["profit"]);
        Assert.Contains(mentioned, Encoding.UTF8.GetString(await service.BytesAsync($"families/{family}?view=sheets")));
    }

    /// <summary><c>version-1.json</c> holds the blobs and the inputs of plans that were starting over with an empty history.</summary>
    [Fact]
    public async Task PlansStartingOver_EndAtTheKnownOptimum()
    {
        string file = Path.Combine(Repository.Root, "tests", "Ato.Workflows.Tests", "Stored", "version-1.json");
        var stored = JsonNode.Parse(File.ReadAllText(file))!;
        foreach (var (path, content) in stored["blobs"]!.AsObject())
        {
            string[] parts = path.Split('/', 2);
            await service.Store.WriteAsync(new BlobPath(parts[0], parts[1]), Encoding.UTF8.GetBytes(content!.ToJsonString()));
        }

        List<double> profits = [];
        foreach (var job in stored["jobs"]!.AsArray())
        {
            string runId = (string)job!["RunId"]!;
            job["Round"]!["Started"] = service.Clock.GetUtcNow();
            var options = new StartOrchestrationOptions(runId) { Version = "1" };
            await service.Host.Client.ScheduleNewOrchestrationInstanceAsync("Plan", job, options);
            var plan = await ResultAsync(runId);
            Assert.Equal("optimal", (string?)plan["status"]);
            profits.Add(Math.Round((double)plan["profit"]!));
        }

        Assert.Equal([921_763, 10_997_486], profits);
    }

    /// <summary>Compares the figures of a plan that was finished here with the released ones, and not its words or its packs.</summary>
    private static void AssertSameResult(JsonNode released, JsonNode plan)
    {
        // A family that is now planned week by week may hold products back, which the released plan could not.
        if ((string?)released["status"] == "feasible" && (plan["schedule"] is not null || released["risk"] is null))
        {
            Near.AtMost((double?)released["profit"], (double?)plan["profit"], 1e-3);
            Near.AtMost((double?)released["profit"], (double?)plan["upperBound"]);
            return;
        }

        double tolerance = 1e-6;
        AssertHolds(released["status"], plan["status"]);
        AssertHolds(released["profit"], plan["profit"], tolerance);
        AssertHolds(released["upperBound"], plan["upperBound"], tolerance);
        Near.AtMost((double?)released["profit"], (double?)plan["upperBound"]);
        Near.AtMost((double?)plan["profit"], (double?)released["upperBound"]);
        foreach (string figure in new[] { "seasons", "mean", "p10", "p50", "p90", "worstTenth", "knownDemandPlan", "tradeOff" })
        {
            AssertHolds(released["risk"]?[figure], plan["risk"]?[figure]);
        }

        // Profit is flat at its peak, so the other figures are only as exact as the square root of its tolerance.
        double loose = Math.Sqrt(tolerance);
        AssertHolds(released["totals"], plan["totals"], loose);
        AssertHolds(Column(released["products"], "sellUntil"), Column(plan["products"], "sellUntil"), loose);
        AssertHolds(Column(released["limits"], "worth"), Column(plan["limits"], "worth"), loose);

        static JsonArray Column(JsonNode? lines, string key) => [.. (lines?.AsArray() ?? []).Select(line => line![key]?.DeepClone())];
    }

    /// <summary>Asserts that every released key is still there, with its value. New keys may stand beside them.</summary>
    private static void AssertHolds(JsonNode? released, JsonNode? actual, double tolerance = 1e-6)
    {
        Assert.True(released?.GetValueKind() == actual?.GetValueKind(), $"{released?.GetPath()} was {released}, and is {actual}.");
        switch (released)
        {
            case JsonObject keys:
                Assert.All(keys, key => AssertHolds(key.Value, actual![key.Key], tolerance));
                break;
            case JsonArray items:
                Assert.Equal(items.Count, actual!.AsArray().Count);
                Assert.All(items, (item, k) => AssertHolds(item, actual[k], tolerance));
                break;
            case JsonValue when released.GetValueKind() == JsonValueKind.Number:
                Near.Equal((double)released, (double?)actual, tolerance);
                break;
            default:
                Assert.Equal(released?.ToString(), actual?.ToString());
                break;
        }
    }

    private static string SheetsOf(byte[] workbook)
    {
        using var parts = new ZipArchive(new MemoryStream(workbook));
        var sheets = parts.Entries.Where(part => part.FullName.StartsWith("xl/worksheets/", StringComparison.Ordinal));
        return string.Concat(sheets.Select(sheet => BinaryData.FromStream(sheet.Open()).ToString()));
    }

    /// <summary>Resumes a copy of the run from each pause, both before the next activity and after its worker has died.</summary>
    private Task AtEveryPauseAsync(int version, string name, Action<Recording, JsonNode> check)
    {
        // The clock goes to a minute after the run's start, or one with the default time limit could be out of time already.
        var first = new Recording(version, name);
        service.Clock.Shift += ((DateTimeOffset)first.Run["createdAt"]!).AddMinutes(1) - service.Clock.GetUtcNow();
        return Parallel.ForEachAsync(first.Starts, new ParallelOptions { MaxDegreeOfParallelism = 4 }, async (start, _) =>
        {
            var (pause, workerDied) = start;
            var recording = new Recording(version, name);
            var failure = await Record.ExceptionAsync(async () => check(recording, await ResumeAsync(recording, pause, workerDied)));
            Assert.True(failure is null, $"From pause {pause}, with workerDied {workerDied}: {failure}");
        });
    }

    private async Task<JsonNode> ResumeAsync(Recording recording, int pause, bool workerDied)
    {
        await recording.RestoreAsync(service.Connection, pause, workerDied);
        return await ResultAsync(recording.RunId);
    }

    private async Task<JsonNode> ResultAsync(string runId)
    {
        await service.EndOfAsync(runId);
        return await service.JsonAsync($"runs/{runId}/result");
    }

    private async Task<string[][]> OrdersAsync(string runId)
    {
        string orders = Encoding.UTF8.GetString(await service.BytesAsync($"runs/{runId}/result?format=orders"));
        return [.. orders.TrimEnd().Split("\r\n").Skip(1).Select(row => row.Split(','))];
    }

    private async Task<JsonNode?> ListedAsync(string runId)
    {
        for (string? link = "runs"; link is not null;)
        {
            var page = await service.JsonAsync(link);
            if (page["value"]!.AsArray().FirstOrDefault(run => (string?)run!["id"] == runId) is { } listed)
            {
                return listed;
            }

            link = (string?)page["nextLink"];
        }

        return null;
    }

    private Task AssertPublishedAsync(Recording drop) =>
        AssertPublishedAsync((string)drop.Run["family"]!, drop.RunId, (double)JsonNode.Parse(drop.RunFile("plan.json"))!["profit"]!);

    private async Task AssertPublishedAsync(string family, string runId, double profit)
    {
        var plan = JsonNode.Parse(await service.Store.RequireAsync(BlobPath.Plan(family, "plan.json")))!;
        Near.Equal(profit, (double?)plan["profit"]);
        foreach (string file in new[] { "plan.json", "plan.xlsx", "report.html" })
        {
            Assert.Equal(runId, (await service.Store.PropertiesAsync(BlobPath.Plan(family, file)))?.Metadata["run"]);
        }
    }
}
