using System.Globalization;
using System.Text.RegularExpressions;

namespace Ato.Files.Sheets;

/// <summary>What a label says of the unit of its numbers, as in "Cost (kEUR per 100)" or "Holding, % a year".</summary>
internal sealed partial record LabelUnit
{
    public bool IsPercent { get; private init; }
    public string? Currency { get; private init; }

    /// <summary>1,000 for amounts in thousands, and 0.01 for cents.</summary>
    public double? Multiplier { get; private init; }

    /// <summary>The number of pieces that an amount is for.</summary>
    public double? Per { get; private init; }

    public bool IsPerPack { get; private init; }
    public bool IsPerPiece { get; private init; }
    public bool IsInPacks { get; private init; }

    /// <summary>The unit of measure that an amount is for, such as kg.</summary>
    public string? Measure { get; private init; }

    /// <summary>The time that is named: day, week, month, quarter, year or season.</summary>
    public string? Period { get; private init; }

    /// <summary>Whether the label says anything of a unit.</summary>
    public bool IsGiven => this != new LabelUnit();

    public static LabelUnit Of(string label)
    {
        string text = NumberText.Plain(label).Replace('_', ' ');
        var per = PerPieces().Match(text);

        // The "1,000" of "per 1,000" is no multiplier.
        string rest = per.Success ? text.Remove(per.Index, per.Length) : text;
        var scale = Scale().Match(rest);
        string[] perWords = [.. PerWord().Matches(text).Select(match => match.Groups[1].Value)];
        string? measure = perWords.FirstOrDefault(word => Sheets.Measure.Of(word) is { IsOfPieces: false });
        return new LabelUnit
        {
            IsPercent = Percent().IsMatch(text),
            Currency = NumberText.CurrencyIn(ScaledCurrency().Replace(text, " ").ToUpperInvariant()),
            Multiplier = MultiplierOf(scale),
            Per = per.Success ? PiecesOf(per.Groups[1].Value) : null,
            IsPerPack = perWords.Any(word => Pack().IsMatch(word)),
            IsPerPiece = perWords.Any(word => Sheets.Measure.Of(word) is { IsOfPieces: true, Size: 1 }),
            IsInPacks = Pack().IsMatch(Labels.UnitOf(text).Trim(' ', '(', ')', '[', ']')),
            Measure = measure,
            Period = PeriodIn(text),
        };
    }

    private static double? MultiplierOf(Match scale) => scale switch
    {
        { Success: false } => null,
        _ when scale.Groups["thousand"].Success => 1e3,
        _ when scale.Groups["million"].Success => 1e6,
        _ => 0.01,
    };

    private static double PiecesOf(string text) => text.ToLowerInvariant() switch
    {
        "dozen" => 12,
        "hundred" => 100,
        "thousand" or "k" or "1k" or "mille" => 1000,
        _ => double.Parse(string.Concat(text.Where(char.IsAsciiDigit)), CultureInfo.InvariantCulture),
    };

    private static string? PeriodIn(string text)
    {
        var groups = Time().Match(text).Groups;
        return ((string[])["day", "week", "month", "quarter", "year", "season"]).FirstOrDefault(period => groups[period].Success);
    }

    [GeneratedRegex(
        @"(?:\bper\b|/) ?(dozen|hundred|thousand|mille|1?k\b|[1-9][0-9]{0,2}(?:[,.' ]000)+|[1-9][0-9]{0,6}(?![0-9]))",
        RegexOptions.IgnoreCase)]
    private static partial Regex PerPieces();

    [GeneratedRegex(@"(?:\bper\b|/) ?(?:[0-9][0-9,.' ]*)?(\p{L}+[23²³]?)", RegexOptions.IgnoreCase)]
    private static partial Regex PerWord();

    [GeneratedRegex("^(?:in )?(?:pack|package|box|boxe|case|carton|reel|bag|lot)s?$", RegexOptions.IgnoreCase)]
    private static partial Regex Pack();

    [GeneratedRegex(@"%|\bper ?cent(?:age)?\b|\bpct\b", RegexOptions.IgnoreCase)]
    private static partial Regex Percent();

    [GeneratedRegex(
        @"(?<thousand>\bthousand|(?<![0-9])(?:1[,.' ]?)?000s?\b|\bx ?1[,.' ]?000|\b(?:k|tsd)\b"
        + @"|\b[kt](?:" + NumberText.CurrencyCodes + @")\b)"
        + @"|(?<million>\bmillion|\b(?:mio|mn)\b|\bm(?:" + NumberText.CurrencyCodes + @")\b|\bm ?\p{Sc}|\p{Sc} ?m\b)"
        + @"|(?<!per )\b(?:cents?|pence)\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex Scale();

    /// <summary>Matches the "k" of "kEUR".</summary>
    [GeneratedRegex(@"\b[ktm](?=(?:" + NumberText.CurrencyCodes + @")\b|\p{Sc})", RegexOptions.IgnoreCase)]
    private static partial Regex ScaledCurrency();

    [GeneratedRegex(
        @"\b(?:(?<day>days?|daily)|(?<week>weeks?|weekly|wk)|(?<month>months?|monthly|mo|mth)|(?<quarter>quarters?|quarterly)"
        + @"|(?<year>years?|yearly|yr|annu(?:al|ally|m)|p\.? ?a)|(?<season>(?:per|last) season))\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex Time();
}
