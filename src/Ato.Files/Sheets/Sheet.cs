using Ato.Files.Input;

namespace Ato.Files.Sheets;

/// <summary>A CSV file or one sheet of a workbook.</summary>
/// <param name="Name">Null for CSV.</param>
/// <param name="Rows">
/// The rows that hold something, read as they are asked for, so that a limit stops the reading. They can be read more than once.
/// </param>
/// <param name="Delimiter">Null in a workbook.</param>
internal sealed record Sheet(string? Name, IEnumerable<Row> Rows, char? Delimiter = null, bool IsHidden = false)
{
    /// <summary>Cells merged downwards, known once the rows have been read.</summary>
    public Merges Merges { get; } = new();

    /// <summary>The columns that hold something and that a workbook hides, known once the rows have been read.</summary>
    public HashSet<int> HiddenColumns { get; } = [];

    /// <summary>Holds the cells that are kept. The sheets of a workbook share one.</summary>
    public CellHeap Heap { get; init; } = new();

    /// <summary>A column's name in a spreadsheet: A to Z, then AA and so on.</summary>
    public static string Letters(int column) => (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));

    /// <summary>A place in words: "sheet Products, row 5, column C".</summary>
    public string Place(int row, int? column = null)
    {
        string place = Name is null ? $"row {row}" : $"sheet {Name}, row {row}";
        return column is { } index ? $"{place}, column {Letters(index)}" : place;
    }
}

/// <summary>A row of a sheet.</summary>
/// <param name="Number">As a spreadsheet or an editor shows it, from 1.</param>
/// <param name="Cells">Only those that hold something, left to right.</param>
/// <param name="IsHidden">Whether a workbook hides it or has filtered it out.</param>
internal sealed record Row(int Number, IReadOnlyList<Cell> Cells, bool IsHidden = false)
{
    public Cell? At(int column)
    {
        // Cells stand in order of column, so none is further along than its column.
        for (int low = 0, high = Math.Min(column, Cells.Count - 1); low <= high;)
        {
            int middle = (low + high) / 2;
            if (Cells[middle].Column == column)
            {
                return Cells[middle];
            }

            (low, high) = Cells[middle].Column < column ? (middle + 1, high) : (low, middle - 1);
        }

        return null;
    }
}

/// <summary>A cell that holds something.</summary>
/// <param name="Column">From 0.</param>
/// <param name="Text">Trimmed, never empty, and cut short if it is too long to keep.</param>
/// <param name="Number">Set when a workbook stores the cell as a number.</param>
/// <param name="Date">Set when a workbook shows that number as a date.</param>
/// <param name="Fault">Why the cell has no value that can be used.</param>
/// <param name="Currency">The sign or code that a workbook's format shows with the number.</param>
internal sealed record Cell(
    int Column,
    string Text,
    double? Number = null,
    DateOnly? Date = null,
    bool IsPercent = false,
    string? Fault = null,
    string? Currency = null)
{
    private static readonly char[] InvisibleMarks = ['\uFEFF', '\u200B', '\u200E', '\u200F'];

    public bool LooksNumeric => Number is not null || NumberText.Parse(Text) is not null;

    /// <summary>A likely reading of the number, to tell a row's role by. <see cref="FieldReader"/> reads what goes into a plan.</summary>
    public double? Value => Number ?? NumberText.Parse(Text)?.Either;

    /// <summary>Whether its format or its text has a percent sign.</summary>
    public bool ShowsPercent => IsPercent || Text.Contains('%', StringComparison.Ordinal);

    public bool IsCut => Text.Length > ReadingLimits.KeptCharacters;

    /// <summary>Cuts a text that is too long to keep. It still counts as too long, and is no number.</summary>
    public static string Cut(string text) =>
        text.Length > ReadingLimits.KeptCharacters ? $"{text.AsSpan(0, ReadingLimits.KeptCharacters)}…" : text;

    /// <summary>Trims spaces of every width, and the invisible marks that come with pasted text.</summary>
    public static string Clean(string text) => text.Trim().Trim(InvisibleMarks).Trim();
}
