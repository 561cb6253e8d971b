using System.IO.Compression;
using System.Text;

namespace Ato.Files.Input;

/// <summary>Names the format of a zip archive from the files in it.</summary>
internal static class ZipFormats
{
    /// <summary>This is longer than any media type of OpenDocument.</summary>
    private const int MediaTypeBytes = 100;

    private static readonly OtherFormat Archive = new("a zip archive", Remedy.Unpack);

    /// <summary>The first of these that starts the name of a packed file decides. Any Office file has the last two.</summary>
    private static readonly (string Start, OtherFormat Format)[] Marks =
    [
        ("xl/workbook.bin", new("an Excel binary workbook (.xlsb)", Remedy.Save)),
        ("xl/workbook.xml", Workbook),
        ("word/document", new("a Word document (.docx)", Remedy.Copy)),
        ("ppt/presentation", new("a PowerPoint presentation (.pptx)", Remedy.Copy)),
        ("Index/Document.iwa", new("an Apple Numbers spreadsheet, or another iWork document", Remedy.Export)),
        ("Metadata/BuildVersionHistory.plist", new("an Apple Numbers spreadsheet, or another iWork document", Remedy.Export)),
        ("_rels/.rels", Workbook),
        ("[Content_Types].xml", Workbook),
    ];

    public static OtherFormat Workbook => new("an Excel workbook (.xlsx)", Remedy.Save);

    public static bool IsZip(byte[] content) => content is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..];

    /// <summary>The library loads the whole directory, whatever length it declares, so the signatures of its records are counted.</summary>
    public static bool HasTooManyFiles(byte[] content) => content.AsSpan().Count("PK\u0001\u0002"u8) > ReadingLimits.ZipEntries;

    public static OtherFormat Of(byte[] content)
    {
        try
        {
            using var archive = HasTooManyFiles(content) ? null : new ZipArchive(new MemoryStream(content));
            return archive is null ? Archive : Of(archive);
        }
        catch (Exception error) when (error is InvalidDataException or IOException or InvalidOperationException or OverflowException)
        {
            return Archive;
        }
    }

    public static OtherFormat Of(ZipArchive archive)
    {
        if (Array.Find(Marks, mark => archive.Entries.Any(entry => Starts(entry, mark.Start))).Format is { } marked)
        {
            return marked;
        }

        return archive.GetEntry("mimetype") is { } type ? OfMediaType(type) : Archive;
    }

    private static bool Starts(ZipArchiveEntry entry, string start) =>
        entry.FullName.Replace('\\', '/').AsSpan().TrimStart('/').StartsWith(start, StringComparison.OrdinalIgnoreCase);

    private static OtherFormat OfMediaType(ZipArchiveEntry entry)
    {
        using var stream = entry.Open();
        byte[] start = new byte[MediaTypeBytes];
        int length = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return Encoding.ASCII.GetString(start, 0, length).Trim().Split('.', '-') switch
        {
            [_, "oasis", "opendocument", "spreadsheet", ..] => new("an OpenDocument spreadsheet (.ods)", Remedy.Save),
            [_, "oasis", "opendocument", "text", ..] => new("an OpenDocument text (.odt)", Remedy.Copy),
            [_, "oasis", "opendocument", ..] => new("an OpenDocument file that is no spreadsheet", Remedy.Copy),
            _ => Archive,
        };
    }
}
