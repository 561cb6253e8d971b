using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;

namespace Ato.Files.Sheets;

/// <summary>Parts the label of a column or a setting into its name and what stands around that.</summary>
internal static partial class Labels
{
    /// <summary>A text of this length is a sentence and not a label, so no time is spent in matching it.</summary>
    public const int SentenceLength = 100;

    /// <summary>In ASCII, a label with a unit has one of these.</summary>
    private static readonly SearchValues<char> UnitMarks = SearchValues.Create("([%/_, \t\n\v\f\r");

    public static bool MayHaveUnit(string label) => label.AsSpan().ContainsAny(UnitMarks) || !Ascii.IsValid(label);

    /// <summary>What a label says after its name: the "per year" of "Holding (per year)".</summary>
    public static string UnitOf(string label) => string.Concat(Unit().Matches(label).Select(match => match.Value));

    public static string WithoutUnit(string label) => Unit().Replace(label, "");

    /// <summary>Takes off all else that may qualify a name, as in "Annual holding", "Cost per 100" or "Product/Name".</summary>
    public static string Core(string label) => Qualifier().Replace(label.Replace('_', ' '), "");

    /// <summary>All that <see cref="WithoutUnit"/> and <see cref="Core"/> take off a label.</summary>
    /// <param name="isName">Whether a text is a name as it stands, so that nothing more is taken off it.</param>
    public static string AroundName(string label, Func<string, bool> isName)
    {
        string name = WithoutUnit(label).Replace('_', ' ');
        var qualifiers = Qualifier().Matches(isName(name) ? "" : name);
        return string.Join(' ', qualifiers.Concat(Unit().Matches(label)).Select(match => match.Value));
    }

    /// <summary>Parts "Lines/Qty", "lines.qty" or "Qty (Lines)" into "Lines" and "Qty". Returns null for any other form.</summary>
    public static (string Qualifier, string Name)? Qualified(string label)
    {
        if (label.Length >= SentenceLength)
        {
            return null;
        }

        if (label[^1] == ')' && label.LastIndexOf('(') is > 0 and var bracket)
        {
            return (label[(bracket + 1)..^1], label[..bracket]);
        }

        return label.AsSpan().IndexOfAny('/', '.') is > 0 and var mark ? (label[..mark], label[(mark + 1)..]) : null;
    }

    /// <summary>A label with its letter case, spacing and punctuation taken away.</summary>
    public static string Normal(string label) => Normal(label, new char[label.Length]).ToString();

    /// <param name="room">At least as long as the label.</param>
    public static ReadOnlySpan<char> Normal(string label, Span<char> room)
    {
        int length = 0;
        foreach (char c in label)
        {
            if (char.IsLetterOrDigit(c))
            {
                room[length++] = char.ToLowerInvariant(c);
            }
        }

        return room[..length];
    }

    /// <summary>Matches anything in brackets, a percent sign, a rate such as "per week", or a last word such as "in USD".</summary>
    [GeneratedRegex(
        @"\(.*\)|\[.*\]|%"
        + @"|(?:[\s_]per[\s_]|/)\s*(?:unit|piece|day|week|month|year|annum)s?\b.*"
        + @"|(?<![\s_,])(?:(?>[\s_,]+)in)?(?>[\s_,]+)(?:USD|EUR|GBP|CHF|CNY|JPY|days|weeks|months)\s*$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Unit();

    [GeneratedRegex(
        @"^(?:annual|yearly|quarterly|monthly|weekly|daily)\b"
        + @"|\b(?:per\b|of cost|of value|p\.? ?[am]\b|a year|last season|last year|20\d\d\b|in (?:thousand|million|cent)).*"
        + @"|/ ?(?:\d|(?:id|name|display name|internal reference|default code|external id|pack|box|case|pcs?|ea|wk|mo|qtr|yr|kg|m|l)$).*"
        + @"|\b(?:in )?(?:k|[kt]?(?:" + NumberText.CurrencyCodes + @")|'?000s?|thousands?|cents)\b.*",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Qualifier();
}
