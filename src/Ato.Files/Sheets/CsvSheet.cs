using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace Ato.Files;

/// <summary>Reads delimited text, finding the delimiter itself.</summary>
internal static partial class CsvSheet
{
    private const int RowsToSniff = 200;
    private const string Delimiters = ",;\t|";

    public static Sheet Open(string text)
    {
        var declared = SepLine().Match(text);

        // The delimiter that brings out the most names that we know; counting characters would be misled by decimal commas.
        char delimiter = declared.Success ? declared.Groups[1].Value[0] : Delimiters.MaxBy(candidate =>
            Rows(text[..Math.Min(text.Length, 1 << 16)], candidate).Take(RowsToSniff).Where(row => row.Cells.Count > 1).Sum(row => row.Cells.Count(cell => Vocabulary.Knows(cell.Text))));
        return new Sheet(null, Rows(text, delimiter).Skip(declared.Success ? 1 : 0), delimiter);
    }

    private static IEnumerable<Row> Rows(string text, char delimiter)
    {
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = $"{delimiter}",
            BadDataFound = null,
            IgnoreBlankLines = false,
            TrimOptions = delimiter == ' ' ? TrimOptions.None : TrimOptions.Trim,
            WhiteSpaceChars = delimiter == ' ' ? [] : [' '],
        };
        using var parser = new CsvParser(new StringReader(text), settings);
        for (int line = 1; parser.Read(); line = parser.RawRow + 1)
        {
            List<Cell> cells = [];
            for (int column = 0; column < parser.Count && cells.Count <= Row.MostCells; column++)
            {
                if (Unguard(Cell.Clean(parser[column])) is { Length: > 0 } field)
                {
                    // A quote that is never closed swallows the rows after it, which must not pass for one long note.
                    bool swallows = field.Split('\n', '\r').Skip(1).Any(part => part.Count(c => c == delimiter) >= Math.Max(2, parser.Count - 1));
                    cells.Add(new Cell(column, field, Fault: swallows ? "A quote opens here and runs on over the rows below. Close it, or remove it." : null));
                }
            }

            if (cells.Count > 0)
            {
                yield return new Row(line, cells);
            }
        }
    }

    /// <summary>Removes what keeps a spreadsheet from reinterpreting text: <c>="007"</c> and <c>'=1+1</c>.</summary>
    private static string Unguard(string field) => field switch
    {
        ['=', '"', .. var inner, '"'] => inner,
        ['\'', '=' or '+' or '-' or '@', ..] => field[1..],
        _ => field,
    };

    [GeneratedRegex("""\A\s*"?sep=([^\r\n"\w])""", RegexOptions.IgnoreCase)]
    private static partial Regex SepLine();
}
