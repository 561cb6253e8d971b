using System.Text;

namespace Ato.Cli.Tests;

/// <summary>What people expect of any command: short options, pipes, examples and help with a slip.</summary>
public sealed class HabitTests : IDisposable
{
    private static readonly string Example = Repository.SamplePath("example.json");
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("plan.csv", null, "id,use")]
    [InlineData("plan.TXT", null, "example: offer")]
    [InlineData("plan", null, "example: offer")]
    [InlineData("plan.json.tmp", "json", "{")]
    public async Task Out_ShortForm_WritesTheFile(string name, string? format, string start)
    {
        string[] more = format is null ? [] : ["--format", format];

        Assert.Equal(0, (await Outcome.OfAsync(["solve", Example, "-o", scratch[name], .. more])).Code);
        Assert.StartsWith(start, File.ReadAllText(scratch[name]));
    }

    [Theory]
    [InlineData("solve", "x.pdf")]
    [InlineData("solve --format html", "x.PDF")]
    [InlineData("solve", "x.jsn")]
    [InlineData("simulate", "x.xls")]
    [InlineData("run", "x.docx")]
    [InlineData("scenarios none.json", "x.ods")]
    public async Task Out_ExtensionThatAtoCannotWrite_IsRefusedBeforeTheFamilyIsRead(string line, string name)
    {
        var outcome = await Outcome.OfAsync([.. line.Split(' '), scratch["none.json"], "--out", scratch[name]]);

        Assert.Equal(2, outcome.Code);
        Assert.Contains($"ato cannot write \"{Path.GetExtension(name).ToLowerInvariant()}\" files.", outcome.Error);
        Assert.False(File.Exists(scratch[name]));
    }

    [Theory]
    [InlineData("json")]
    [InlineData("csv")]
    [InlineData("xlsx")]
    public async Task Dash_TemplatePipedToSolve_GivesThePlanOfTheFile(string format)
    {
        await Outcome.OfAsync("template", scratch[$"a.{format}"]);
        var named = await Outcome.OfAsync("solve", scratch[$"a.{format}"], "--demand-cv", "0", "--format", "csv");

        var template = await Outcome.OfAsync("template", "-", "--format", format);
        var piped = await PipeAsync(template.Bytes, "solve", "-", "--demand-cv", "0", "--format", "csv", "-o", "-");

        Assert.Equal((0, named.Out), (piped.Code, piped.Out));
    }

    [Fact]
    public async Task Dash_EveryOtherInput_IsReadFromThePipe()
    {
        byte[] sweep = File.ReadAllBytes(Repository.SamplePath("table1.scenarios.json"));
        byte[] list = Encoding.UTF8.GetBytes("component,quantity\nnothing,1");

        Assert.StartsWith("example is valid", (await PipeAsync(File.ReadAllBytes(Example), "validate", "-")).Out);
        Assert.Contains("P1 price = 1350", (await PipeAsync(sweep, "scenarios", Example, "-")).Out);
        Assert.Matches("stdin, .*nothing", (await PipeAsync(list, "simulate", Example, "--orders", "-")).Error);
    }

    [Theory]
    [InlineData("slove a.json", "There is no command \"slove\". Did you mean \"solve\"?\nSee ato --help.")]
    [InlineData("sim a.json", "Did you mean \"simulate\"?")]
    [InlineData("frobnicate", "There is no command \"frobnicate\".\n")]
    [InlineData("solve a.json --tme-limit 5", "no option \"--tme-limit\". Did you mean \"--time-limit\"?\nSee ato solve --help.")]
    [InlineData("solve --explian a.json", "Did you mean \"--explain\"?")]
    [InlineData("solve a.json --output=x.html", "no option \"--output\". Did you mean \"--out\"?")]
    [InlineData("solve a.json -gap 1%", "Did you mean \"--gap\"?")]
    [InlineData("run a.json --threads 2", "ato run has no option \"--threads\".\n")]
    [InlineData("solve a.json --gap 5", "--gap must be a fraction from 0 to 1, such as 0.01 or 1%, but is \"5\".")]
    [InlineData("solve a.json --gap 101%", "--gap must be")]
    [InlineData("solve a.json --gap NaN", "--gap must be")]
    [InlineData("scenarios - -", "Only one file can come from standard input.")]
    [InlineData("template a.csv --format json", "The name must end in .json.")]
    public async Task Mistake_IsNamedWithWhatWasMeant(string line, string said)
    {
        var outcome = await Outcome.OfAsync(line.Split(' '));

        Assert.Equal((2, ""), (outcome.Code, outcome.Out));
        Assert.Contains(said, outcome.Error.ReplaceLineEndings("\n"));
    }

    [Theory]
    [InlineData("run")]
    [InlineData("solve")]
    [InlineData("scenarios")]
    [InlineData("simulate")]
    [InlineData("serve")]
    [InlineData("validate")]
    [InlineData("template")]
    public async Task Help_EachCommand_HasExamplesThatUseItsOwnOptions(string command)
    {
        var outcome = await Outcome.OfAsync(command, "--help");

        Assert.Equal(0, outcome.Code);
        string[] parts = outcome.Out.Split("Examples:");
        string[] examples = parts[1].Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        Assert.NotEmpty(examples);
        Assert.All(examples, example => Assert.StartsWith($"ato {command} ", example));
        var options = examples.SelectMany(example => example.Split(' ')).Where(word => word is ['-', _, ..]);
        Assert.All(options, option => Assert.Matches($" {option}[ ,]", parts[0]));
    }

    private static Task<Outcome> PipeAsync(byte[] input, params string[] args) =>
        Outcome.OfAsync(terminal => terminal with { OpenInput = () => new MemoryStream(input) }, args);
}
