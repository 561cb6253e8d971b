using System.Globalization;
using System.Text.RegularExpressions;

namespace Ato.Files;

/// <summary>Dates as people write them.</summary>
internal static partial class DateText
{
    private static readonly string[] Languages = ["en-US", "en-GB", "de-DE", "fr-FR", "es-ES", "it-IT", "nl-NL", "pt-BR"];

    /// <summary>Day 0 of a spreadsheet's date numbers.</summary>
    public static DateOnly SpreadsheetEpoch { get; } = new(1899, 12, 30);

    /// <summary>Every date that the text could mean: none, one, or two for such as 03/04/2027.</summary>
    public static DateOnly[] Readings(string text)
    {
        text = TimeOfDay().Replace(NumberText.Plain(text), "").Trim();
        if (Numeric().Match(text) is { Success: true } match)
        {
            int Part(string name) => int.Parse(match.Groups[name].Value, CultureInfo.InvariantCulture);
            var (a, b, c) = (Part("a"), Part("b"), Part("c"));
            int year = match.Groups["c"].Length <= 2 ? 2000 + c : c;

            // No country puts the month first between dots.
            (int Year, int Month, int Day)[] readings = match.Groups["a"].Length == 4 ? [(a, b, c)]
                : match.Groups["between"].Value == "." ? [(year, b, a)]
                : [(year, b, a), (year, a, b)];
            return [.. readings.Where(Exists).Select(d => new DateOnly(d.Year, d.Month, d.Day)).Distinct()];
        }

        // A date cell that lost its format: the numbers from 2000 to 2099.
        if (int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int serial))
        {
            return serial is >= 36_526 and <= 73_050 ? [SpreadsheetEpoch.AddDays(serial)] : [];
        }

        // With fewer than two numbers the day or the year is missing, and the parser would make one up.
        text = Ordinal().Replace(text, "").Replace("Sept ", "Sep ", StringComparison.OrdinalIgnoreCase);
        return Digits().Count(text) != 2 || !text.Any(char.IsLetter) ? [] : [.. Cultures().SelectMany(culture => Named(text, culture)).Take(1)];
    }

    private static bool Exists((int Year, int Month, int Day) date) =>
        date is { Year: >= 1900 and <= 9999, Month: >= 1 and <= 12, Day: >= 1 } && date.Day <= DateTime.DaysInMonth(date.Year, date.Month);

    private static DateOnly[] Named(string text, CultureInfo culture) => DateOnly.TryParse(text, culture, DateTimeStyles.AllowWhiteSpaces, out var date) ? [date] : [];

    /// <summary>A machine with no culture data still has the invariant one, in English.</summary>
    private static IEnumerable<CultureInfo> Cultures() =>
        CultureInfo.GetCultures(CultureTypes.SpecificCultures).Where(culture => Languages.Contains(culture.Name)).Prepend(CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^(?:(?<a>[0-9]{4}|[0-9]{1,2}) ?(?<between>[-/.年년]) ?(?<b>[0-9]{1,2}) ?[-/.月월] ?(?<c>[0-9]{4}|[0-9]{1,2})[.日일]?|(?<a>[0-9]{4})(?<b>[0-9]{2})(?<c>[0-9]{2}))$")]
    private static partial Regex Numeric();

    [GeneratedRegex(@"[T ,]{1,2}[0-9]{1,2}:[0-9]{2}(?::[0-9]{2}(?:\.[0-9]+)?)? ?(?:[AP]M)? ?(?:Z|UTC|GMT|[+-][0-9]{2}:?[0-9]{2})?$", RegexOptions.IgnoreCase)]
    private static partial Regex TimeOfDay();

    [GeneratedRegex(@"(?<=[0-9])(?:st|nd|rd|th)\b(?: of)?", RegexOptions.IgnoreCase)]
    private static partial Regex Ordinal();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
