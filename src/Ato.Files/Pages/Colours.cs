namespace Ato.Files.Pages;

/// <summary>The colours of the charts. Each has one meaning on every page, and no product takes one that has a meaning.</summary>
internal static class Colours
{
    /// <summary>Money that is earned: a profit, or a rise in it.</summary>
    public const string Gain = "#5aa469";

    /// <summary>Money that goes: a cost, a loss, or a fall in profit. It is much darker than a gain, for colour-blind readers.</summary>
    public const string Loss = "#a3201a";

    /// <summary>An amount that is neither good nor bad, such as stock or sales.</summary>
    public const string Amount = "#6b7f99";

    /// <summary>The ground under an amount, or the room that it has.</summary>
    public const string Pale = "#dbe2ea";

    /// <summary>A product that is left out.</summary>
    public const string Muted = "#b4bcc6";

    /// <summary>Customers who buy nothing.</summary>
    public const string Background = "#eef1f4";

    /// <summary>This plan, beside another.</summary>
    public const string Ink = "#1c2530";

    public const string Lower = "#d2bc94";
    public const string Higher = "#6b4f2a";
    public const string SameSegment = "#2f3b52";
    public const string OtherSegments = "#a3adc2";
    public const string Lost = "#5e1a3a";
    public const string KeptRange = "#b8b2a7";

    /// <summary>The ground of a row that stands out, as in the page's tables.</summary>
    public const string Marked = "#fff4c7";

    /// <summary>Red stripes, for a time in which something cannot be sold. The page's template defines the pattern.</summary>
    public const string Hatched = "url(#hatched)";

    /// <summary>The same stripes in CSS, since a legend is not SVG.</summary>
    public const string HatchedInLegend = "repeating-linear-gradient(135deg, #c0392b 0 1.5px, #fff 1.5px 4px)";

    /// <summary>Brown dots, for a time in which the plan chooses not to sell. The page's template defines the pattern.</summary>
    public const string Dotted = "url(#dotted)";

    public const string DottedInLegend = "radial-gradient(#6b4f2a 1px, #fff4c7 1.3px) 0 0 / 5px 5px";

    /// <summary>Dots under an amount, for a time in which a product sells up to a quota.</summary>
    public const string HalfDottedInLegend = $"linear-gradient({Amount} 50%, transparent 50%), {DottedInLegend}";

    /// <summary>The products' colours. They have no red, green or grey.</summary>
    public static IReadOnlyList<string> Distinct { get; } =
        ["#0072b2", "#e69f00", "#7a5195", "#56b4e9", "#cc79a7", "#332288", "#c9b826", "#1fa5b0"];

    /// <summary>A colour for one of several products in order.</summary>
    public static string Of(int index, int count)
    {
        if (count <= Distinct.Count)
        {
            return Distinct[index];
        }

        // The hues run from turquoise through blue to pink, and neighbours are darker and lighter in turn.
        const int FirstHue = 180;
        const int LastHue = 325;
        int hue = FirstHue + ((LastHue - FirstHue) * index / (count - 1));
        int lightness = index % 2 == 0 ? 42 : 62;
        return FormattableString.Invariant($"hsl({hue} 55% {lightness}%)");
    }
}
