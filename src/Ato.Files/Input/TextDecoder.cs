using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using UtfUnknown;

namespace Ato.Files.Input;

/// <summary>Turns a file's bytes into text, in whatever encoding it was saved.</summary>
internal static partial class TextDecoder
{
    /// <summary>The code page of Windows in western Europe and the Americas.</summary>
    private const int Western = 1252;

    // Only a sample of a file is looked at, so that telling its encoding takes no longer for a large file.
    private const int Utf16SampleBytes = 4096;
    private const int SettingSampleBytes = 1 << 16;
    private const int SampleWords = 2_000;

    /// <summary>A Western word seldom has this many accented letters.</summary>
    private const int ForeignLettersInWord = 4;

    // These bytes around a foreign letter hold all that the pattern ForeignWord can match.
    private const int BytesBeforeLetter = 20;
    private const int BytesAroundLetter = 200;

    static TextDecoder() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <returns>The text, and a warning if its encoding is a guess.</returns>
    /// <exception cref="InvalidInputException">The file is empty, or has another format.</exception>
    public static (DecodedText Text, IReadOnlyList<string> Warnings) Decode(byte[] content, Accepted accepted)
    {
        if (BinaryFormats.Of(content) is { } binary)
        {
            throw accepted.Refuse(binary);
        }

        var encoding = Unicode(content) ?? Declared(content);
        bool guessed = encoding is null;
        encoding ??= Guess(content);
        var text = new DecodedText(content, encoding);
        var other = TextFormats.Of(text);
        if (other is not null || text.HasNull)
        {
            throw accepted.Refuse(other);
        }

        if (text.Start.Length == 0)
        {
            throw new InvalidInputException("", "The file is empty.");
        }

        if (!guessed)
        {
            return (text, []);
        }

        string word = Words.Quote(NextForeignWord(content, 0, encoding).Word);
        string warning = $"The file is not UTF-8, and is read as {encoding.WebName}, which gives {word}. "
            + "If that is wrong, save it as UTF-8, or add a setting such as encoding,windows-1251.";
        return (text, [warning]);
    }

    private static Encoding? Unicode(byte[] content)
    {
        switch (content)
        {
            case [0xFF, 0xFE, 0, 0, ..]:
                return Encoding.UTF32;
            case [0, 0, 0xFE, 0xFF, ..]:
                return new UTF32Encoding(bigEndian: true, byteOrderMark: true);
            case [0xFF, 0xFE, ..]:
                return Encoding.Unicode;
            case [0xFE, 0xFF, ..]:
                return Encoding.BigEndianUnicode;
        }

        // A family is mostly digits, so UTF-16 with no mark shows as zeros in every other byte.
        int pairs = Math.Min(content.Length, Utf16SampleBytes) / 2;
        int evenZeros = Enumerable.Range(0, pairs).Count(k => content[2 * k] == 0);
        int oddZeros = Enumerable.Range(0, pairs).Count(k => content[(2 * k) + 1] == 0);
        if (Math.Abs(evenZeros - oddZeros) > pairs / 3)
        {
            return oddZeros > evenZeros ? Encoding.Unicode : Encoding.BigEndianUnicode;
        }

        return Utf8.IsValid(content) ? Encoding.UTF8 : null;
    }

    /// <summary>The encoding that a setting names. A claim of UTF-8 is passed over, since the bytes have already failed as that.</summary>
    private static Encoding? Declared(byte[] content)
    {
        var setting = EncodingSetting().Match(Encoding.Latin1.GetString(content, 0, Math.Min(content.Length, SettingSampleBytes)));
        if (!setting.Success)
        {
            return null;
        }

        string name = setting.Groups[1].Value;
        try
        {
            var declared = Encoding.GetEncoding(name);
            return declared.CodePage == Encoding.UTF8.CodePage ? null : declared;
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            string detail = $"The encoding {Words.Quote(name)} is unknown. Give a name such as windows-1252 or shift_jis.";
            throw new InvalidInputException("", detail);
        }
    }

    private static Encoding Guess(byte[] content)
    {
        // The detector goes by letter frequencies, so it is shown only the words that are in doubt. Accents standing alone
        // among plain letters tell it too little, and are nearly always Western.
        string[] words = [.. ForeignWords(content).Take(SampleWords)];
        int plainLetters = words.Sum(word => word.Count(char.IsAsciiLetter));
        bool isAnotherScript = words.Sum(ForeignLetters) > plainLetters && words.Any(word => ForeignLetters(word) >= ForeignLettersInWord);
        if (!isAnotherScript)
        {
            return Encoding.GetEncoding(Western);
        }

        var detected = CharsetDetector.DetectFromBytes(Encoding.Latin1.GetBytes(string.Join(' ', words))).Detected;
        return detected?.Encoding ?? Encoding.GetEncoding(Western);

        static int ForeignLetters(string word) => word.Count(letter => !char.IsAscii(letter));
    }

    /// <summary>The words with a byte outside ASCII, each byte as one character.</summary>
    private static IEnumerable<string> ForeignWords(byte[] content)
    {
        var next = NextForeignWord(content, 0, Encoding.Latin1);
        while (next.Word.Length > 0)
        {
            yield return next.Word;
            next = NextForeignWord(content, next.Start + next.Word.Length, Encoding.Latin1);
        }
    }

    /// <summary>Decodes only the bytes around the next one outside ASCII. The word is empty if there is none.</summary>
    private static (string Word, int Start) NextForeignWord(byte[] content, int from, Encoding encoding)
    {
        int skipped = content.AsSpan(from).IndexOfAnyExceptInRange((byte)0, (byte)127);
        if (skipped < 0)
        {
            return ("", from);
        }

        int start = from + Math.Max(0, skipped - BytesBeforeLetter);
        var word = ForeignWord().Match(encoding.GetString(content, start, Math.Min(content.Length - start, BytesAroundLetter)));
        return (word.Value, start + word.Index);
    }

    [GeneratedRegex("""^"?encoding"?[,;\t|]"?([\w-]+)""", RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex EncodingSetting();

    [GeneratedRegex(@"[@-~]{0,20}[^\x00-\x7F][@-\uFFFF]{0,40}")]
    private static partial Regex ForeignWord();
}
