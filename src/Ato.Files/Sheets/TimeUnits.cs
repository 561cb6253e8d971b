using System.Text.RegularExpressions;

namespace Ato.Files.Sheets;

/// <summary>The units of time that a header or a cell may name, as in "Lead time (days)" or "2 weeks".</summary>
internal static partial class TimeUnits
{
    private const double DaysInWeek = 7;
    private const double DaysInMonth = 365.25 / 12;

    /// <summary>Returns the unit that a label names, as it is written, or null if it names none.</summary>
    public static string? InLabel(string label)
    {
        string unit = Labels.UnitOf(Vocabulary.OfALine(label) ?? label).Trim(' ', '_', ',', '(', ')', '[', ']');
        if (unit.Length > 0)
        {
            return unit;
        }

        return LastWord().Match(label) is { Success: true } match ? match.Value : null;
    }

    /// <summary>Parts a text such as "2 weeks" into its number and its unit. Any other text comes back whole, with no unit.</summary>
    public static (string Number, string? Unit) Split(string text)
    {
        if (WholeDays().Match(text) is { Success: true } days)
        {
            return (days.Groups[1].Value, "days");
        }

        return NumberAndWords().Match(text) is { Success: true } match ? (match.Groups[1].Value, match.Groups[2].Value) : (text, null);
    }

    /// <summary>Returns day, week or month, or null for a unit that cannot be converted, such as working days.</summary>
    public static string? Known(string unit) => Labels.Normal(unit) switch
    {
        "d" or "day" or "days" or "indays" or "calendardays" or "incalendardays" => "day",
        "w" or "wk" or "wks" or "week" or "weeks" or "inweeks" => "week",
        "mo" or "mos" or "mth" or "mths" or "month" or "months" or "inmonths" => "month",
        _ => null,
    };

    public static double Convert(double time, string from, string to) => from == to ? time : time * DaysIn(from) / DaysIn(to);

    public static string NoTimeUnit(string unit) =>
        $"This is in {unit}s, but the family has no timeUnit to convert it to. Give the family a timeUnit: day, week or month.";

    private static double DaysIn(string unit) => unit switch
    {
        "week" => DaysInWeek,
        "month" => DaysInMonth,
        "quarter" => 3 * DaysInMonth,
        "year" => 12 * DaysInMonth,
        _ => 1,
    };

    [GeneratedRegex("(?:days|weeks|months)$", RegexOptions.IgnoreCase)]
    private static partial Regex LastWord();

    /// <summary>Matches a duration as databases write it: "14 00:00:00" or "14 days, 0:00:00".</summary>
    [GeneratedRegex("^([0-9]{1,4})(?: days?,?)? 0?0:00:00$")]
    private static partial Regex WholeDays();

    [GeneratedRegex(@"^(-?[0-9.,]+)\s*(\p{L}[\p{L} ]{0,20})\.?$")]
    private static partial Regex NumberAndWords();
}
