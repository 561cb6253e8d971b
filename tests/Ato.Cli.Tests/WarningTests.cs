using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;

namespace Ato.Cli.Tests;

/// <summary>Follows one warning, about a column that is ignored, into every output of every command.</summary>
public sealed class WarningTests : IDisposable
{
    private const string Ignored = "Zorblax";
    private const string Family = $"demand,100\nid,quality,price,cost,holding,minDuration,{Ignored}\nA,100,50,10,1,2,7\n";

    private static readonly string[] Commands =
        ["solve", "solve --explain", "simulate --runs 2", "simulate --runs 2 --orders", "scenarios"];
    private static readonly string[] FormatNames = ["table", "json", "csv", "xlsx", "html", "orders"];

    private readonly Scratch scratch = new();

    public static IEnumerable<object[]> Outputs => Commands
        .SelectMany(command => FormatNames.Select(format => new object[] { command, format }))
        .Where(output => output is not ["scenarios", "orders"]);

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Outputs))]
    public async Task Output_OfAnyCommand_HoldsTheWarningOrHasItBeside(string command, string format)
    {
        string[] args = [.. Arguments(command, Family), "--format", format];

        var shown = await Outcome.OfAsync(args);
        var saved = await Outcome.OfAsync([.. args, "--out", scratch["result"]]);

        Assert.Equal((0, 0), (shown.Code, saved.Code));
        bool holds = format is not ("csv" or "orders");
        Assert.Equal(holds, TextOf(shown.Bytes).Contains(Ignored, StringComparison.Ordinal));
        Assert.Equal(holds, TextOf(await File.ReadAllBytesAsync(scratch["result"])).Contains(Ignored, StringComparison.Ordinal));
        Assert.Equal(format is "table" or "json" ? 0 : 1, Mentions(shown.Error));
        Assert.Equal(1, Mentions(saved.Error));
        if (format == "table")
        {
            Assert.Contains("! Read the", shown.Out.Split('│')[0]);
        }
    }

    [Theory]
    [InlineData("solve", 3)]
    [InlineData("simulate", 3)]
    [InlineData("solve --method paper", 2)]
    [InlineData("validate --method paper", 2)]
    [InlineData("run --method paper", 2)]
    [InlineData("scenarios --method paper", 2)]
    public async Task Refusal_AfterTheFileIsRead_EndsWithTheWarning(string command, int code)
    {
        var outcome = await Outcome.OfAsync(Arguments(command, $"budget,9\n{Family}"));

        Assert.Equal((code, 1), (outcome.Code, Mentions(outcome.Error)));
    }

    [Theory]
    [InlineData("""{"sweeps": [{"product": "B", "field": "price", "values": [1]}]}""")]
    [InlineData("""{"sweeps": [{"field": "demand"}]}""")]
    public async Task Scenarios_WithAnError_EndWithTheFamilysWarning(string scenarios)
    {
        var outcome = await Outcome.OfAsync("scenarios", scratch.Write("a.csv", Family), scratch.Write("s.json", scenarios));

        Assert.Equal((2, 1), (outcome.Code, Mentions(outcome.Error)));
    }

    [Fact]
    public async Task Scenarios_WarningOfOneScenario_IsCountedAndQuoted()
    {
        string family = scratch.Write("a.csv", "demand,100\nid,quality,price,cost,holding\nA,100,50,10,1\n");
        string scenarios = scratch.Write(
            "s.json", """{"scenarios": [{"name": "Dear", "changes": [{"product": "A", "field": "price", "value": 5}]}]}""");

        var json = JsonNode.Parse((await Outcome.OfAsync("scenarios", family, scenarios, "--format", "json")).Out)!;

        string own = (string)json["scenarios"]![0]!["plan"]!["warnings"]![0]!;
        Assert.Equal(
            $"There are other warnings in 1 scenario, which the JSON lists with each plan. In \"Dear\": {own}",
            (string?)Assert.Single(json["warnings"]!.AsArray()));
    }

    private static int Mentions(string error) =>
        error.Split('\n').Count(line => line.TrimStart().StartsWith("Warning: ", StringComparison.Ordinal)
            && line.Contains(Ignored, StringComparison.Ordinal));

    private static string TextOf(byte[] content)
    {
        if (content is not [(byte)'P', (byte)'K', ..])
        {
            return Encoding.UTF8.GetString(content);
        }

        using var workbook = new ZipArchive(new MemoryStream(content));
        return string.Concat(workbook.Entries.Select(entry => BinaryData.FromStream(entry.Open()).ToString()));
    }

    private string[] Arguments(string command, string family)
    {
        string[] words = command.Split(' ');
        string[] second = words switch
        {
            ["scenarios", ..] => [scratch.Write("s.json", """{"sweeps": [{"field": "demand", "values": [200]}]}""")],
            [.., "--orders"] => [scratch.Write("list.csv", "component,quantity\nA,500\n")],
            _ => [],
        };
        return [words[0], scratch.Write("a.csv", family), .. words[1..], .. second];
    }
}
