using System.Globalization;
using System.IO.Compression;
using System.Xml;
using Ato.Files.Basics;
using Ato.Files.Input;

namespace Ato.Files.Sheets;

/// <summary>Reads a workbook's cells: stored values, shared strings, and what a number's format says that it is.</summary>
/// <param name="epoch">Day 0 of the workbook's dates.</param>
internal sealed class XlsxCells(ZipArchiveEntry? sharedStrings, XlsxStyles styles, DateOnly epoch) : IDisposable
{
    /// <summary>A number much larger than this would pass the year 9999, where dates end.</summary>
    private const int DateNumberLimit = 2_900_000;

    private const string NoStoredValue =
        "The formula here has no stored value. Open the workbook in a spreadsheet program and save it again.";
    private const string SharedPlace = "the workbook's shared texts";

    private readonly XlsxPart? table = sharedStrings is null ? null : new XlsxPart(sharedStrings, () => SharedPlace);
    private readonly ChunkedList<int> addresses = new();

    /// <summary>Holds the shared strings, and the tables of every sheet.</summary>
    public CellHeap Heap { get; } = new();

    /// <summary>Reads the cell element that the sheet is on; null when it is empty.</summary>
    public Cell? Read(XlsxPart sheet, int column)
    {
        string? type = sheet.Xml.GetAttribute("t");
        var style = styles[XmlConvert.ToInt32(sheet.Xml.GetAttribute("s") ?? "0")];
        var (value, hasFormula) = sheet.ReadContent();
        if (value.Length == 0)
        {
            return hasFormula && type != "str" ? new Cell(column, "=", Fault: NoStoredValue) : null;
        }

        // The types are e for an error, b for a Boolean, s for a shared string, and str, inlineStr or d for text in the cell.
        switch (type)
        {
            case "e":
                return new Cell(column, Cell.Cut(value), Fault: $"The formula here gives {Cell.Cut(value)}.");
            case "b":
                return new Cell(column, value == "1" ? "TRUE" : "FALSE");
            case "s" or "str" or "inlineStr" or "d":
                var cell = type == "s" ? Heap.Get(SharedString(XmlConvert.ToInt32(value)), column) : TextCell(value, column);
                return cell.Text.Length > 0 ? cell : null;
            default:
                double number = double.Parse(value, CultureInfo.InvariantCulture);
                DateOnly? date = style.IsDate && number is >= 0 and < DateNumberLimit ? epoch.AddDays((int)number) : null;
                string text = number.ToString(style.Zeros ?? "R", CultureInfo.InvariantCulture);
                return new Cell(column, text, number, date, style.IsPercent, Currency: style.Currency);
        }
    }

    public void Dispose() => table?.Dispose();

    private static Cell TextCell(string value, int column) => new(column, Cell.Cut(Cell.Clean(XlsxText.Unescape(value))));

    /// <summary>The address of a shared string. The table is read only as far as it is needed.</summary>
    private int SharedString(int index)
    {
        while (index >= addresses.Count && table?.ReadElement() == true)
        {
            if (table.Xml.LocalName != "si")
            {
                continue;
            }

            if (addresses.Count == ReadingLimits.SharedStrings)
            {
                throw table.Passed(ReadingLimits.SharedStrings, "texts");
            }

            addresses.Add(Heap.Add(TextCell(table.ReadContent().Text, 0)) ?? throw CellHeap.Full(SharedPlace));
        }

        return index >= 0 && index < addresses.Count ? addresses[index] : throw new InvalidDataException();
    }
}
