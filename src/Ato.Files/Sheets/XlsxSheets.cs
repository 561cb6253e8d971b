using System.IO.Compression;
using System.Xml;
using DocumentFormat.OpenXml.Packaging;
using Spreadsheet = DocumentFormat.OpenXml.Spreadsheet;

namespace Ato.Files;

/// <summary>Streams the sheets of a workbook, so that a huge one is refused without being loaded.</summary>
internal static class XlsxSheets
{
    private const int LastColumn = 16_383;

    public static bool IsZip(byte[] content) => content is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..];

    /// <param name="use">Reads the sheets, which are valid only until it returns.</param>
    public static T Read<T>(byte[] content, Func<IReadOnlyList<Sheet>, T> use)
    {
        try
        {
            CheckArchive(content);
            using var document = SpreadsheetDocument.Open(new MemoryStream(content), isEditable: false, new OpenSettings { MaxCharactersInPart = Limits.FileBytes });
            var workbook = document.WorkbookPart ?? throw new InvalidDataException();
            using var cells = new XlsxCells(workbook);
            List<Sheet> sheets = [];
            foreach (var listed in workbook.Workbook?.Sheets?.Elements<Spreadsheet.Sheet>() ?? [])
            {
                if (workbook.TryGetPartById(listed.Id?.Value ?? "", out var part) && part is WorksheetPart worksheet)
                {
                    List<(int, int, int)> merges = [];
                    sheets.Add(new Sheet(listed.Name?.Value ?? "", Rows(worksheet, cells, merges), IsHidden: listed.State?.InnerText is "hidden" or "veryHidden") { Merges = merges });
                }
            }

            return use(sheets);
        }
        catch (Exception error) when (error is InvalidDataException or XmlException or OpenXmlPackageException or FormatException or OverflowException or IOException or InvalidOperationException)
        {
            throw new InvalidInputException("", "The workbook is damaged, or is not an .xlsx file. Open it and save it again as .xlsx, or as CSV.");
        }
    }

    public static XmlReader Open(OpenXmlPart part) =>
        XmlReader.Create(part.GetStream(FileMode.Open, FileAccess.Read), new XmlReaderSettings { CloseInput = true, DtdProcessing = DtdProcessing.Prohibit, IgnoreComments = true });

    private static void CheckArchive(byte[] content)
    {
        // An entry is never inflated past its declared length, so the directory can be believed.
        using var archive = new ZipArchive(new MemoryStream(content));
        if (archive.Entries.Sum(entry => (double)entry.Length) > Limits.UnpackedWorkbookBytes)
        {
            throw new InvalidInputException("", $"The workbook unpacks to more than the limit of {Limits.UnpackedWorkbookBytes >> 20} MB.");
        }
    }

    private static IEnumerable<Row> Rows(WorksheetPart part, XlsxCells values, List<(int, int, int)> merges)
    {
        using var xml = Open(part);
        List<Cell> cells = [];
        for (int row = 0, column = -1; xml.Read();)
        {
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "row"):
                    (row, column) = (xml.GetAttribute("r") is { } number ? XmlConvert.ToInt32(number) : row + 1, -1);
                    break;
                case (XmlNodeType.Element, "c"):
                    int next = xml.GetAttribute("r") is { } reference ? Locate(reference).Column : column + 1;
                    column = next > column && next <= LastColumn ? next : throw new InvalidDataException();
                    if (values.Read(xml, column) is { } cell)
                    {
                        cells.Add(cell);
                    }

                    break;
                case (XmlNodeType.EndElement, "row") when cells.Count > 0:
                    yield return new Row(row, cells);
                    cells = [];
                    break;
                case (XmlNodeType.Element, "mergeCell") when xml.GetAttribute("ref")?.Split(':') is [var from, var to] && Locate(to).Row > Locate(from).Row:
                    merges.Add((Locate(from).Column, Locate(from).Row, Locate(to).Row));
                    break;
            }
        }
    }

    private static (int Column, int Row) Locate(string reference)
    {
        int letters = reference.AsSpan().IndexOfAnyInRange('0', '9');
        return letters is < 1 or > 3
            ? throw new InvalidDataException()
            : (reference[..letters].Aggregate(0, (column, letter) => (26 * column) + letter - 'A' + 1) - 1, XmlConvert.ToInt32(reference[letters..]));
    }
}
