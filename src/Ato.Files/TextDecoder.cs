using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using UtfUnknown;

namespace Ato.Files;

/// <summary>Turns a file's bytes into text, in whatever encoding it was saved.</summary>
internal static partial class TextDecoder
{
    private const int Western = 1252;

    static TextDecoder() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <returns>The text, and a warning if its encoding is a guess.</returns>
    public static (string Text, IReadOnlyList<string> Warnings) Decode(byte[] content)
    {
        if (content is [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw new InvalidInputException("", "This is an old .xls workbook, or one with a password. Save it as .xlsx with no password, or as CSV.");
        }

        var encoding = Unicode(content) ?? Declared(content);
        bool guessed = encoding is null;
        encoding ??= Guess(content);
        string text = encoding.GetString(content).TrimStart('\uFEFF').TrimEnd('\0', '\x1A');
        if (text.Contains('\0', StringComparison.Ordinal) || text.StartsWith("%PDF", StringComparison.Ordinal))
        {
            throw new InvalidInputException("", "This is not a JSON, CSV or XLSX file.");
        }

        return string.IsNullOrWhiteSpace(text) ? throw new InvalidInputException("", "The file is empty.")
            : guessed ? (text, [$"The file is not UTF-8, and is read as {encoding.WebName}, which gives {Words.Quote(ForeignWord().Match(text).Value)}. If that is wrong, save it as UTF-8, or add a setting such as encoding,windows-1251."])
            : (text, []);
    }

    private static Encoding? Unicode(byte[] content)
    {
        switch (content)
        {
            case [0xFF, 0xFE, 0, 0, ..]:
                return Encoding.UTF32;
            case [0, 0, 0xFE, 0xFF, ..]:
                return new UTF32Encoding(bigEndian: true, byteOrderMark: false);
            case [0xFF, 0xFE, ..]:
                return Encoding.Unicode;
            case [0xFE, 0xFF, ..]:
                return Encoding.BigEndianUnicode;
        }

        // A family is mostly digits, so UTF-16 with no mark shows as zeros in every other byte.
        int sample = Math.Min(content.Length, 4096) / 2;
        int even = Enumerable.Range(0, sample).Count(k => content[2 * k] == 0), odd = Enumerable.Range(0, sample).Count(k => content[(2 * k) + 1] == 0);
        return Math.Abs(even - odd) > sample / 3 ? (odd > even ? Encoding.Unicode : Encoding.BigEndianUnicode)
            : Utf8.IsValid(content) ? Encoding.UTF8
            : null;
    }

    private static Encoding? Declared(byte[] content)
    {
        if (EncodingSetting().Match(Encoding.Latin1.GetString(content, 0, Math.Min(content.Length, 1 << 16))) is not { Success: true } setting)
        {
            return null;
        }

        try
        {
            return Encoding.GetEncoding(setting.Groups[1].Value) is { CodePage: not 65001 } declared ? declared : null;
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InvalidInputException("", $"The encoding {Words.Quote(setting.Groups[1].Value)} is unknown. Give a name such as windows-1252 or shift_jis.");
        }
    }

    private static Encoding Guess(byte[] content)
    {
        // The detector goes by letter frequencies, so it is shown only the words that are in doubt. Accents standing alone
        // among plain letters tell it too little, and are nearly always Western.
        string[] words = [.. ForeignWord().Matches(Encoding.Latin1.GetString(content)).Take(2_000).Select(word => word.Value)];
        int foreign = words.Sum(word => word.Count(c => c > 127)), letters = words.Sum(word => word.Count(char.IsAsciiLetter));
        bool anotherScript = foreign > letters && words.Any(word => word.Count(c => c > 127) >= 4);
        return (anotherScript ? CharsetDetector.DetectFromBytes(Encoding.Latin1.GetBytes(string.Join(' ', words))).Detected?.Encoding : null)
            ?? Encoding.GetEncoding(Western);
    }

    [GeneratedRegex("""^"?encoding"?[,;\t|]"?([\w-]+)""", RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex EncodingSetting();

    [GeneratedRegex(@"[@-~]{0,20}[^\x00-\x7F][@-\uFFFF]{0,40}")]
    private static partial Regex ForeignWord();
}
