using Ato.Files.Basics;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;
using SheetCell = SpreadCheetah.Cell;

namespace Ato.Files.Tables;

/// <summary>Writes tables as a workbook, a sheet each. Text is always stored as text, and never as a formula.</summary>
internal static class XlsxFile
{
    // These are a little under what Excel allows in a sheet and in a cell.
    private const int MostRows = 1_048_000;
    private const int MostCharacters = 32_000;

    // A column's width, in characters, follows the longest text in its first rows.
    private const int SampledRows = 200;
    private const int Padding = 4;
    private const int LeastWidth = 10;
    private const int MostWidth = 45;
    private const int ProseWidth = 100;

    // A row of wrapped prose grows by a line at a time, up to a limit that keeps the sheet easy to scroll.
    private const int PointsPerLine = 15;
    private const int MostLines = 8;

    // The library is asynchronous, but over a MemoryStream it never waits.
    public static byte[] Write(IEnumerable<Table> tables) => WriteAsync(tables).GetAwaiter().GetResult();

    private static async Task<byte[]> WriteAsync(IEnumerable<Table> tables)
    {
        using var content = new MemoryStream();
        await using (var book = await Spreadsheet.CreateNewAsync(content))
        {
            var styles = new Styles(book);
            foreach (var table in tables)
            {
                await WriteSheetAsync(book, styles, table);
            }

            await book.FinishAsync();
        }

        return content.ToArray();
    }

    private static async Task WriteSheetAsync(Spreadsheet book, Styles styles, Table table)
    {
        await book.StartWorksheetAsync(table.Name, Layout(table));
        foreach (string comment in table.Comments)
        {
            await book.AddRowAsync([new SheetCell($"# {comment}", styles.Comment)]);
        }

        var headers = table.Columns.Select(column => new SheetCell(column.Header, column.IsNumeric ? styles.NumberHeader : styles.Header));
        await book.AddRowAsync([.. headers]);
        foreach (var (index, row) in table.Rows.Take(MostRows + 1).Index())
        {
            SheetCell[] cells = index < MostRows
                ? [.. row.Select((cell, k) => styles.Cell(table.Columns[k].Clean(cell), table.Columns[k].Kind))]
                : [new SheetCell("# A sheet can hold no more rows. The JSON has them all.", styles.Comment)];
            await book.AddRowAsync(cells, RowHeight(table, row));
        }
    }

    /// <summary>Not every spreadsheet program makes room for wrapped text by itself.</summary>
    private static RowOptions? RowHeight(Table table, object?[] row)
    {
        var prose = row.Where((_, k) => table.Columns[k].Kind == ColumnKind.Prose);
        int lines = 1 + (prose.Select(cell => $"{cell}".Length).DefaultIfEmpty().Max() / ProseWidth);
        return lines > 1 ? new RowOptions { Height = PointsPerLine * Math.Min(lines, MostLines) } : null;
    }

    private static WorksheetOptions Layout(Table table)
    {
        var options = new WorksheetOptions { FrozenRows = table.Comments.Count + 1, FrozenColumns = table.FrozenColumns };
        string[][] sample = [.. table.Texts.Take(SampledRows)];
        foreach (var (k, column) in table.Columns.Index())
        {
            int longest = sample.Select(row => row.ElementAtOrDefault(k)?.Length ?? 0).Append(column.Header.Length).Max();
            int widest = column.Kind == ColumnKind.Prose ? ProseWidth : MostWidth;
            options.Column(k + 1).Width = Math.Clamp(longest + Padding, LeastWidth, widest);
        }

        return options;
    }

    private sealed class Styles(Spreadsheet book)
    {
        private readonly StyleId date = Format(book, "yyyy-mm-dd");

        // The text format keeps an id such as 007 whole when somebody edits its cell.
        private readonly StyleId text = Format(book, "@", indent: 1);
        private readonly StyleId prose = book.AddStyle(new Style
        {
            Alignment = { WrapText = true, Horizontal = HorizontalAlignment.Left, Indent = 1, Vertical = VerticalAlignment.Top },
        });

        private readonly StyleId marked = book.AddStyle(new Style
        {
            Format = NumberFormat.Custom("#,##0"),
            Fill = { Color = System.Drawing.Color.FromArgb(0xFF, 0xF4, 0xC7) },
            Alignment = { Vertical = VerticalAlignment.Top },
        });

        private readonly Dictionary<ColumnKind, StyleId> numbers = new()
        {
            [ColumnKind.Input] = Format(book, "General"),
            [ColumnKind.Number] = Format(book, "#,##0.00"),
            [ColumnKind.Whole] = Format(book, "#,##0"),
            [ColumnKind.Percent] = Format(book, "0.00%"),
        };

        public StyleId Header { get; } = Heading(book, HorizontalAlignment.Left);
        public StyleId NumberHeader { get; } = Heading(book, HorizontalAlignment.Right);
        public StyleId Comment { get; } = book.AddStyle(new Style { Font = { Italic = true, Color = System.Drawing.Color.DimGray } });

        public SheetCell Cell(object? value, ColumnKind kind) => value switch
        {
            null => default,
            double number => new SheetCell(number, numbers.GetValueOrDefault(kind)),
            MarkedFigure figure => new SheetCell(Figures.Clean(figure.Value), marked),
            DateOnly day => new SheetCell(day.ToDateTime(TimeOnly.MinValue), date),
            _ => new SheetCell(XlsxText.Escape(string.Concat($"{value}".Take(MostCharacters))), kind == ColumnKind.Prose ? prose : text),
        };

        private static StyleId Format(Spreadsheet book, string format, int indent = 0) => book.AddStyle(new Style
        {
            Format = NumberFormat.Custom(format),
            Alignment =
            {
                Vertical = VerticalAlignment.Top,
                Horizontal = indent > 0 ? HorizontalAlignment.Left : HorizontalAlignment.None,
                Indent = indent,
            },
        });

        private static StyleId Heading(Spreadsheet book, HorizontalAlignment side) => book.AddStyle(new Style
        {
            Font = { Bold = true },
            Fill = { Color = System.Drawing.Color.FromArgb(0xE6, 0xEC, 0xF2) },
            Alignment = { Horizontal = side, Indent = side == HorizontalAlignment.Left ? 1 : 0 },
        });
    }
}
