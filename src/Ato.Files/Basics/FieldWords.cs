using System.Text.RegularExpressions;

namespace Ato.Files.Basics;

/// <summary>Names a family's field in a planner's words. Files that a program may read keep the fields' own names.</summary>
internal static partial class FieldWords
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

    public static string Of(string field)
    {
        string words = WordBreak().Replace(field.Replace("customers.", "customers' ", StringComparison.Ordinal), " ");
        return Fields.GetValueOrDefault(field, words.ToLowerInvariant());
    }

    [GeneratedRegex(@"\.|(?<=[a-z])(?=[A-Z])")]
    private static partial Regex WordBreak();
}
