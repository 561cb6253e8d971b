using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace Ato.Cli.Commands;

/// <summary>The arguments and options that several commands take.</summary>
internal static class CommonOptions
{
    /// <summary>More threads than any machine has cores, so a larger number is a slip.</summary>
    private const int MostThreads = 1_024;

    public static Argument<string> File { get; } = new("FILE")
    {
        Description = "The family: a JSON, CSV or XLSX file, or - for standard input.",
    };

    public static Option<string> Method { get; } = new Option<string>("--method")
    {
        Description = "exact proves the optimum, exhaustive solves every sell-out order, and paper follows Li and Huang (2013).",
        DefaultValueFactory = _ => Planning.Method.Exact.Name(),
    }.AcceptOnlyFromAmong([.. Enum.GetValues<Method>().Select(Methods.Name)]);

    public static Option<double?> TimeLimit { get; } = Number(
        "--time-limit",
        "SECONDS",
        "Search for up to this long, and return the best plan so far. "
            + $"[default: until the search stalls, and at most {SolveOptions.DefaultTimeLimit.TotalSeconds}]",
        least: 0,
        most: RunOptions.LongestTimeLimit);

    public static Option<double?> Gap { get; } = new("--gap")
    {
        HelpName = "FRACTION",
        Description = "End the search once no plan can earn more than this much above the best so far, such as 0.01 or 1%.",
        CustomParser = ParseGap,
    };

    public static Option<int?> Threads { get; } = Whole("--threads", "Threads to solve on. [default: one for each core]", 1, MostThreads);

    public static Option<double?> DemandCv { get; } = Number(
        "--demand-cv",
        "FRACTION",
        "Plan for a forecast that is typically this far off, such as 0.2. 0 plans for known demand. [default: the family's demandCv]",
        least: 0,
        most: Limits.DemandCv);

    public static Option<DateOnly?> Today { get; } = new("--today")
    {
        HelpName = "DATE",
        Description = "Plan a family with dates as on this day, such as 2027-03-31. [default: today, in UTC]",
        CustomParser = ParseToday,
    };

    public static Option<bool> Explain { get; } = new("--explain")
    {
        Description = "Also say what each product is worth, what nearly made it, and what the profit hangs on.",
    };

    public static Option<string?> Format { get; } = new Option<string?>("--format")
    {
        Description = "The result's format. orders is a CSV of what to order, and by when. "
            + "[default: by the extension of --out, or else table]",
    }.AcceptOnlyFromAmong(["table", .. Enum.GetValues<Format>().Select(Formats.Name)]);

    public static Option<string?> Out { get; } = new("--out", "-o")
    {
        HelpName = "PATH",
        Description = "Write the result to this file, or with - to standard output.",
    };

    public static Option<string?> Storage { get; } = new("--storage")
    {
        HelpName = "CONNECTION",
        Description = "Use this storage account, and start no Azurite.",
    };

    public static Option<string?> Data { get; } = new("--data")
    {
        HelpName = "DIR",
        Description = "Keep Azurite's files in this folder. [default: .ato for serve; none for run]",
    };

    /// <summary>The parser has accepted only the names of methods, so this always finds one.</summary>
    public static Method MethodOf(ParseResult parsed) => Methods.Parse(parsed.GetValue(Method))!.Value;

    public static DateOnly TodayOf(ParseResult parsed) => parsed.GetValue(Today) ?? RunRequest.DateOf(DateTimeOffset.UtcNow);

    public static SolveOptions Solving(ParseResult parsed)
    {
        var options = new SolveOptions
        {
            Method = MethodOf(parsed),
            Gap = parsed.GetValue(Gap),
            Threads = parsed.GetValue(Threads) ?? Environment.ProcessorCount,
        };

        // Even the default limit, once set, would keep a stalled search going.
        return parsed.GetValue(TimeLimit) is { } seconds ? options with { TimeLimit = TimeSpan.FromSeconds(seconds) } : options;
    }

    /// <summary>Numbers are read the same way in every culture.</summary>
    public static Option<double?> Number(string name, string helpName, string description, double least, double most) =>
        Ranged<double>(name, helpName, description, least, most, "a number", NumberStyles.Float);

    public static Option<int?> Whole(string name, string description, int least, int most) =>
        Ranged(name, "N", description, least, most, "a whole number", NumberStyles.Integer);

    private static DateOnly? ParseToday(ArgumentResult result)
    {
        string text = result.Tokens[^1].Value;
        var date = RunOptions.ParseDate(text);
        if (date is null)
        {
            result.AddError($"--today must be {RunOptions.DateForm}, but is {Words.Quote(text)}.");
        }

        return date;
    }

    private static double? ParseGap(ArgumentResult result)
    {
        string text = result.Tokens[^1].Value;
        var (digits, whole) = text.EndsWith('%') ? (text[..^1], 100) : (text, 1);
        if (double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value >= 0 && value <= whole)
        {
            return value / whole;
        }

        result.AddError($"--gap must be a fraction from 0 to 1, such as 0.01 or 1%, but is {Words.Quote(text)}.");
        return null;
    }

    private static Option<T?> Ranged<T>(string name, string helpName, string description, T least, T most, string kind, NumberStyles style)
        where T : struct, System.Numerics.INumber<T> => new(name)
        {
            HelpName = helpName,
            Description = description,
            CustomParser = result =>
            {
                string text = result.Tokens[^1].Value;
                if (T.TryParse(text, style, CultureInfo.InvariantCulture, out var value) && value >= least && value <= most)
                {
                    return value;
                }

                result.AddError(FormattableString.Invariant($"{name} must be {kind} from {least} to {most}, but is {Words.Quote(text)}."));
                return null;
            },
        };
}
