namespace Ato.Files.Pages;

/// <summary>The colours of the charts.</summary>
internal static class Colours
{
    public const string Gain = "#009e73";
    public const string Loss = "#d55e00";
    public const string Main = "#0072b2";
    public const string Orange = "#e69f00";
    public const string SkyBlue = "#56b4e9";
    public const string Muted = "#b4bcc6";
    public const string Background = "#eef1f4";
    public const string Pale = "#cfe3f1";

    // No product has one of these colours, so that each keeps its one meaning beside the products' charts.
    public const string Seasons = "#6b7f99";
    public const string Ink = "#1c2530";
    public const string Lower = "#d2bc94";
    public const string Higher = "#6b4f2a";
    public const string SameSegment = "#2f3b52";
    public const string OtherSegments = "#a3adc2";
    public const string Lost = "#7d1128";
    public const string KeptRange = "#b8b2a7";

    /// <summary>The ground of a row that stands out, as in the page's tables.</summary>
    public const string Marked = "#fff4c7";

    /// <summary>Red stripes, which no product's colour is like. The page's template defines the pattern.</summary>
    public const string Hatched = "url(#hatched)";

    /// <summary>The same stripes in CSS, since a legend is not SVG.</summary>
    public const string HatchedInLegend = "repeating-linear-gradient(135deg, #c0392b 0 1.5px, #fff 1.5px 4px)";

    /// <summary>Okabe and Ito's palette, which colour-blind readers can tell apart.</summary>
    public static IReadOnlyList<string> Distinct { get; } = [Main, Orange, Gain, "#cc79a7", SkyBlue, Loss, "#7a5195", "#555555"];

    /// <summary>A colour for one of several things in order.</summary>
    public static string Of(int index, int count)
    {
        if (count <= Distinct.Count)
        {
            return Distinct[index];
        }

        // The hues run from blue to orange, and neighbours are darker and lighter in turn.
        const int BlueHue = 235;
        const int OrangeHue = 20;
        int hue = BlueHue - ((BlueHue - OrangeHue) * index / (count - 1));
        int lightness = index % 2 == 0 ? 42 : 60;
        return FormattableString.Invariant($"hsl({hue} 55% {lightness}%)");
    }
}
