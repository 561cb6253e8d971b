using System.Text;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using Ato.Files.Basics;
using Fluid;

namespace Ato.Files.Pages;

/// <summary>A self-contained HTML page: a lead, a few figures, then sections. The template escapes all of its text.</summary>
internal sealed record Page(
    string Title,
    string Lead,
    IReadOnlyList<Tile> Tiles,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<Section> Sections,
    string Footer)
{
    private static readonly IFluidTemplate Template = new FluidParser().Parse(Encoding.UTF8.GetString(Resources.Read("page.liquid")));
    private static readonly TemplateOptions Options = new() { MemberAccessStrategy = UnsafeMemberAccessStrategy.Instance };
    private static readonly HtmlEncoder Encoder = HtmlEncoder.Create(UnicodeRanges.All);
    private static readonly string ChartStyles = Encoding.UTF8.GetString(Resources.Read("charts.css"));

    /// <summary>Paragraphs under the lead.</summary>
    public IReadOnlyList<string> Outlook { get; init; } = [];

    public byte[] Render()
    {
        var context = new TemplateContext(this, Options).SetValue(nameof(ChartStyles), ChartStyles);
        return Encoding.UTF8.GetBytes(Template.Render(context, Encoder));
    }
}

/// <summary>A headline figure.</summary>
internal sealed record Tile(string Id, string Label, string Value, string Note);

/// <summary>A heading over a chart, a table or a list.</summary>
internal sealed record Section(string Id, string Heading, string? Note = null, Chart? Chart = null, Table? Table = null)
{
    /// <summary>Takes half the width of a wide screen.</summary>
    public bool IsHalf { get; init; }

    /// <summary>Shows only its heading until it is opened, and so stays out of a printout.</summary>
    public bool IsFolded { get; init; }

    /// <summary>Sentences, shown as a list.</summary>
    public IReadOnlyList<string> Lines { get; init; } = [];

    /// <summary>How many of the table's first rows stand out.</summary>
    public int MarkedRows { get; init; }

    public TimeGrid? Grid { get; init; }

    public bool IsEmpty => Chart is null && Grid is null && Rows.Count == 0 && Lines.Count == 0;

    public IReadOnlyList<string[]> Rows { get; } = [.. Table?.Texts ?? []];

    /// <summary>Each column's CSS class.</summary>
    public IReadOnlyList<string> Styles { get; } = [.. (Table?.Columns ?? []).Select(StyleOf)];

    private static string StyleOf(Column column) => column.Kind switch
    {
        ColumnKind.Text => "",
        ColumnKind.Prose => "prose",
        _ => "number",
    };
}
