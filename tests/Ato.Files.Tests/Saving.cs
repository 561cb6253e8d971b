using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ClosedXML.Excel;

namespace Ato.Files.Tests;

/// <summary>Saves comma-separated tables again, in the other ways in which people save them. No cell may hold a comma.</summary>
internal static partial class Saving
{
    public static IReadOnlyList<string> Ways { get; } = ["as it is", "semicolons", "UTF-16 tabs", "reversed columns", "one sheet"];

    public static byte[] As(string way, string csv)
    {
        csv = csv.ReplaceLineEndings("\n").TrimEnd();
        return way switch
        {
            "semicolons" => Encoding.UTF8.GetBytes(DecimalPoint().Replace(csv.Replace(',', ';'), ",").ReplaceLineEndings("\r\n")),
            "UTF-16 tabs" => [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(csv.Replace(',', '\t'))],
            "reversed columns" => Encoding.UTF8.GetBytes(string.Join("\n\n", csv.Split("\n\n").Select(Reversed))),
            "one sheet" => Workbook($"# Family\n{csv}", between: "\0"),
            _ => Encoding.UTF8.GetBytes(csv),
        };
    }

    /// <summary>Gives each block a sheet, named by its first line, with numbers and dates in cells of their own types.</summary>
    public static byte[] Workbook(string csv, string between = "\n\n")
    {
        using var book = new XLWorkbook();
        foreach (string[] lines in csv.ReplaceLineEndings("\n").TrimEnd().Split(between).Select(table => table.Split('\n')))
        {
            var sheet = book.AddWorksheet(lines[0][2..]);
            foreach (var (row, line) in lines.Index().Skip(1))
            {
                foreach (var (column, text) in line.Split(',').Index().Where(cell => cell.Item.Length > 0))
                {
                    sheet.Cell(row, column + 1).Value = Value(text);
                }
            }
        }

        using var stream = new MemoryStream();
        book.SaveAs(stream);
        return stream.ToArray();
    }

    /// <summary>Rows of one or two cells are settings, titles and headings, which keep their order.</summary>
    private static string Reversed(string block)
    {
        string[][] rows = [.. block.Split('\n').Select(line => line.Split(','))];
        int width = rows.Max(row => row.Length);
        var reversed = rows.Select(row => width < 3 || row.Length == 1 ? row : row.Concat(Enumerable.Repeat("", width - row.Length)).Reverse());
        return string.Join('\n', reversed.Select(row => string.Join(',', row)));
    }

    private static XLCellValue Value(string text)
    {
        var culture = CultureInfo.InvariantCulture;
        if (double.TryParse(text, culture, out double number))
        {
            return number;
        }

        return DateTime.TryParseExact(text, ["yyyy-MM-dd", "yyyy-MM-dd HH:mm:ss"], culture, DateTimeStyles.None, out var date) ? date : text;
    }

    [GeneratedRegex(@"(?<=(?:^|;)-?[0-9]+)\.(?=[0-9]+%?(?:;|$))", RegexOptions.Multiline)]
    private static partial Regex DecimalPoint();
}
