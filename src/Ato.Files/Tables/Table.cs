using System.ComponentModel;
using System.Globalization;
using Ato.Files.Basics;
using Ato.Files.Tables;

namespace Ato.Files;

/// <summary>Rows of text and numbers, to be laid out as a sheet, as CSV, in a page or in a terminal.</summary>
/// <param name="Rows">Each cell is null, a string, a double or a date.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Table(string Name, IReadOnlyList<Column> Columns, IEnumerable<object?[]> Rows)
{
    public string Name { get; init; } = Guard.NotNull(Name);
    public IReadOnlyList<Column> Columns { get; init; } = Guard.NoNulls(Columns);
    public IEnumerable<object?[]> Rows { get; init; } = Guard.NotNull(Rows);

    /// <summary>Lines that a sheet shows above the header.</summary>
    public IReadOnlyList<string> Comments { get; init; } = [];

    /// <summary>How many of a sheet's first columns stay in sight while it scrolls sideways.</summary>
    internal int? FrozenColumns { get; init; }

    /// <summary>Each cell as text for reading.</summary>
    public IEnumerable<string[]> Texts => Rows.Select(row => row.Select((cell, k) => Columns[k].Show(cell)).ToArray());
}

/// <summary>A table's column.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Column(string Header, ColumnKind Kind = ColumnKind.Text)
{
    public string Header { get; init; } = Guard.NotNull(Header);
    public ColumnKind Kind { get; init; } = Guard.Defined(Kind);

    public bool IsNumeric => Kind is not (ColumnKind.Text or ColumnKind.Prose);

    /// <summary>A cell as a file holds it. A computed figure loses the error of its arithmetic, and a user's own stays as it is.</summary>
    internal object? Clean(object? cell) => cell is double number && Kind != ColumnKind.Input ? Figures.Clean(number) : cell;

    internal string Show(object? cell) => Clean(cell) switch
    {
        double number => Kind switch
        {
            ColumnKind.Percent => Words.Percent(number),
            ColumnKind.Whole => Words.Whole(number),
            _ => Words.Number(number),
        },
        DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
        _ => $"{cell}",
    };
}

/// <summary>How a column is shown. Files hold its numbers to nine digits or more.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum ColumnKind
{
    Text,

    /// <summary>Sentences, which get a wide column.</summary>
    Prose,

    /// <summary>Numbers as the user gave them.</summary>
    Input,

    Number,
    Whole,
    Percent,
}
