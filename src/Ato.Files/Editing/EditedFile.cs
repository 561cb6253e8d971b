using System.Text;
using System.Text.Json.Nodes;
using Ato.Files.Tables;

namespace Ato.Files.Editing;

/// <summary>Writes an edited family in the format of the file that it replaces.</summary>
internal static class EditedFile
{
    /// <summary>Falls back to JSON if that format would not read back the same, as CSV would not with an id that starts with =.</summary>
    public static byte[] Write(Family family, string fileName)
    {
        byte[] json = FamilyJsonWriter.Write(family);
        byte[]? sheets = Formats.Of(fileName) switch
        {
            Format.Xlsx => XlsxFile.Write(FamilyTables.Of(family.Draft)),
            Format.Csv => Csv(family.Draft),
            _ => null,
        };
        return sheets is not null && ReadsBack(sheets, fileName, family, json) ? sheets : Json.Write(JsonNode.Parse(json));
    }

    /// <summary>The tables follow one another, with an empty line between them.</summary>
    private static byte[] Csv(FamilyDraft family)
    {
        var tables = FamilyTables.Of(family).Where(table => table.Rows.Any());
        var texts = tables.Select(table => Encoding.UTF8.GetString(CsvFile.Write(table)).TrimStart('\uFEFF'));
        return CsvFile.Encode(string.Join("\r\n", texts));
    }

    private static bool ReadsBack(byte[] content, string fileName, Family family, byte[] json)
    {
        try
        {
            var again = FamilyFile.Parse(content, fileName).ToFamily(family.Today);
            return FamilyJsonWriter.Write(again).AsSpan().SequenceEqual(json);
        }
        catch (InvalidInputException)
        {
            return false;
        }
    }
}
