using System.Globalization;
using System.Text;
using CsvHelper;

namespace Ato.Files.Tables;

/// <summary>Writes a table as CSV.</summary>
internal static class CsvFile
{
    public static byte[] Write(Table table)
    {
        using var text = new StringWriter();
        using (var csv = new CsvWriter(text, CultureInfo.InvariantCulture, leaveOpen: true))
        {
            foreach (var row in table.Rows.Prepend([.. table.Columns.Select(column => column.Header)]))
            {
                foreach (var (cell, column) in row.Zip(table.Columns))
                {
                    csv.WriteField(TextOf(column.Clean(cell)));
                }

                csv.NextRecord();
            }
        }

        return Encode(text.ToString());
    }

    public static byte[] Encode(string text)
    {
        // Excel needs the mark to see UTF-8, and scripts are better off without it.
        byte[] content = Encoding.UTF8.GetBytes(text);
        return Ascii.IsValid(content) ? content : [.. Encoding.UTF8.Preamble, .. content];
    }

    /// <summary>Text that a spreadsheet would run as a formula gets an apostrophe first. A number may start with a minus.</summary>
    private static string? TextOf(object? cell) => cell switch
    {
        string and ['=' or '+' or '-' or '@' or '\t' or '\r', ..] => $"'{cell}",
        DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture),
    };
}
