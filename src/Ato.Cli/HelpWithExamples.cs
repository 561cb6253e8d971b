using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Ato.Cli;

/// <summary>The parser's own help, and then examples of the command.</summary>
internal sealed class HelpWithExamples(HelpAction usual) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        int code = usual.Invoke(parseResult);
        var output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (string example in ExamplesOf(parseResult.CommandResult.Command.Name))
        {
            output.WriteLine($"  {example}");
        }

        return code;
    }

    private static string[] ExamplesOf(string command) => command switch
    {
        "run" => ["ato run family.xlsx", "ato run family.xlsx --data .ato -o report.html"],
        "solve" => ["ato solve family.xlsx -o report.html", "ato solve family.csv --gap 1% --time-limit 60", "ato solve - --format json"],
        "scenarios" => ["ato scenarios family.xlsx scenarios.json -o comparison.html"],
        "simulate" => ["ato simulate family.xlsx --demand-cv 0.2", "ato simulate family.xlsx --orders purchases.csv -o risk.html"],
        "serve" => ["ato serve --port 8080 --data .ato"],
        "validate" => ["ato validate export.csv --all"],
        "template" => ["ato template family.xlsx", "ato template - --format csv"],
        _ => ["ato template family.xlsx", "ato validate family.xlsx", "ato solve family.xlsx -o report.html"],
    };
}
