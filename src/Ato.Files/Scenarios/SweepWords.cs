using System.Text.RegularExpressions;

namespace Ato.Files.Scenarios;

/// <summary>Names what a sweep changes in a planner's words. The JSON and the CSV keep the fields' own names.</summary>
internal static partial class SweepWords
{
    /// <summary>Any other field is written out from its name.</summary>
    private static readonly Dictionary<string, string> Fields = new()
    {
        ["demandCv"] = "forecast error",
        ["deliverEvery"] = "time between deliveries",
        ["timeToStart"] = "time until the season starts",
        ["holding"] = "holding cost",
        ["onHand"] = "stock on hand",
        ["availableFrom"] = "launch",
        ["minDuration"] = "shortest sale",
        ["maxDuration"] = "longest sale",
        ["minOrder"] = "minimum order",
        ["maxPurchase"] = "largest purchase",
    };

    public static string Subject(Sweep sweep)
    {
        string words = WordBreak().Replace(sweep.Field.Replace("customers.", "customers' ", StringComparison.Ordinal), " ");
        return $"{sweep.Product ?? sweep.Component} {Fields.GetValueOrDefault(sweep.Field, words.ToLowerInvariant())}".TrimStart();
    }

    /// <param name="values">One for each sweep.</param>
    public static string Name(IReadOnlyList<Sweep> sweeps, IReadOnlyList<double> values) =>
        string.Join(", ", sweeps.Zip(values, (sweep, value) => $"{Subject(sweep)} = {Words.Exact(value)}"));

    [GeneratedRegex(@"\.|(?<=[a-z])(?=[A-Z])")]
    private static partial Regex WordBreak();
}
