using System.CommandLine;
using System.Globalization;
using Ato.Benchmarks;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
var baseline = new Option<string?>("--baseline") { Description = "A rival to time: COMMAND FAMILY.json SECONDS must print JSON with profit, upperBound and solveSeconds." };
var tool = new Option<string?>("--tool") { Description = "An installed ato for the cold suite, which otherwise packs and installs its own." };
var suites = new Dictionary<string, Func<ParseResult, Task>>
{
    ["exact"] = parsed => Task.Run(() => ExactBenchmark.Run(parsed.GetValue(baseline))),
    ["generated"] = _ => Task.Run(ExactBenchmark.RunGenerated),
    ["mip"] = _ => Task.Run(MipBenchmark.Run),
    ["orders"] = _ => Task.Run(OrdersBenchmark.Run),
    ["threads"] = _ => Task.Run(ScaleBenchmark.RunThreads),
    ["scale"] = _ => ScaleBenchmark.RunSizesAsync(),
    ["cold"] = parsed => Task.Run(() => ColdBenchmark.Run(parsed.GetValue(tool), parsed.GetValue(baseline))),
    ["limits"] = _ => Task.Run(LimitsBenchmark.Run),
    ["stock"] = _ => Task.Run(StockBenchmark.Run),
    ["weeks"] = _ => Task.Run(WeeksBenchmark.Run),
    ["calendar"] = _ => Task.Run(CalendarBenchmark.Run),
    ["risk"] = _ => Task.Run(RiskBenchmark.Run),
    ["logit"] = _ => LogitBenchmark.RunAsync(),
    ["reading"] = _ => Task.Run(ReadingBenchmark.Run),
    ["service"] = _ => ServiceBenchmark.RunAsync(),
};
var chosen = new Argument<string[]>("SUITE") { Description = "The suites to run; by default all." }.AcceptOnlyFromAmong([.. suites.Keys]);
var command = new RootCommand("Measures ato, and prints the tables of docs/internals/performance.md.") { chosen, baseline, tool };
command.SetAction(async parsed =>
{
    foreach (string name in parsed.GetValue(chosen) is { Length: > 0 } names ? names : [.. suites.Keys])
    {
        Console.WriteLine($"\n## {name}");
        await suites[name](parsed);
    }
});
return await command.Parse(args).InvokeAsync();
