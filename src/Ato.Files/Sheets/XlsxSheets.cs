using System.Buffers;
using System.Globalization;
using System.IO.Compression;
using System.Xml;
using Ato.Files.Input;

namespace Ato.Files.Sheets;

/// <summary>Streams the sheets of a workbook, so that a huge one is refused without being loaded.</summary>
internal sealed class XlsxSheets
{
    private const int LastColumn = 16_383;

    private static readonly SearchValues<char> Digits = SearchValues.Create("0123456789");

    private readonly XlsxCells values;

    /// <summary>How many merged ranges each sheet has given, so that a second reading neither adds nor counts them again.</summary>
    private readonly Dictionary<ZipArchiveEntry, int> knownMerges = [];
    private int mergeCount;

    private XlsxSheets(XlsxCells values) => this.values = values;

    /// <param name="use">Reads the sheets, which are valid only until it returns.</param>
    public static T Read<T>(byte[] content, Func<IReadOnlyList<Sheet>, T> use) => Read(content, Accepted.Family, use);

    /// <param name="accepted">Words the error for an archive that is no workbook.</param>
    /// <param name="use">Reads the sheets, which are valid only until it returns.</param>
    public static T Read<T>(byte[] content, Accepted accepted, Func<IReadOnlyList<Sheet>, T> use)
    {
        try
        {
            using var package = new XlsxPackage(content, accepted);
            var workbook = package.Related(null).Find(file => file.Type == "officeDocument").Entry ?? throw new InvalidDataException();
            var files = package.Related(workbook);
            var (listed, epoch) = ReadWorkbook(workbook);
            var styles = new XlsxStyles(files.Find(file => file.Type == "styles").Entry);
            using var values = new XlsxCells(files.Find(file => file.Type == "sharedStrings").Entry, styles, epoch);
            var reader = new XlsxSheets(values);
            var worksheets = files.Where(file => file.Type == "worksheet").ToLookup(file => file.Id, file => file.Entry);
            HashSet<ZipArchiveEntry> opened = [];
            List<Sheet> sheets = [];
            foreach (var sheet in listed.Where(sheet => worksheets.Contains(sheet.Id)))
            {
                // Sheets that shared one file would multiply the limit on the unpacked size.
                var entry = worksheets[sheet.Id].First();
                sheets.Add(entry is not null && opened.Add(entry) ? reader.Open(sheet, entry) : throw new InvalidDataException());
            }

            return use(sheets);
        }
        catch (Exception error) when (error is InvalidDataException or XmlException or FormatException or OverflowException or IOException
            or InvalidOperationException)
        {
            throw new InvalidInputException(
                "", "The workbook is damaged, or is not an .xlsx file. Open it and save it again as .xlsx, or as CSV.");
        }
    }

    private static (List<ListedSheet> Sheets, DateOnly Epoch) ReadWorkbook(ZipArchiveEntry entry)
    {
        using var part = XlsxPackage.Open(entry, "the workbook's list of sheets");
        var xml = part.Xml;
        List<ListedSheet> sheets = [];
        var epoch = DateText.SpreadsheetEpoch;
        while (part.ReadElement())
        {
            switch (xml.Depth, xml.LocalName)
            {
                case (0, not "workbook"):
                    throw new InvalidDataException();
                case (1, "workbookPr") when xml.GetAttribute("date1904")?.Trim() is "1" or "true":
                    epoch = new DateOnly(1904, 1, 1);
                    break;
                case (2, "sheet") when sheets.Count == ReadingLimits.Sheets:
                    throw part.Passed(ReadingLimits.Sheets, "sheets");
                case (2, "sheet"):
                    string? id = xml.GetAttribute("id", "http://schemas.openxmlformats.org/officeDocument/2006/relationships")
                        ?? xml.GetAttribute("id", "http://purl.oclc.org/ooxml/officeDocument/relationships");
                    bool isHidden = xml.GetAttribute("state") is "hidden" or "veryHidden";
                    sheets.Add(new ListedSheet(Cell.Cut(id ?? ""), Cell.Cut(xml.GetAttribute("name") ?? ""), isHidden));
                    break;
            }
        }

        return (sheets, epoch);
    }

    private static (int Column, int Row) Locate(ReadOnlySpan<char> reference)
    {
        int letters = reference.IndexOfAny(Digits);
        if (letters is < 1 or > 3)
        {
            throw new InvalidDataException();
        }

        int column = 0;
        foreach (char letter in reference[..letters])
        {
            column = (26 * column) + letter - 'A' + 1;
        }

        return (column - 1, int.Parse(reference[letters..], CultureInfo.InvariantCulture));
    }

    /// <summary>A row or column is out of sight if it is marked so, as a filter does, or has been dragged to no size.</summary>
    private static bool IsHidden(XmlReader xml, string size) => xml.GetAttribute("hidden")?.Trim() is "1" or "true"
        || (double.TryParse(xml.GetAttribute(size), CultureInfo.InvariantCulture, out double points) && points == 0);

    private static void Hide(Span<bool> columns, XmlReader xml)
    {
        int first = Math.Clamp(XmlConvert.ToInt32(xml.GetAttribute("min") ?? "1"), 1, columns.Length + 1) - 1;
        int end = Math.Clamp(XmlConvert.ToInt32(xml.GetAttribute("max") ?? "0"), first, columns.Length);
        columns[first..end].Fill(true);
    }

    private Sheet Open(ListedSheet listed, ZipArchiveEntry entry)
    {
        var sheet = new Sheet(listed.Name, [], IsHidden: listed.IsHidden) { Heap = values.Heap };
        return sheet with { Rows = Rows(sheet, entry) };
    }

    private IEnumerable<Row> Rows(Sheet sheet, ZipArchiveEntry entry)
    {
        int row = 0;
        int column = -1;
        int rowCount = 0;
        int merges = 0;
        bool isRowHidden = false;
        bool[]? isColumnHidden = null;
        using var part = new XlsxPart(entry, () => sheet.Place(Math.Max(row, 1), column < 0 ? null : column));
        var xml = part.Xml;
        List<Cell> cells = [];
        while (part.Read())
        {
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "col") when IsHidden(xml, "width"):
                    isColumnHidden ??= new bool[LastColumn + 1];
                    Hide(isColumnHidden, xml);
                    break;
                case (XmlNodeType.Element, "row"):
                    // A row within a row would let the cells of one grow without end.
                    row = cells.Count == 0 ? NextRow(xml, row) : throw new InvalidDataException();
                    column = -1;
                    isRowHidden = IsHidden(xml, "ht");
                    if (++rowCount > ReadingLimits.EmptyRows)
                    {
                        throw part.Passed(ReadingLimits.EmptyRows, "rows in a sheet");
                    }

                    break;
                case (XmlNodeType.Element, "c"):
                    int next = xml.GetAttribute("r") is { } reference ? Locate(reference).Column : column + 1;
                    column = next > column && next <= LastColumn ? next : throw new InvalidDataException();
                    if (values.Read(part, column) is { } cell)
                    {
                        cells.Add(cell);
                        if (isColumnHidden?[column] == true)
                        {
                            sheet.HiddenColumns.Add(column);
                        }
                    }

                    break;
                case (XmlNodeType.EndElement, "row") when cells.Count > 0:
                    yield return new Row(row, cells, isRowHidden);
                    cells = [];
                    break;
                case (XmlNodeType.Element, "mergeCell") when ++merges > knownMerges.GetValueOrDefault(entry):
                    knownMerges[entry] = merges;
                    Merge(sheet, xml.GetAttribute("ref"));
                    break;
            }
        }

        static int NextRow(XmlReader xml, int row) => xml.GetAttribute("r") is { } number ? XmlConvert.ToInt32(number) : row + 1;
    }

    private void Merge(Sheet sheet, ReadOnlySpan<char> range)
    {
        if (++mergeCount > ReadingLimits.Merges)
        {
            throw ReadingLimits.Passed(ReadingLimits.Merges, "merged ranges", $"sheet {sheet.Name}");
        }

        if (range.Count(':') == 1)
        {
            var first = Locate(range[..range.IndexOf(':')]);
            var last = Locate(range[(range.IndexOf(':') + 1)..]);
            if (last.Row > first.Row)
            {
                sheet.Merges.Add(first.Column, first.Row, last.Row);
            }
        }
    }

    private sealed record ListedSheet(string Id, string Name, bool IsHidden);
}
