using System.CommandLine;
using System.Globalization;
using Ato.Benchmarks;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
var suites = new Dictionary<string, Func<Task>>
{
    ["reading"] = () => Task.Run(ReadingBenchmark.Run),
    ["service"] = ServiceBenchmark.RunAsync,
};
var chosen = new Argument<string[]>("SUITE") { Description = "The suites to run; by default all." }.AcceptOnlyFromAmong([.. suites.Keys]);
var command = new RootCommand("Measures ato, and prints the tables of docs/performance.md.") { chosen };
command.SetAction(async parsed =>
{
    foreach (string name in parsed.GetValue(chosen) is { Length: > 0 } names ? names : [.. suites.Keys])
    {
        Console.WriteLine($"\n## {name}");
        await suites[name]();
    }
});
return await command.Parse(args).InvokeAsync();
