using System.Text;
using System.Text.RegularExpressions;
using Azure.Storage.Blobs;

namespace Ato.EndToEnd.Tests;

public sealed partial class RunCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Run_ExhaustiveIn16Chunks_CoversEveryOrderAndKeepsThePlansBlob()
    {
        using var ato = new AtoProcess(
            "run",
            Repository.SamplePath("tight-10.json"),
            "--method",
            "exhaustive",
            "--chunks",
            "16",
            "--format",
            "json",
            "--data",
            scratch["data"]);

        Assert.True(await ato.ExitCodeAsync() == 0, ato.Error);
        var printed = Json.Read<Plan>(Encoding.UTF8.GetBytes(ato.Out));
        Assert.Equal(3_628_800, printed.Stats.Orders);
        Assert.InRange(printed.Stats.Chunks, 16, int.MaxValue);
        Near.Equal(Planner.Solve(Repository.Case("small/tight-10")).Profit, printed.Profit, 1e-10);
        Assert.Contains("plans/tight-10.json/plan.json", ato.Error);

        await using var azurite = await Azurite.StartAsync(scratch["data"], null, TextWriter.Null, CancellationToken.None);
        var blob = await new BlobClient(azurite.Connection, "plans", "tight-10.json/plan.json").DownloadContentAsync();
        Assert.Equal(printed.Profit, Json.Read<Plan>(blob.Value.Content).Profit);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Run_InterruptedOrKilled_LeavesNoAzurite(bool killed)
    {
        using var ato = new AtoProcess("run", scratch.Write("slow.json", Families.Slow()), "--method", "exhaustive");
        await ato.LogsAsync("solving");
        int port = int.Parse(BlobPort().Match(ato.Error).Groups[1].Value, System.Globalization.CultureInfo.InvariantCulture);
        Assert.Null(AzuritePorts.TryTake(port, 0, 0));

        (killed ? ato.Kill : (Action)ato.Interrupt)();

        Assert.NotEqual(0, await ato.ExitCodeAsync());
        await Wait.UntilAsync(() => Task.FromResult(AzuritePorts.TryTake(port, 0, 0) is not null));
        Assert.DoesNotContain("   at ", ato.Error);
    }

    [GeneratedRegex(@"Azurite on 127\.0\.0\.1:(\d+)")]
    private static partial Regex BlobPort();
}
