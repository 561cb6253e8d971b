namespace Ato.Files;

internal static class Colours
{
    public const string Gain = "#009e73", Loss = "#d55e00", Main = "#0072b2", Muted = "#b4bcc6", Background = "#eef1f4";

    /// <summary>Okabe and Ito's palette, which colour-blind readers can tell apart.</summary>
    public static IReadOnlyList<string> Distinct { get; } = [Main, "#e69f00", Gain, "#cc79a7", "#56b4e9", Loss, "#7a5195", "#555555"];

    /// <summary>A colour for one of several things in order. Many run from blue to orange, with neighbours lighter and darker in turn.</summary>
    public static string Of(int index, int count) => count <= Distinct.Count
        ? Distinct[index]
        : FormattableString.Invariant($"hsl({235 - (215 * index / (count - 1))} 55% {(index % 2 == 0 ? 42 : 60)}%)");
}
