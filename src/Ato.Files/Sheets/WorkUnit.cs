using System.Text.RegularExpressions;

namespace Ato.Files.Sheets;

/// <summary>The working time in which a label counts work or capacity, as in "Assembly (min)" or "Capacity (hours per week)".</summary>
/// <param name="IsRate">Whether the label's amount is for each such time, as a wage is.</param>
internal sealed partial record WorkUnit(string Name, double Minutes, bool IsRate)
{
    public static WorkUnit? In(string label)
    {
        var groups = Unit().Match(label.Replace('_', ' ')).Groups;
        bool isRate = groups["per"].Success;
        return groups["hours"].Success ? new("hours", 60, isRate)
            : groups["minutes"].Success ? new("minutes", 1, isRate)
            : groups["seconds"].Success ? new("seconds", 1 / 60.0, isRate)
            : null;
    }

    /// <summary>Takes the working time off a label. That of "per hour" stays, since nothing says how many hours a day has.</summary>
    public static string TakenOff(string label) => Unit().Replace(label, match => match.Groups["per"].Success ? match.Value : "");

    [GeneratedRegex(
        @"(?<per>(?:\bper |/ ?))?\b(?:(?<hours>hours?|hrs?|h)|(?<minutes>minutes?|mins?)|(?<seconds>seconds?|secs?|(?<=[(\[])s))\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex Unit();
}
