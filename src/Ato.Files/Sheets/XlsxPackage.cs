using System.IO.Compression;
using Ato.Files.Input;

namespace Ato.Files.Sheets;

/// <summary>Finds a workbook's files in its zip archive, by the relationships of ECMA-376, part 2.</summary>
internal sealed class XlsxPackage : IDisposable
{
    private const int MostRelationshipBytes = 2 << 20;

    private static readonly Uri Root = new("package://root/");

    private readonly ZipArchive archive;
    private readonly Dictionary<string, ZipArchiveEntry> entries = new(StringComparer.OrdinalIgnoreCase);

    /// <exception cref="InvalidInputException">The archive is no workbook, has too many files, or unpacks to too much.</exception>
    public XlsxPackage(byte[] content, Accepted accepted)
    {
        if (ZipFormats.HasTooManyFiles(content))
        {
            throw ReadingLimits.Passed(ReadingLimits.ZipEntries, "files packed in a workbook", "the workbook");
        }

        // An entry is never inflated past its declared length, so the directory can be believed.
        archive = new ZipArchive(new MemoryStream(content));
        if (archive.Entries.Sum(entry => (double)entry.Length) > Limits.UnpackedWorkbookBytes)
        {
            throw new InvalidInputException("", $"The workbook unpacks to more than the limit of {Limits.UnpackedWorkbookBytes >> 20} MB.");
        }

        if (ZipFormats.Of(archive) is var format && format != ZipFormats.Workbook)
        {
            throw accepted.Refuse(format);
        }

        foreach (var entry in archive.Entries)
        {
            entries.TryAdd(NameOf(entry), entry);
        }
    }

    /// <summary>Opens a file that describes the workbook, and that is read whole.</summary>
    public static XlsxPart Open(ZipArchiveEntry entry, string place, int mostBytes = Limits.FileBytes) =>
        entry.Length <= mostBytes ? new XlsxPart(entry, () => place) : throw ReadingLimits.Passed(mostBytes >> 20, "MB unpacked", place);

    /// <summary>The files that one file refers to, each with the last word of its type, such as "worksheet".</summary>
    /// <param name="source">Null for the package itself.</param>
    public List<(string Id, string Type, ZipArchiveEntry? Entry)> Related(ZipArchiveEntry? source)
    {
        string name = source is null ? "" : NameOf(source);
        int slash = name.LastIndexOf('/') + 1;
        var list = entries.GetValueOrDefault($"{name[..slash]}_rels/{name[slash..]}.rels") ?? throw new InvalidDataException();
        var folder = new Uri(Root, name[..slash]);
        using var part = Open(list, "the workbook's list of files", MostRelationshipBytes);
        List<(string, string, ZipArchiveEntry?)> related = [];
        while (part.ReadElement())
        {
            if (part.Xml.GetAttribute("Id") is { } id && part.Xml.GetAttribute("Type") is { } type
                && Uri.TryCreate(folder, part.Xml.GetAttribute("Target")?.Replace('\\', '/'), out var target))
            {
                var entry = entries.GetValueOrDefault(Uri.UnescapeDataString(target.AbsolutePath).TrimStart('/'));
                related.Add((id, type[(type.LastIndexOf('/') + 1)..], entry));
            }
        }

        return related;
    }

    public void Dispose() => archive.Dispose();

    private static string NameOf(ZipArchiveEntry entry) => entry.FullName.Length <= ReadingLimits.KeptCharacters
        ? Uri.UnescapeDataString(entry.FullName).Replace('\\', '/').TrimStart('/')
        : throw ReadingLimits.Passed(ReadingLimits.KeptCharacters, "characters in the name of a packed file", "the workbook");
}
