using System.IO.Compression;
using System.Text;

namespace Ato.Files.Tests;

public class OtherFormatTests
{
    private const string Table = "demand,100\nid,quality,price,cost,holding\nA,100,50,10,1\n";
    private const string Save = "save it as .xlsx or CSV", Copy = "save that as .xlsx or CSV";
    private const string Export = "Export its tables", Unpack = "Unpack";
    private const string Xml = "<?xml version=\"1.0\"?>\n";
    private const string OpenDocument = "application/vnd.oasis.opendocument";

    private static readonly Family Example = Repository.Case("paper/table1-1450");

    private static readonly Dictionary<string, (byte[] Content, string Name, string Advice)> Files = new()
    {
        ["ods"] = (Zip(("mimetype", $"{OpenDocument}.spreadsheet"), ("content.xml", Xml)), "OpenDocument spreadsheet (.ods)", Save),
        ["ots"] = (Zip(("mimetype", $"{OpenDocument}.spreadsheet-template")), "OpenDocument spreadsheet", Save),
        ["odt"] = (Zip(("mimetype", $"{OpenDocument}.text")), "OpenDocument text", Copy),
        ["odp"] = (Zip(("mimetype", $"{OpenDocument}.presentation")), "OpenDocument", Copy),
        ["fods"] = (Text($"{Xml}<office:document office:mimetype=\"{OpenDocument}.spreadsheet\"/>"), "(.fods)", Save),
        ["xls"] = (Compound("Root Entry", "Workbook", "WordDocument"), "old Excel workbook (.xls)", Save),
        ["xls 95"] = (Compound("Root Entry", "Book"), "(.xls)", Save),
        ["xls 2"] = (Bytes("\t\0\u0004\0\u0002\0\u0010\0"), "(.xls)", Save),
        ["password"] = (Compound("Root Entry", "EncryptionInfo", "EncryptedPackage"), "password-protected", "with no password"),
        ["doc"] = (Compound("Root Entry", "WordDocument", "Workbook"), "Word document (.doc)", Copy),
        ["ppt"] = (Compound("Root Entry", "PowerPoint Document"), "PowerPoint", Copy),
        ["msg"] = (Compound("Root Entry", "__properties_version1.0"), "Outlook", Unpack),
        ["xlsb"] = (Office("xl/workbook.bin"), "(.xlsb)", Save),
        ["docx"] = (Office("word/document.xml"), "Word document (.docx)", Copy),
        ["pptx"] = (Office("ppt/presentation.xml"), "PowerPoint", Copy),
        ["numbers"] = (Zip(("Index/Document.iwa", "\0"), ("preview.jpg", "")), "Apple Numbers", Export),
        ["pdf"] = (Bytes("%PDF-1.7\n%\u00E2\u00E3\u00CF\u00D3\n1 0 obj\0\n"), "PDF", Copy),
        ["plain pdf"] = (Text("\n%PDF-1.4\n1 0 obj"), "PDF", Copy),
        ["html"] = (Text("<html xmlns:x=\"urn:schemas-microsoft-com:office:excel\"><table></table></html>\nDone"), "HTML", Save),
        ["html table"] = (Text("\r\n<TABLE border=1><TR><TD>id,price</TD></TR></TABLE>\r\n"), "HTML", Save),
        ["html in UTF-16"] = ([0xFF, 0xFE, .. Encoding.Unicode.GetBytes("<!DOCTYPE html><p>a")], "HTML", Save),
        ["mhtml"] = (Text("MIME-Version: 1.0\nContent-Type: multipart/related"), "MHTML", Save),
        ["xml 2003"] = (Text($"\uFEFF{Xml}<Workbook xmlns=\"urn:schemas-microsoft-com:office:spreadsheet\"/>"), "2003 XML", Save),
        ["xml"] = (Text("<plan><items><item name=\"a\"/></items></plan>"), "an XML file", Export),
        ["rtf"] = (Text(@"{\rtf1\ansi id\tab price}"), "RTF", Copy),
        ["zip"] = (Zip(("family.csv", Table)), "a zip archive", Unpack),
        ["empty zip"] = (Zip(), "a zip archive", Unpack),
        ["zipped workbook"] = (Zip(("family.xlsx", "PK")), "a zip archive", Unpack),
        ["gzip"] = (Gzip(Table), "gzip", Unpack),
        ["bzip2"] = (Bytes("BZh91AY&SY\0\u0001"), "bzip2", Unpack),
        ["xz"] = (Bytes("\u00FD7zXZ\0\0\u0004"), "xz", Unpack),
        ["tar"] = (Bytes($"{"family.csv".PadRight(257, '\0')}ustar\0"), "tar", Unpack),
        ["7z"] = (Bytes("7z\u00BC\u00AF'\u001C\0\u0004"), "7-Zip", Unpack),
        ["rar"] = (Bytes("Rar!\u001A\u0007\u0001\0"), "RAR", Unpack),
        ["png"] = (Bytes("\u0089PNG\r\n\u001A\n\0\0\0\rIHDR"), "PNG image", Copy),
        ["jpeg"] = (Bytes("\u00FF\u00D8\u00FF\u00E0\0\u0010JFIF"), "JPEG image", Copy),
        ["gif"] = (Bytes("GIF89a\u0001\0\u0001\0;"), "GIF image", Copy),
        ["bmp"] = (Bytes("BM:\0\0\0\0\0\0\06"), "BMP image", Copy),
        ["tiff"] = (Bytes("II*\0\u0008\0\0\0"), "TIFF image", Copy),
        ["webp"] = (Bytes("RIFF$\0\0\0WEBPVP8 "), "WebP image", Copy),
        ["heic"] = (Bytes("\0\0\0\u0018ftypheic"), "HEIC image", Copy),
        ["svg"] = (Text($"{Xml}<svg/>"), "SVG image", Copy),
        ["parquet"] = (Bytes("PAR1\u0015\0\u0015PAR1"), "Parquet", Export),
        ["sqlite"] = (Bytes("SQLite format 3\0\u0010\0"), "SQLite", Export),
        ["access"] = (Bytes("\0\u0001\0\0Standard ACE DB\0"), "Access", Export),
    };

    public static TheoryData<string> Kinds => [.. Files.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void EveryReader_OtherFormat_NamesItAndSaysWhatToDo(string kind)
    {
        var (content, name, advice) = Files[kind];

        string family = Refusal(() => FamilyFile.Parse(content, "family.xlsx"));
        string list = Refusal(() => PurchaseList.Parse(content, Example));
        string feed = Refusal(() => ComponentFeed.Parse(content));
        string scenarios = Refusal(() => ScenarioFile.Parse(content));

        Assert.All([family, list, feed, scenarios], message => Assert.Contains(name, message));
        Assert.All([family, list], message => Assert.Contains(advice, message));
        Assert.Contains("not a CSV file.", feed);
        Assert.Contains("not a JSON file.", scenarios);
        Assert.DoesNotContain("as .xlsx", feed + scenarios);
    }

    [Fact]
    public void ReadersOfText_Workbook_SayWhatTheyTake()
    {
        byte[] workbook = FamilyTemplate.Write(Format.Xlsx);

        Assert.Equal(
            "This is an Excel workbook (.xlsx), not a CSV file. Open it in a spreadsheet program, and save it as CSV.",
            Refusal(() => ComponentFeed.Parse(workbook)));
        Assert.Equal(
            "This is an Excel workbook (.xlsx), not a JSON file. Write it as JSON, in a text editor.",
            Refusal(() => ScenarioFile.Parse(workbook)));
    }

    [Theory]
    [InlineData("PAR1 range")]
    [InlineData("BMW range")]
    [InlineData("GIF89a")]
    [InlineData("<Company name>")]
    [InlineData("<b>Spring range</b>")]
    [InlineData("The 1AY&SY range")]
    public void Family_TitleLikeASignature_IsRead(string title) =>
        Assert.Equal(50, Assert.Single(Reading.Family(Text($"{title}\n{Table}\0\0")).Products).Price);

    [Fact]
    public void Family_WorkbookCutShort_IsDamagedAndNotAnotherFormat() =>
        Assert.StartsWith("The workbook is damaged", Refusal(() => FamilyFile.Parse(FamilyTemplate.Write(Format.Xlsx)[..^100])));

    private static string Refusal(Func<object> read) => Assert.Single(Assert.Throws<InvalidInputException>(read).Problems).Detail;

    private static byte[] Text(string text) => Encoding.UTF8.GetBytes(text);

    private static byte[] Bytes(string bytes) => Encoding.Latin1.GetBytes(bytes);

    private static byte[] Office(string main) => Zip(("[Content_Types].xml", Xml), ("_rels/.rels", Xml), (main, Xml));

    /// <summary>A header of 512 bytes, and a directory with an entry of 128 bytes for each name.</summary>
    private static byte[] Compound(params string[] names) =>
    [
        .. Bytes("\u00D0\u00CF\u0011\u00E0\u00A1\u00B1\u001A\u00E1".PadRight(512, '\0')),
        .. names.SelectMany(name => Encoding.Unicode.GetBytes(name.PadRight(64, '\0'))),
    ];

    private static byte[] Zip(params (string Name, string Text)[] files)
    {
        using var content = new MemoryStream();
        using (var archive = new ZipArchive(content, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in files)
            {
                using var entry = archive.CreateEntry(name).Open();
                entry.Write(Text(text));
            }
        }

        return content.ToArray();
    }

    private static byte[] Gzip(string text)
    {
        using var content = new MemoryStream();
        using (var packed = new GZipStream(content, CompressionLevel.Fastest))
        {
            packed.Write(Text(text));
        }

        return content.ToArray();
    }
}
