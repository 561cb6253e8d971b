using Ato.Files.Sheets;

namespace Ato.Files.Checks;

/// <summary>The rows of one sheet that have problems, with the headers above them, so that each problem can be shown at its cell.</summary>
/// <param name="Sheet">Null in CSV.</param>
internal sealed record Excerpt(string? Sheet, IReadOnlyList<ExcerptRow> Rows)
{
    /// <summary>A planner mends the first problems and tries again, so a long list of them is not shown whole.</summary>
    private const int MostProblems = 200;

    /// <summary>Cells further right than this are given only in a column that has a problem.</summary>
    private const int MostColumns = 30;

    /// <param name="problems">The cells that have problems.</param>
    /// <param name="headers">The header of each table that was found.</param>
    public static List<Excerpt> Of(IReadOnlyList<Sheet> sheets, IEnumerable<CellAddress> problems, IReadOnlyList<CellAddress> headers)
    {
        CellAddress[] shown = [.. problems.Take(MostProblems)];
        return
        [
            .. sheets
                .Where(sheet => shown.Any(cell => cell.IsIn(sheet)))
                .Select(sheet => OfSheet(sheet, [.. shown.Where(cell => cell.IsIn(sheet))], [.. headers.Where(cell => cell.IsIn(sheet))])),
        ];
    }

    private static Excerpt OfSheet(Sheet sheet, CellAddress[] problems, CellAddress[] headers)
    {
        HashSet<int> headerRows = [.. problems.Select(HeaderAbove).OfType<int>()];
        HashSet<int> wanted = [.. problems.Select(cell => cell.Row), .. headerRows];
        HashSet<int?> columns = [.. problems.Select(cell => cell.Column)];
        int last = wanted.Max();
        var rows = sheet.Rows.TakeWhile(row => row.Number <= last).Where(row => wanted.Contains(row.Number));
        return new Excerpt(sheet.Name, [.. rows.Select(RowOf)]);

        int? HeaderAbove(CellAddress cell) => headers.Where(header => header.Row <= cell.Row).Max(header => (int?)header.Row);

        ExcerptRow RowOf(Row row)
        {
            var cells = row.Cells.Where(cell => cell.Column < MostColumns || columns.Contains(cell.Column));
            return new ExcerptRow(row.Number, headerRows.Contains(row.Number), [.. cells.Select(CellOf)]);
        }

        static ExcerptCell CellOf(Cell cell) => new(cell.Column, cell.Date is { } date ? $"{date:O}" : cell.Text);
    }
}

/// <summary>One row of an excerpt.</summary>
/// <param name="Cells">Only those that hold something.</param>
internal sealed record ExcerptRow(int Number, bool IsHeader, IReadOnlyList<ExcerptCell> Cells);

/// <summary>One cell of an excerpt.</summary>
/// <param name="Column">From 0.</param>
internal sealed record ExcerptCell(int Column, string Text);
