using System.Text;

namespace Ato.Files.Input;

/// <summary>Names a binary file's format from its first bytes.</summary>
internal static class BinaryFormats
{
    // A compound file has a header, and then sectors in which each entry of its directory starts with its name (MS-CFB, 2.6).
    private const int CompoundHeaderBytes = 512;
    private const int CompoundEntryBytes = 128;

    private static readonly OtherFormat OldWorkbook = new("an old Excel workbook (.xls)", Remedy.Save);

    /// <summary>Each character of a signature stands for one byte.</summary>
    private static readonly (int Offset, string Signature, OtherFormat Format)[] Signatures =
    [
        (0, "\t\0\u0004\0", OldWorkbook),
        (0, "\t\u0002\u0006\0", OldWorkbook),
        (0, "\t\u0004\u0006\0", OldWorkbook),
        (0, "\t\u0008", OldWorkbook),
        (0, "\u001F\u008B", new("a gzip archive (.gz)", Remedy.Unpack)),
        (0, "7z\u00BC\u00AF", new("a 7-Zip archive (.7z)", Remedy.Unpack)),
        (0, "Rar!\u001A", new("a RAR archive", Remedy.Unpack)),
        (0, "\u00FD7zXZ", new("an xz archive", Remedy.Unpack)),
        (4, "1AY&SY", new("a bzip2 archive (.bz2)", Remedy.Unpack)),
        (257, "ustar", new("a tar archive", Remedy.Unpack)),
        (0, "\u0089PNG", new("a PNG image", Remedy.Copy)),
        (0, "\u00FF\u00D8\u00FF", new("a JPEG image", Remedy.Copy)),
        (0, "GIF8", new("a GIF image", Remedy.Copy)),
        (0, "II*\0", new("a TIFF image", Remedy.Copy)),
        (0, "MM\0*", new("a TIFF image", Remedy.Copy)),
        (8, "WEBPVP8", new("a WebP image", Remedy.Copy)),
        (4, "ftyphei", new("a HEIC image", Remedy.Copy)),
        (0, "PAR1", new("a Parquet file", Remedy.Export)),
        (0, "SQLite format 3\0", new("an SQLite database", Remedy.Export)),
        (4, "Standard Jet DB", new("an Access database (.mdb)", Remedy.Export)),
        (4, "Standard ACE DB", new("an Access database (.accdb)", Remedy.Export)),
    ];

    private static readonly (byte[] Name, OtherFormat Format)[] CompoundStreams =
    [
        (StreamName("EncryptedPackage"), new("a password-protected workbook or document", Remedy.Unlock)),
        (StreamName("Workbook"), OldWorkbook),
        (StreamName("Book"), OldWorkbook),
        (StreamName("WordDocument"), new("an old Word document (.doc)", Remedy.Copy)),
        (StreamName("PowerPoint Document"), new("an old PowerPoint presentation (.ppt)", Remedy.Copy)),
        (StreamName("__properties_version1.0"), new("an Outlook message (.msg)", Remedy.Unpack)),
    ];

    /// <summary>Returns null for text, and for a format that is not known.</summary>
    public static OtherFormat? Of(byte[] content) => content switch
    {
        [0xD0, 0xCF, 0x11, 0xE0, ..] => OfCompoundFile(content),
        [(byte)'B', (byte)'M', _, _, _, _, 0, 0, 0, 0, ..] => new("a BMP image", Remedy.Copy),
        _ when ZipFormats.IsZip(content) => ZipFormats.Of(content),
        _ => Array.Find(Signatures, known => Has(content, known.Offset, known.Signature)).Format,
    };

    /// <summary>A table may hold the same letters, as in a header PAR1. So a signature of plain letters also needs a zero byte.</summary>
    private static bool Has(ReadOnlySpan<byte> content, int offset, string signature) =>
        content.Length > offset
        && content[offset..].StartsWith(Encoding.Latin1.GetBytes(signature))
        && (signature.AsSpan().ContainsAnyExceptInRange(' ', '~') || content.TrimEnd((byte)0).Contains((byte)0));

    /// <summary>The first known stream decides, since a document lists its own streams before those of what is embedded in it.</summary>
    private static OtherFormat OfCompoundFile(ReadOnlySpan<byte> content)
    {
        for (int start = CompoundHeaderBytes; start < content.Length; start += CompoundEntryBytes)
        {
            foreach (var (name, format) in CompoundStreams)
            {
                if (content[start..].StartsWith(name))
                {
                    return format;
                }
            }
        }

        return new("an old Office file such as .xls, or one with a password", Remedy.Unlock);
    }

    private static byte[] StreamName(string name) => Encoding.Unicode.GetBytes($"{name}\0");
}
