using System.Text;
using System.Text.Json.Nodes;
using Ato.Cli.Commands;

namespace Ato.Cli.Tests;

/// <summary>The gap, the line of progress and Ctrl-C.</summary>
public sealed class LongSearchTests : IDisposable
{
    private static readonly string Example = Repository.SamplePath("example.json");
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("0.2")]
    [InlineData("20%")]
    public async Task Gap_EndsASearchThatWouldNotBeProven(string gap)
    {
        var plan = Json.Read<Plan>((await Outcome.OfAsync("solve", Stocked(), "--gap", gap, "--format", "json")).Bytes);

        Assert.Equal((PlanStatus.Feasible, SearchEnding.Gap), (plan.Status, plan.Ended));
        Assert.InRange(plan.UpperBound!.Value, plan.Profit, 1.2 * plan.Profit);
    }

    [Theory]
    [InlineData("solve")]
    [InlineData("run")]
    public async Task Gap_ThatTheMethodCannotUse_IsRefused(string command)
    {
        var outcome = await Outcome.OfAsync(command, Example, "--gap", "1%", "--method", "paper");

        Assert.Contains("The paper method cannot take a gap", outcome.Error);
    }

    [Theory]
    [InlineData("", false)]
    [InlineData("--time-limit 600", true)]
    public void TimeLimit_IsSetOnlyWhenItIsGiven(string line, bool isSet)
    {
        var command = new System.CommandLine.Command("solve") { CommonOptions.Method, CommonOptions.TimeLimit };

        Assert.Equal(isSet, CommonOptions.Solving(command.Parse(line)).HasTimeLimit);
    }

    [Theory]
    [InlineData(null, 2_000.0, "searching")]
    [InlineData(1_000.0, null, "best profit 1,000")]
    [InlineData(0.0, 500.0, "best profit 0, bound 500")]
    [InlineData(-1_000.0, -900.0, "best profit -1,000, bound -900, gap 10%")]
    [InlineData(1_000.0, 1_025.0, "best profit 1,000, bound 1,025, gap 2.5%")]
    public void Progress_SaysWhatIsKnown(double? profit, double? bound, string said) =>
        Assert.Equal(said, WatchedSearch.Describe(new SearchProgress(profit, bound, TimeSpan.Zero)));

    [Fact]
    public async Task Progress_OfASimulationInALog_IsPlainLinesOnStandardError()
    {
        var quiet = await Outcome.OfAsync("simulate", Example, "--runs", "20");
        var shown = await Outcome.OfAsync(terminal => terminal with { Quiet = TimeSpan.Zero }, "simulate", Example, "--runs", "20");

        Assert.Equal(quiet.Out, shown.Out);
        Assert.Matches(@"(?m)^  \d+ s: \d+ of 20 seasons", shown.Error);
        Assert.DoesNotContain('\r', shown.Error.Replace("\r\n", "\n", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Progress_OnAScreen_IsOneLineThatFitsAndIsWiped()
    {
        var outcome = await Outcome.OfAsync(terminal => terminal with { Quiet = TimeSpan.Zero, ErrorWidth = () => 41 }, "solve", Example);

        Assert.Matches(@"\A(\r\d[^\r\n]{39})+\r {40}\r\z", outcome.Error);
    }

    [Fact]
    public void CtrlC_OutsideASearch_CancelsAndThenQuits()
    {
        var interrupts = new Interrupts();
        interrupts.Searching().Dispose();

        Assert.True(interrupts.Take());
        Assert.Equal((false, true), (interrupts.Stop.IsCancellationRequested, interrupts.Cancellation.IsCancellationRequested));
        Assert.False(interrupts.Take());
    }

    [SignalFact]
    public async Task CtrlC_DuringASearch_WritesTheBestPlanSoFar()
    {
        using var ato = new AtoProcess("solve", Stocked(), "--time-limit", "3600", "--threads", "1", "--format", "json");
        await ato.LogsAsync(", gap ");
        ato.Interrupt();

        Assert.Equal(130, await ato.ExitCodeAsync());
        var plan = Json.Read<Plan>(Encoding.UTF8.GetBytes(ato.Out));
        Assert.InRange(plan.Profit, 1, plan.UpperBound!.Value);
        Assert.Equal(SearchEnding.Stopped, plan.Ended);
        Assert.Contains("Stopped early, with the best plan so far.", ato.Error);
    }

    [SignalFact]
    public async Task CtrlC_Again_QuitsWithoutWaiting()
    {
        // Nobody reads this pipe, so the first Ctrl-C can never finish writing its plan.
        using (var make = System.Diagnostics.Process.Start("mkfifo", [scratch["pipe"]]))
        {
            await make.WaitForExitAsync();
        }

        using var ato = new AtoProcess("solve", Stocked(), "--time-limit", "3600", "--threads", "1", "-o", scratch["pipe"]);
        await ato.LogsAsync(", gap ");
        await Wait.UntilAsync(() =>
        {
            ato.Interrupt();
            return Task.FromResult(ato.Error.Contains("Stopped", StringComparison.Ordinal));
        });

        Assert.Equal(130, await ato.ExitCodeAsync());
        Assert.Contains("ato: Stopped.", ato.Error);
    }

    /// <summary>200 products with stock of each, which no search proves in hours.</summary>
    private string Stocked()
    {
        var family = JsonNode.Parse(File.ReadAllText(Repository.CasePath("bench/ladder-200")))!;
        var random = new Random(1);
        foreach (var product in family["products"]!.AsArray())
        {
            product!["onHand"] = random.Next(20, 400);
        }

        return scratch.Write("stocked.json", family.ToJsonString());
    }

    private sealed class SignalFactAttribute : FactAttribute
    {
        public SignalFactAttribute() => Skip = OperatingSystem.IsWindows() ? "Windows cannot signal one process." : null;
    }
}
