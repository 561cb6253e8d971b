using System.Globalization;
using System.Xml.Linq;

namespace Ato.Files.Pages;

/// <summary>
/// An inline SVG drawing. Places run from 0 to 1, left to right and bottom to top, and become percentages: the chart
/// stretches to the page's width while its text keeps its size, which a scaled picture's would not on a phone.
/// </summary>
internal sealed class Chart(string description, int height)
{
    /// <summary>A longer label would leave too little of a phone's width for the chart.</summary>
    private const int MostLabelLength = 15;

    // A label that is cut keeps this many letters on each side of its ellipsis.
    private const int KeptAtEnd = 5;
    private const int KeptAtStart = MostLabelLength - KeptAtEnd - 1;

    // These are in pixels.
    private const int LabelPadding = 10;
    private const int UsualLetterWidth = 8;

    // A bar fills this part of its row's height, which leaves a gap between bars.
    private const double BarTop = 0.15;
    private const double BarBottom = 0.85;

    private readonly XElement root =
        new("svg", Attributes(("role", "img"), ("aria-label", description), ("width", "100%"), ("height", height)));

    /// <summary>The pixels kept free for labels on the left.</summary>
    public int Margin { get; private set; } = 12;

    public int RightMargin { get; private set; } = 16;
    public string? XTitle { get; private set; }
    public string? YTitle { get; private set; }
    public List<LegendEntry> Legend { get; } = [];

    /// <summary>Markup in which all text is already escaped.</summary>
    public string Svg => root.ToString(SaveOptions.DisableFormatting);

    /// <summary>Cuts the middle out of a long id, whose end often tells it from its neighbours.</summary>
    public static string Shorten(string text)
    {
        var letters = new StringInfo(text);
        int length = letters.LengthInTextElements;
        return length <= MostLabelLength
            ? text
            : $"{letters.SubstringByTextElements(0, KeptAtStart)}…{letters.SubstringByTextElements(length - KeptAtEnd)}";
    }

    public Chart WithAxes(Axis? x, Axis? y)
    {
        XTitle = x?.Title;
        YTitle = y?.Title;
        foreach (double tick in x?.Ticks ?? [])
        {
            Line(x!.At(tick), 0, x.At(tick), 1, "grid");
            Text(x.At(tick), 0, x.Label(tick), "middle", dy: 16, kind: "tick");
        }

        foreach (double tick in y?.Ticks ?? [])
        {
            Line(0, y!.At(tick), 1, y.At(tick), "grid");
            LeftLabel(y.At(tick), y.Label(tick));
        }

        return this;
    }

    public void LeftLabel(double y, string text)
    {
        text = Shorten(text);
        Margin = Math.Max(Margin, LabelPadding + text.Sum(Pixels));
        Text(0, y, text, "end", dx: -6, kind: "tick");
    }

    /// <summary>A bar in one of several equal rows, counted from the top.</summary>
    public void Bar(int row, int rows, double from, double to, string colour, string tip, string kind = "mark") =>
        Box(Math.Min(from, to), 1 - ((row + BarBottom) / rows), Math.Max(from, to), 1 - ((row + BarTop) / rows), colour, tip, kind);

    /// <summary>Draws one of several thinner bars that share the height of a row's bar, counted from the top.</summary>
    public void BarInLane(
        int row, int rows, (int Index, int Count) lane, double from, double to, string colour, string tip, string kind = "mark")
    {
        double height = (BarBottom - BarTop) / lane.Count;
        double top = row + BarTop + (lane.Index * height);
        Box(Math.Min(from, to), 1 - ((top + height) / rows), Math.Max(from, to), 1 - (top / rows), colour, tip, kind);
    }

    public void RowLabel(int row, int rows, string text) => LeftLabel(1 - ((row + 0.5) / rows), text);

    /// <summary>A row's figure, in the margin on the right, where it is legible at any width.</summary>
    public void RowFigure(int row, int rows, string text)
    {
        RightMargin = Math.Max(RightMargin, LabelPadding + (UsualLetterWidth * text.Length));
        Text(1, 1 - ((row + 0.5) / rows), text, "start", dx: 8, kind: "figure");
    }

    public void Box(double left, double bottom, double right, double top, string colour, string? tip, string kind = "mark") => Add(
        "rect",
        tip,
        ("class", kind),
        ("x", Percent(left)),
        ("y", Percent(1 - top)),
        ("width", Percent(right - left)),
        ("height", Percent(top - bottom)),
        ("fill", colour));

    public void Dot(double x, double y, double radius, string colour, string tip, string kind = "mark") =>
        Add("circle", tip, ("class", kind), ("cx", Percent(x)), ("cy", Percent(1 - y)), ("r", radius), ("fill", colour));

    public void Line(double x1, double y1, double x2, double y2, string kind) =>
        Add("line", null, ("class", kind), ("x1", Percent(x1)), ("y1", Percent(1 - y1)), ("x2", Percent(x2)), ("y2", Percent(1 - y2)));

    public void Curve(IEnumerable<(double X, double Y)> points, string colour, string tip) =>
        AddPath("polyline", points, tip, ("stroke", colour));

    /// <summary>Fills the space between a curve and a floor below it.</summary>
    public void Area(IEnumerable<(double X, double Y)> points, string colour, string tip, double floor = 0)
    {
        List<(double X, double Y)> curve = [.. points];
        if (curve.Count > 0)
        {
            AddPath("polygon", [(curve[0].X, floor), .. curve, (curve[^1].X, floor)], tip, ("fill", colour));
        }
    }

    public void Text(double x, double y, string text, string anchor, int dx = 0, int dy = 4, string kind = "label")
    {
        var place = Attributes(("class", kind), ("x", Percent(x)), ("y", Percent(1 - y)), ("dx", dx), ("dy", dy), ("text-anchor", anchor));
        root.Add(new XElement("text", place, text));
    }

    /// <summary>A generous guess at a letter's width, since the reader's font is unknown.</summary>
    private static int Pixels(char letter) => letter switch
    {
        'W' or 'M' or 'w' or 'm' or '@' or >= '\u2000' => 12,
        ' ' or '.' or 'i' or 'l' => 4,
        _ when char.IsUpper(letter) => 9,
        _ => UsualLetterWidth,
    };

    private static string Percent(double fraction) => FormattableString.Invariant($"{100 * fraction:0.###}%");

    private static IEnumerable<XAttribute> Attributes(params (string Name, object Value)[] values) =>
        values.Select(value => new XAttribute(value.Name, value.Value));

    /// <summary>A path takes no percentages, so it lies in a stretched picture of its own.</summary>
    private void AddPath(string shape, IEnumerable<(double X, double Y)> points, string tip, (string Name, object Value) paint)
    {
        string[] places = [.. points.Select(point => FormattableString.Invariant($"{1000 * point.X:0.#},{1000 * (1 - point.Y):0.#}"))];
        var moves = places.Where((place, k) => k == 0 || place != places[k - 1]);
        var attributes = Attributes(("class", "mark"), paint, ("points", string.Join(' ', moves)));
        var path = new XElement(shape, attributes, new XElement("title", tip));
        root.Add(new XElement("svg", Attributes(("viewBox", "0 0 1000 1000"), ("preserveAspectRatio", "none")), path));
    }

    private void Add(string shape, string? tip, params (string Name, object Value)[] attributes) =>
        root.Add(new XElement(shape, Attributes(attributes), tip is null ? null : new XElement("title", tip)));
}

/// <summary>What one colour of a chart stands for.</summary>
internal sealed record LegendEntry(string Colour, string Label);
