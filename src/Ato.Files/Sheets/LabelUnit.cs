using System.Globalization;
using System.Text.RegularExpressions;

namespace Ato.Files.Sheets;

/// <summary>What a label says of the unit of its numbers, as in "Cost (kEUR per 100)" or "Holding, % a year".</summary>
internal sealed partial record LabelUnit
{
    // These match the two halves of "4 weeks".
    private const string Count = @"(?<![0-9.,])\b[1-9][0-9]{0,2}";
    private const string Counted = @"[ -](?:(?:day|week|wk|month|quarter|year)s?|mo|mth|qtr|yr)\b";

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

    /// <summary>How many of that time an amount is for, as in "last 4 weeks".</summary>
    public double Periods { get; private init; } = 1;

    /// <summary>Whether the label says anything of a unit.</summary>
    public bool IsGiven => this != new LabelUnit();

    public static LabelUnit Of(string label)
    {
        string text = NumberText.Plain(label).Replace('_', ' ');
        var per = PerPieces().Match(CountOfPeriods().Replace(text, ""));

        // In "per week, last 4 weeks", the 4 weeks only say when the rate was measured.
        string? rate = PeriodIn(SeveralPeriods().Replace(text, " "));
        var periods = rate is null or "season" ? CountOfPeriods().Match(text) : Match.Empty;

        // The "1,000" of "per 1,000" is no multiplier.
        string rest = PerPieces().Replace(text, "", count: 1);
        var scale = Scale().Match(rest);
        string[] perWords = [.. PerWord().Matches(text).Select(match => match.Groups[1].Value)];
        string? measure = perWords.FirstOrDefault(word => Sheets.Measure.Of(word) is { IsOfPieces: false });
        return new LabelUnit
        {
            IsPercent = Percent().IsMatch(text),
            Currency = NumberText.CurrencyIn(ScaledCurrency().Replace(text, " ").ToUpperInvariant()) ?? CurrencyNamedIn(text),
            Multiplier = MultiplierOf(scale),
            Per = per.Success ? PiecesOf(per.Groups[1].Value) : null,
            IsPerPack = perWords.Any(word => Pack().IsMatch(word)),
            IsPerPiece = perWords.Any(word => Sheets.Measure.Of(word) is { IsOfPieces: true, Size: 1 }),
            IsInPacks = IsPack(Labels.UnitOf(text).Trim(' ', '(', ')', '[', ']')),
            Measure = measure,
            Period = periods.Success ? PeriodIn(text) : rate,
            Periods = periods.Success ? double.Parse(periods.Value, CultureInfo.InvariantCulture) : 1,
        };
    }

    /// <summary>Whether a word names a pack, such as a box or a reel.</summary>
    public static bool IsPack(string word) => Pack().IsMatch(word);

    /// <summary>Takes the "per bike" off the label of a count, which is for one parent in any case.</summary>
    public static string WithoutParent(string label) => PerParent().Replace(label, " ");

    /// <summary>The words around a label's name that are no known unit. It is empty if all are understood.</summary>
    public static string[] UnknownIn(string label)
    {
        string text = Labels.AroundName(NumberText.Plain(Vocabulary.OfALine(label) ?? label), IsName);
        var unit = Of(label);

        // The "k" of "kEUR" goes before the scales, so that the currency is left as a word.
        foreach (var known in (Regex[])[CountOfPeriods(), PerPieces(), ScaledCurrency(), Scale(), Time(), Percent(), Year()])
        {
            text = known.Replace(text, " ");
        }

        return [.. Word().Matches(text).Select(match => match.Value).Where(word => !IsKnown(word))];

        static bool IsName(string name) => Vocabulary.KnowsWhole(name) || Vocabulary.LogitColumns.FindWord(name) is not null;

        // In a price list, "per M" is as likely a thousand as a metre. An average over 4 weeks may be for one of them or for all.
        bool IsKnown(string word) => (Vocabulary.PlainWords.FindWord(word) is { } kind && (kind == "plain" || unit.Periods == 1))
            || Sheets.Measure.Of(word) is { IsOfPieces: true, Size: 1 }
            || (word == unit.Measure && word != "M")
            || (IsPack(word) && (unit.IsPerPack || unit.IsInPacks))
            || (unit.Multiplier is not null && word is "s" or "S")
            || (Currencies.Named(word) ?? NumberText.CurrencyIn(word.ToUpperInvariant())) is not null;
    }

    /// <summary>Makes no strings, since every cell below a header may be tried as a unit.</summary>
    private static string? CurrencyNamedIn(string text)
    {
        foreach (var word in Word().EnumerateMatches(text))
        {
            if (Currencies.Named(text.AsSpan(word.Index, word.Length)) is { } currency)
            {
                return currency;
            }
        }

        return null;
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
        @"(?:\bper\b|/) ?(dozen|hundred|thousand|mille|1?k\b|[1-9][0-9]{0,2}(?:[,.' ]000)+|[1-9][0-9]{0,6}(?![.,]?[0-9]))",
        RegexOptions.IgnoreCase)]
    private static partial Regex PerPieces();

    [GeneratedRegex(@"(?:\bper\b|/) ?(?:[0-9][0-9,.' ]*)?(\p{L}+[23²³]?)", RegexOptions.IgnoreCase)]
    private static partial Regex PerWord();

    [GeneratedRegex(@"\bper (?!batch|run\b|pallet|gross|order|dozen|hundred|thousand|mille)\p{L}{3,}", RegexOptions.IgnoreCase)]
    private static partial Regex PerParent();

    [GeneratedRegex("^(?:in )?(?:pack|package|box|boxe|case|carton|reel|bag|lot)s?$", RegexOptions.IgnoreCase)]
    private static partial Regex Pack();

    [GeneratedRegex(@"[\p{L}\p{N}\p{Sc}‰]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"\b20[1-9][0-9]\b")]
    private static partial Regex Year();

    /// <summary>Matches the 4 of "last 4 weeks".</summary>
    [GeneratedRegex(Count + "(?=" + Counted + ")", RegexOptions.IgnoreCase)]
    private static partial Regex CountOfPeriods();

    [GeneratedRegex(Count + Counted, RegexOptions.IgnoreCase)]
    private static partial Regex SeveralPeriods();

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
        @"\b(?:(?<day>days?|daily)|(?<week>weeks?|weekly|wks?)|(?<month>months?|monthly|mo|mth|pcm|p\. ?m)"
        + "|(?<quarter>quarters?|quarterly|qtr)"
        + @"|(?<year>years?|yearly|yr|annu(?:al|ally|m)|p\.? ?a)|(?<season>(?:per|last) season))\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex Time();
}
