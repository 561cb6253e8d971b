using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Ato.Files.Sheets;

/// <summary>A number as a person wrote it, read both ways: with a decimal point, and with a decimal comma.</summary>
/// <param name="WithPoint">Null when the text cannot be read so.</param>
/// <param name="Currency">The sign or code that stood with it.</param>
internal sealed partial record NumberText(double? WithPoint, double? WithComma, bool IsPercent, string? Currency)
{
    /// <summary>No number is longer, even with its separators and currency.</summary>
    private const int MostLength = 64;

    /// <summary>A number has at most a sign, a dash for zero and an exponent's sign.</summary>
    private const int MostDashes = 3;

    /// <summary>The distance in Unicode from an ASCII character to its full-width form.</summary>
    private const int FullWidthOffset = 0xFEE0;

    /// <summary>A digit, or the dash that an accounting format shows for zero.</summary>
    private static readonly SearchValues<char> Needed = SearchValues.Create("0123456789-");

    /// <summary>Characters that are in no number, exponent or currency.</summary>
    private static readonly SearchValues<char> Never = SearchValues.Create("abcdfghijlmnopquvwxy_#/");

    /// <summary>The decimal separator that this text proves its file to use, if any.</summary>
    public char? Proves => this switch
    {
        { WithComma: null } => '.',
        { WithPoint: null } => ',',
        _ => null,
    };

    /// <summary>One of the readings, for uses in which the separator hardly matters.</summary>
    public double? Either => WithPoint ?? WithComma;

    /// <summary>Returns null when the text is no number.</summary>
    public static NumberText? Parse(string text)
    {
        // Most cells are plain, and the patterns below cost ten times as much.
        int point = text.IndexOf('.', StringComparison.Ordinal);
        bool mayGroupThousands = point >= 0 && text.Length - point == ".000".Length;
        if (!mayGroupThousands
            && text is [>= '0' and <= '9', ..]
            && double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double plain))
        {
            return new NumberText(plain, point < 0 ? plain : null, false, null);
        }

        // Most other cells are words, which are told as cheaply.
        if (text.Length > MostLength || text.AsSpan().ContainsAny(Never) || (Ascii.IsValid(text) && !text.AsSpan().ContainsAny(Needed)))
        {
            return null;
        }

        // The dashes are counted first, since the pattern would be slow in trying each of many as the zero.
        text = Plain(text);
        if (text.AsSpan().Count('-') > MostDashes || Shape().Match(text) is not { Success: true } match)
        {
            return null;
        }

        var minus = match.Groups["minus"];
        var percent = match.Groups["percent"];
        var currency = match.Groups["currency"];
        string digits = match.Groups["digits"].Value.Trim();
        if (minus.Captures.Count > 1 || percent.Captures.Count > 1 || (digits == "-" && !currency.Success))
        {
            return null;
        }

        // The exponent takes the percent sign, so that 5.8282% is exactly 0.058282.
        int exponent = match.Groups["exponent"] is { Success: true } given ? int.Parse(given.Value, CultureInfo.InvariantCulture) : 0;
        if (percent.Success)
        {
            exponent -= 2;
        }

        double? withPoint = Read(PointStyle(), '.');
        double? withComma = Read(CommaStyle(), ',');
        if (withPoint is null && withComma is null)
        {
            return null;
        }

        return new NumberText(withPoint, withComma, percent.Success, currency.Success ? Surest(currency.Captures) : null);

        double? Read(Regex style, char separator)
        {
            // An accounting format shows zero as a dash.
            if (digits == "-")
            {
                return 0;
            }

            if (!style.IsMatch(digits))
            {
                return null;
            }

            string sign = minus.Success ? "-" : "";
            string mantissa = string.Concat(digits.Where(c => char.IsAsciiDigit(c) || c == separator)).Replace(',', '.');
            return double.Parse(FormattableString.Invariant($"{sign}{mantissa}e{exponent}"), CultureInfo.InvariantCulture);
        }
    }

    /// <summary>The currency sign or code among other words, as in "EUR/kg".</summary>
    public static string? CurrencyIn(string text) =>
        CurrencyAmongWords().IsMatch(Plain(text)) ? Surest(CurrencyAmongWords().Matches(Plain(text))) : null;

    /// <summary>Other scripts' digits, and typographic signs and spaces, as ASCII.</summary>
    public static string Plain(string text) => Ascii.IsValid(text) ? text : string.Concat(text.Select(c => c switch
    {
        '\u2212' or '\u2013' or '\u2014' => '-',
        '\u2019' or '\u02BC' or '\u066C' => '\'',
        '\u066B' => '.',
        >= '\uFF01' and <= '\uFF5E' => (char)(c - FullWidthOffset),
        _ when char.IsDigit(c) => (char)('0' + char.GetNumericValue(c)),
        _ => char.IsWhiteSpace(c) ? ' ' : c,
    }));

    /// <summary>Of "$ CAD", the code says more than the sign.</summary>
    private static string Surest(IEnumerable<Capture> currencies) => currencies.MaxBy(currency => currency.Length)!.Value;

    /// <summary>Codes are listed, not matched by shape, so that "5 MIO" or "12 PCS" is refused rather than misread.</summary>
    public const string CurrencyCodes = "USD|EUR|GBP|CHF|JPY|CNY|RMB|INR|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|RON"
        + "|BRL|MXN|ZAR|KRW|SGD|HKD|TWD|TRY|RUB|AED|SAR|ILS|THB|IDR|MYR|PHP|VND";

    private const string Money = @"(?<currency>[A-Z]{0,2}\p{Sc}|" + CurrencyCodes
        + @"|kr\.?|zł|Kč|Ft|Fr\.|Rs\.?|元|円|원|руб\.?)";

    // Signs, a percent sign and a currency may stand on either side of the digits. Brackets mean a minus, and must be closed.
    private const string Prefix = @"'?(?:(?<open>(?<minus>\())|(?<minus>-)|\+|(?<percent>%)|" + Money + @"|\ )*?";
    private const string Digits = @"(?<digits>(?>[0-9.,](?:[0-9.,'\ ]*[0-9.,])?)|-)(?:[eE](?<exponent>[+-]?[0-9]{1,3}))?";
    private const string Suffix = @"(?:(?<-open>\))|(?<minus>-)|(?<percent>%)|" + Money + @"|\ )*(?(open)(?!))";

    [GeneratedRegex("^" + Prefix + Digits + Suffix + "$")]
    private static partial Regex Shape();

    [GeneratedRegex(@"(?<![A-Za-z])" + Money + @"(?![A-Za-z])|\p{Sc}")]
    private static partial Regex CurrencyAmongWords();

    // The digits may stand in groups of three, or in the Indian way, as in 12,34,567.
    [GeneratedRegex(@"^(?:(?:[0-9]+|[1-9][0-9]{0,2}(?:[,' ][0-9]{3})+|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3})(?:\.[0-9]*)?|\.[0-9]+)$")]
    private static partial Regex PointStyle();

    [GeneratedRegex(@"^(?:(?:[0-9]+|[1-9][0-9]{0,2}(?:[.' ][0-9]{3})+)(?:,[0-9]*)?|,[0-9]+)$")]
    private static partial Regex CommaStyle();
}
