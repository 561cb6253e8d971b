using System.Globalization;
using System.Text;
using System.Xml;
using DocumentFormat.OpenXml.Packaging;
using ExcelNumberFormat;
using Spreadsheet = DocumentFormat.OpenXml.Spreadsheet;

namespace Ato.Files;

/// <summary>Reads a workbook's cells: stored values, shared strings, and what a number's format says that it is.</summary>
internal sealed class XlsxCells : IDisposable
{
    private const string NoStoredValue = "The formula here has no stored value. Open the workbook in a spreadsheet program and save it again.";

    private readonly XmlReader? sharedStrings;
    private readonly List<string> strings = [];
    private readonly Style[] styles;
    private readonly DateOnly epoch;

    public XlsxCells(WorkbookPart workbook)
    {
        sharedStrings = workbook.SharedStringTablePart is { } part ? XlsxSheets.Open(part) : null;
        epoch = workbook.Workbook?.WorkbookProperties?.Date1904?.Value == true ? new DateOnly(1904, 1, 1) : DateText.SpreadsheetEpoch;
        var sheet = workbook.WorkbookStylesPart?.Stylesheet;
        var custom = (sheet?.NumberingFormats?.Elements<Spreadsheet.NumberingFormat>() ?? []).ToLookup(f => f.NumberFormatId?.Value, f => f.FormatCode?.Value);
        styles = [.. (sheet?.CellFormats?.Elements<Spreadsheet.CellFormat>() ?? []).Select(f => f.NumberFormatId?.Value).Select(id => Style.Of(id, custom[id].FirstOrDefault()))];
    }

    /// <summary>Reads the cell element that the reader is on; null when it is empty.</summary>
    public Cell? Read(XmlReader xml, int column)
    {
        string? type = xml.GetAttribute("t");
        var style = styles.ElementAtOrDefault(XmlConvert.ToInt32(xml.GetAttribute("s") ?? "0"));
        var (value, hasFormula) = Content(xml);
        if (value.Length == 0)
        {
            return hasFormula && type != "str" ? new Cell(column, "=", Fault: NoStoredValue) : null;
        }

        switch (type)
        {
            case "e":
                return new Cell(column, value, Fault: $"The formula here gives {value}.");
            case "b":
                return new Cell(column, value == "1" ? "TRUE" : "FALSE");
            case "s" or "str" or "inlineStr" or "d":
                string text = Cell.Clean(XlsxText.Unescape(type == "s" ? SharedString(XmlConvert.ToInt32(value)) : value));
                return text.Length > 0 ? new Cell(column, text) : null;
            default:
                double number = double.Parse(value, CultureInfo.InvariantCulture);
                DateOnly? date = style.IsDate && number is >= 0 and < 2_900_000 ? epoch.AddDays((int)number) : null;
                return new Cell(column, number.ToString(style.Zeros ?? "R", CultureInfo.InvariantCulture), number, date, style.IsPercent);
        }
    }

    public void Dispose() => sharedStrings?.Dispose();

    /// <summary>The text of an element's value or runs, without the phonetic guides that Japanese workbooks add.</summary>
    private static (string Text, bool HasFormula) Content(XmlReader xml)
    {
        var text = new StringBuilder();
        bool hasFormula = false, phonetic = false, wanted = false;
        for (int depth = xml.IsEmptyElement ? int.MaxValue : xml.Depth; depth < int.MaxValue && xml.Read() && xml.Depth > depth;)
        {
            if (xml.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
            {
                bool opens = xml.NodeType == XmlNodeType.Element;
                hasFormula |= xml.LocalName == "f";
                phonetic = xml.LocalName == "rPh" ? opens : phonetic;
                wanted = opens && !xml.IsEmptyElement && !phonetic && xml.LocalName is "v" or "t";
            }
            else if (wanted)
            {
                text.Append(xml.Value);
            }
        }

        return (text.ToString(), hasFormula);
    }

    /// <summary>Reads the table only as far as it is needed.</summary>
    private string SharedString(int index)
    {
        while (index >= strings.Count && sharedStrings?.Read() == true)
        {
            if (sharedStrings is { NodeType: XmlNodeType.Element, LocalName: "si" })
            {
                strings.Add(Content(sharedStrings).Text);
            }
        }

        return strings.ElementAtOrDefault(index) ?? throw new InvalidDataException();
    }

    /// <param name="Zeros">A format such as 000, which shows the number 7 as the id 007.</param>
    private readonly record struct Style(bool IsDate, bool IsPercent, string? Zeros)
    {
        /// <summary>The built-in formats are those of ECMA-376, part 1, section 18.8.30.</summary>
        public static Style Of(uint? id, string? code) => code is null
            ? new(id is (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 45 and <= 47) or (>= 50 and <= 58), id is 9 or 10, null)
            : new(new NumberFormat(code).IsDateTimeFormat, code.EndsWith('%') && !code.EndsWith("\\%", StringComparison.Ordinal), code.Length > 1 && code.All(c => c == '0') ? code : null);
    }
}
