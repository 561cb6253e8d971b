using System.Globalization;
using System.Text.RegularExpressions;
using Ato.Files.Sheets;

namespace Ato.Files.Checks;

/// <summary>A cell or a whole row of a file.</summary>
/// <param name="Sheet">Null in CSV.</param>
/// <param name="Row">As a spreadsheet shows it, from 1.</param>
/// <param name="Column">Its place from 0, or null for the whole row.</param>
internal sealed partial record CellAddress(string? Sheet, int Row, int? Column)
{
    private const int Letters = 26;

    /// <summary>Reads a place that <see cref="Sheets.Sheet.Place"/> wrote, with any header after it. Any other gives null.</summary>
    public static CellAddress? Of(string? place)
    {
        if (Place().Match(place ?? "") is not { Success: true, Groups: var groups })
        {
            return null;
        }

        var (sheet, letters) = (groups["sheet"], groups["column"]);
        return new CellAddress(
            sheet.Success ? sheet.Value : null,
            int.Parse(groups["row"].Value, CultureInfo.InvariantCulture),
            letters.Success ? letters.Value.Aggregate(0, (column, letter) => (Letters * column) + letter - 'A' + 1) - 1 : null);
    }

    public bool IsIn(Sheet sheet) => Sheet == sheet.Name;

    [GeneratedRegex(
        @"\A(sheet (?<sheet>.*?), )?row (?<row>[0-9]{1,9})(, column (?<column>[A-Z]{1,4}))?( \(.*\))?\z", RegexOptions.Singleline)]
    private static partial Regex Place();
}
