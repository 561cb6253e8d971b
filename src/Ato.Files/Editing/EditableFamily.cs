using System.Globalization;
using System.Text.Json;
using Ato.Files.Drafting;
using Ato.Files.Input;
using Ato.Files.Sheets;
using Ato.Files.Tables;

namespace Ato.Files.Editing;

/// <summary>
/// A family as the sheets of a grid. They come back through the reader of workbooks, so a pasted cell means what it would in a file.
/// </summary>
internal sealed record EditableFamily(IReadOnlyList<EditableSheet> Sheets)
{
    private const string Shape = "The body must be the sheets of a family, as view=sheets gives them.";

    public static EditableFamily Of(FamilyDraft family) => new([.. FamilyTables.ForEditing(family).Select(SheetOf)]);

    /// <summary>Reads the JSON of edited sheets. Each has its header in row 1, so its first row of values is row 2.</summary>
    /// <exception cref="InvalidInputException">The JSON is not of that shape.</exception>
    public static IReadOnlyList<Sheet> Open(byte[] json)
    {
        ReadingLimits.CheckFileSize(json.Length);
        var heap = new CellHeap();
        return [.. Parse(json).Sheets.Select(RowsOf).Where(sheet => sheet.Rows.Count > 1).Select(ToSheet)];

        Sheet ToSheet((string Name, List<Row> Rows) sheet) => new(sheet.Name, sheet.Rows) { Heap = heap };
    }

    /// <param name="fileName">Names the family if the sheets do not.</param>
    public static FamilyFile Read(byte[] json, string? fileName) => FamilyFile.Named(FamilySheets.Read(Open(json), []), fileName);

    private static EditableSheet SheetOf(Table table) =>
        new(table.Name, [.. table.Columns.Select(column => new EditableColumn(column.Header, column.IsNumeric))], [.. table.Rows]);

    private static EditableFamily Parse(byte[] json)
    {
        try
        {
            var family = Json.Read<EditableFamily>(json);
            bool isWhole = family.Sheets is { Count: <= ReadingLimits.Sheets } && family.Sheets.All(IsWhole);
            return isWhole ? family : throw new InvalidInputException("/sheets", Shape);
        }
        catch (JsonException)
        {
            throw new InvalidInputException("", Shape);
        }

        static bool IsWhole(EditableSheet? sheet) =>
            sheet is { Name.Length: > 0 and <= Limits.TextLength, Columns.Count: <= ReadingLimits.Columns, Rows: not null }
            && sheet.Columns.All(column => !string.IsNullOrWhiteSpace(column?.Header))
            && sheet.Rows.All(row => row?.Length <= sheet.Columns.Count);
    }

    /// <summary>A grid offers every field, so a column with nothing in it loses its header, as if it had never been there.</summary>
    private static (string Name, List<Row> Rows) RowsOf(EditableSheet sheet)
    {
        List<Row> rows =
        [
            .. sheet.Rows
                .Select((values, index) => new Row(index + 2, [.. values.Select(CellOf).OfType<Cell>()]))
                .Where(row => row.Cells.Count > 0),
        ];
        HashSet<int> used = [0, .. rows.SelectMany(row => row.Cells, (_, cell) => cell.Column)];
        var headers = sheet.Columns.Select((column, index) => new Cell(index, Cell.Cut(column.Header)));
        rows.Insert(0, new Row(1, [.. headers.Where(header => used.Contains(header.Column))]));
        return (sheet.Name, rows);
    }

    private static Cell? CellOf(object? value, int column) => value switch
    {
        null => null,
        JsonElement { ValueKind: JsonValueKind.Number } stored when stored.TryGetDouble(out double number) && double.IsFinite(number) =>
            new Cell(column, number.ToString(CultureInfo.InvariantCulture), number),
        JsonElement { ValueKind: JsonValueKind.String } stored =>
            Cell.Clean(stored.ToString()) is { Length: > 0 } text ? new Cell(column, Cell.Cut(text)) : null,
        _ => new Cell(column, Cell.Cut($"{value}"), Fault: "A cell must hold text or a finite number."),
    };
}

/// <summary>One sheet of a grid.</summary>
/// <param name="Rows">Each cell is null, text or a number. A date is text such as 2027-03-31.</param>
internal sealed record EditableSheet(string Name, IReadOnlyList<EditableColumn> Columns, IReadOnlyList<object?[]> Rows);

/// <summary>One column of a sheet.</summary>
/// <param name="Header">The field's name in a family file.</param>
internal sealed record EditableColumn(string Header, bool IsNumeric = false);
