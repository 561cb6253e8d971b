using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;

namespace Ato.Benchmarks;

/// <summary>The tool as the README installs it, in a new process each time. Rivals take turns, so that all meet the same load.</summary>
internal static class ColdBenchmark
{
    private const int Rounds = 11;
    private const double TicksPerSecond = 100;

    /// <param name="tool">An installed ato, or null to pack and install this checkout.</param>
    public static void Run(string? tool, string? baseline)
    {
        using var scratch = new Scratch();
        tool ??= Install(scratch);
        WholeCommands(tool, BuildEmptyProgram(scratch));
        FirstSolves(tool, baseline, scratch);
    }

    private static void WholeCommands(string tool, string empty)
    {
        string[] samples = ["laptops.json", "laptops.csv"];
        string[][] commands = [[empty], .. samples.Select(sample => new[] { tool, "solve", Repository.SamplePath(sample) })];
        string[] names = ["An empty .NET program", .. samples.Select(sample => $"`ato solve samples/{sample}`")];
        var rounds = Enumerable.Range(0, Rounds).Select(_ => Array.ConvertAll(commands, Execute)).ToList();
        Measure.Require(rounds.All(round => round.Skip(1).All(run => run.Out.Contains("Proven", StringComparison.Ordinal))), "proofs");

        Measure.Header("Command", "Time", "Ratio", "Processor time", "Ratio");
        for (int k = 0; k < commands.Length; k++)
        {
            Measure.Row(names[k], Measure.Time(Clock(k)), $"{Clock(k) / Clock(0):0.0}", Measure.Time(Work(k)), $"{Work(k) / Work(0):0.0}");
        }

        double Clock(int k) => rounds.Min(round => round[k].Seconds);

        // Linux counts in hundredths of a second, which only a mean evens out.
        double Work(int k) => rounds.Average(round => round[k].ProcessorSeconds);
    }

    private static void FirstSolves(string tool, string? baseline, Scratch scratch)
    {
        Measure.Header("Family", "First solve", "Warm", "Baseline", "Baseline over first solve");
        List<double> ratios = [];
        foreach (var family in Generated.Kinds.Select(kind => Generated.Family(kind, 300)))
        {
            string path = scratch["family.json"];
            File.WriteAllBytes(path, FamilyJsonWriter.Write(family));
            double first = double.PositiveInfinity;
            double theirs = double.PositiveInfinity;
            for (int round = 0; round < 5; round++)
            {
                var plan = Json.Read<Plan>(Encoding.UTF8.GetBytes(Execute(tool, "solve", path, "--threads", "1", "--format", "json").Out));
                Measure.Require(plan.Status == PlanStatus.Optimal, $"a proof for {family.Name}");
                first = Math.Min(first, plan.Stats.SolveSeconds);
                if (baseline is not null && (round == 0 || theirs < 2))
                {
                    var rival = JsonNode.Parse(Execute(baseline, path, "150").Out)!;
                    Measure.Require(Math.Abs(((double)rival["profit"]! / plan.Profit) - 1) < 1e-6, "the baseline's profit");
                    theirs = Math.Min(theirs, (double)rival["solveSeconds"]!);
                }
            }

            ratios.Add(theirs / first);
            string[] rivalCells = baseline is null ? ["", ""] : [Measure.Time(theirs), $"{ratios[^1]:0.0}"];
            Measure.Row([family.Name, Measure.Time(first), Measure.Time(ExactBenchmark.Prove(family).Seconds), .. rivalCells]);
        }

        if (baseline is not null)
        {
            Console.WriteLine($"\nGeometric mean: {Math.Exp(ratios.Average(Math.Log)):0.0} times.");
        }
    }

    private static string Install(Scratch scratch)
    {
        string project = Path.Combine(Repository.Root, "src", "Ato.Cli");
        Execute("dotnet", "pack", project, "-o", scratch["package"], "-p:PublishReadyToRun=true", "--disable-build-servers");
        Execute("dotnet", "tool", "install", "ato", "--source", scratch["package"], "--tool-path", scratch["tool"]);
        return Path.Combine(scratch["tool"], "ato");
    }

    /// <summary>Builds what <c>dotnet new console</c> gives, which prints one line.</summary>
    private static string BuildEmptyProgram(Scratch scratch)
    {
        Execute("dotnet", "new", "console", "--no-update-check", "--no-restore", "-o", scratch["empty"]);
        Execute("dotnet", "build", scratch["empty"], "-c", "Release", "-o", scratch["built"], "--disable-build-servers");
        return Path.Combine(scratch["built"], "empty");
    }

    private static (string Out, double Seconds, double ProcessorSeconds) Execute(params string[] command)
    {
        double before = ProcessorSecondsOfChildren();
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        clock.Stop();
        Measure.Require(process.ExitCode == 0, $"{string.Join(' ', command)} to succeed, but it said {output}");
        return (output, clock.Elapsed.TotalSeconds, ProcessorSecondsOfChildren() - before);
    }

    /// <summary>.NET forgets the times of a process that has ended. Linux adds them to its parent's cutime and cstime.</summary>
    private static double ProcessorSecondsOfChildren() => OperatingSystem.IsLinux()
        ? File.ReadAllText("/proc/self/stat").Split(") ")[^1].Split(' ')[13..15].Sum(n => long.Parse(n, CultureInfo.InvariantCulture))
            / TicksPerSecond
        : double.NaN;
}
