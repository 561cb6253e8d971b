namespace Ato.Files.Pages;

/// <summary>A <see cref="Page"/> as JSON, for the web app to lay out. Only a chart's <c>Svg</c> is markup.</summary>
internal sealed record PageData(
    string Title,
    string Lead,
    IReadOnlyList<string> Outlook,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<Tile> Tiles,
    IReadOnlyList<SectionData> Sections,
    string Footer)
{
    public static PageData Of(Page page) =>
        new(page.Title, page.Lead, page.Outlook, page.Warnings, page.Tiles, [.. page.Sections.Select(SectionOf)], page.Footer);

    private static SectionData SectionOf(Section section) => new(
        section.Id,
        section.Heading,
        section.Note,
        section.Chart is { } chart ? new(chart.Svg, chart.Margin, chart.RightMargin, chart.XTitle, chart.YTitle, chart.Legend) : null,
        section.Lines,
        section.Table is { } table ? new([.. table.Columns.Select(ColumnOf)], section.Rows, section.MarkedRows) : null,
        section.Grid);

    private static ColumnData ColumnOf(Column column) => new(column.Header, column.IsNumeric, column.Kind == ColumnKind.Prose);
}

internal sealed record SectionData(
    string Id, string Heading, string? Note, ChartData? Chart, IReadOnlyList<string> Lines, TableData? Table, TimeGrid? Grid);

/// <summary>A chart, and the pixels that its labels need on each side of it.</summary>
internal sealed record ChartData(
    string Svg, int LeftMargin, int RightMargin, string? XTitle, string? YTitle, IReadOnlyList<LegendEntry> Legend);

/// <summary>A table whose cells are ready to be read.</summary>
/// <param name="MarkedRows">How many of the first rows stand out.</param>
internal sealed record TableData(IReadOnlyList<ColumnData> Columns, IReadOnlyList<string[]> Rows, int MarkedRows);

internal sealed record ColumnData(string Header, bool IsNumeric, bool IsProse);
