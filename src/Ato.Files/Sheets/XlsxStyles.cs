using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using Ato.Files.Input;
using ExcelNumberFormat;

namespace Ato.Files.Sheets;

/// <summary>What each style of a workbook says that a number is.</summary>
internal sealed partial class XlsxStyles
{
    private readonly ChunkedList<uint> formatOfStyle = new();
    private readonly Dictionary<uint, NumberStyle> custom = [];

    /// <param name="entry">Null when the workbook has no styles.</param>
    public XlsxStyles(ZipArchiveEntry? entry)
    {
        if (entry is null)
        {
            return;
        }

        using var part = XlsxPackage.Open(entry, "the workbook's styles");
        var xml = part.Xml;
        int formats = 0;
        for (string section = ""; part.ReadElement();)
        {
            switch (xml.Depth, section, xml.LocalName)
            {
                case (1, _, _):
                    section = xml.LocalName;
                    break;
                case (2, "numFmts", "numFmt"):
                    if (++formats > ReadingLimits.NumberFormats)
                    {
                        throw part.Passed(ReadingLimits.NumberFormats, "number formats");
                    }

                    if (xml.GetAttribute("formatCode") is { } code)
                    {
                        custom.TryAdd(FormatId(xml), Custom(Cell.Cut(code)));
                    }

                    break;
                case (2, "cellXfs", "xf"):
                    if (formatOfStyle.Count == ReadingLimits.Styles)
                    {
                        throw part.Passed(ReadingLimits.Styles, "styles");
                    }

                    formatOfStyle.Add(FormatId(xml));
                    break;
            }
        }
    }

    public NumberStyle this[int index]
    {
        get
        {
            if (index < 0 || index >= formatOfStyle.Count)
            {
                return default;
            }

            return custom.TryGetValue(formatOfStyle[index], out var style) ? style : BuiltIn(formatOfStyle[index]);
        }
    }

    private static uint FormatId(XmlReader xml) => XmlConvert.ToUInt32(xml.GetAttribute("numFmtId") ?? "0");

    /// <summary>
    /// The built-in formats are those of ECMA-376, part 1, section 18.8.30. Those for money show the currency of whichever computer
    /// opens the workbook, so they name none.
    /// </summary>
    private static NumberStyle BuiltIn(uint id) =>
        new(id is (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 45 and <= 47) or (>= 50 and <= 58), id is 9 or 10, null);

    private static NumberStyle Custom(string code) => new(
        new NumberFormat(code).IsDateTimeFormat,
        code.EndsWith('%') && !code.EndsWith("\\%", StringComparison.Ordinal),
        code.Length > 1 && code.All(c => c == '0') ? code : null,
        CurrencyOf(code));

    private static string? CurrencyOf(string code)
    {
        var shown = new StringBuilder();
        foreach (Match token in FormatToken().Matches(code))
        {
            if (token.Groups["currency"].Value.Trim() is { Length: > 0 } currency)
            {
                return NumberText.Plain(currency);
            }

            shown.Append(token.Groups["shown"].Value);
        }

        return NumberText.CurrencyIn(shown.ToString());
    }

    /// <summary>
    /// A currency with its locale, another bracket, a quoted text, an escaped character, or a plain one. After _ or * a character
    /// only pads, so <c>0.00 _€</c> shows no currency.
    /// </summary>
    [GeneratedRegex("""\[\$(?<currency>[^\]-]*)[^\]]*\]?|\[[^\]]*\]?|"(?<shown>[^"]*)"?|[_*].|\\?(?<shown>.)""")]
    private static partial Regex FormatToken();
}

/// <param name="Zeros">A format such as 000, which shows the number 7 as the id 007.</param>
internal readonly record struct NumberStyle(bool IsDate, bool IsPercent, string? Zeros, string? Currency = null);
