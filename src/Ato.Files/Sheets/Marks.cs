using System.Text.RegularExpressions;

namespace Ato.Files.Sheets;

/// <summary>The ways in which a cell says yes, no or nothing.</summary>
internal static partial class Marks
{
    /// <summary>Whether a text such as a dash or "n/a" stands for an empty cell.</summary>
    public static bool IsBlank(string text) => NoValue().IsMatch(text);

    /// <summary>Returns true for a tick or a yes, false for a no, and null for anything else. A cross may be either.</summary>
    public static bool? Answer(string text) => text.TrimEnd('\uFE0F') switch
    {
        "✓" or "✔" or "☑" or "✅" or "√" or "●" or "•" or "■" or "×" or "☒" or "🗸" => true,
        "☐" or "□" or "○" => false,
        [var start, ..] when char.IsLetter(start) && Vocabulary.Answers.FindWord(text) is { } answer => answer == "yes",
        _ => IsBlank(text) ? false : null,
    };

    /// <summary>As <see cref="Answer"/>, but for a column of flags, where 1 and 0 are answers too.</summary>
    public static bool? Flag(Cell cell) => cell.Value switch
    {
        0 => false,
        1 => true,
        _ => Answer(cell.Text),
    };

    /// <summary>Whether a cell can stand in a column of counts.</summary>
    public static bool IsCount(Cell cell) =>
        cell.LooksNumeric || Answer(cell.Text) is not null || (TimeUnits.Split(cell.Text).Unit is { } unit && Measure.Of(unit) is not null);

    [GeneratedRegex(@"^(?:[-–—]+|n/?a|n\.a\.|none|null)$", RegexOptions.IgnoreCase)]
    private static partial Regex NoValue();
}
