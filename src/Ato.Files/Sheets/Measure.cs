using System.Globalization;

namespace Ato.Files.Sheets;

/// <summary>A unit of measure, such as the gram.</summary>
/// <param name="Size">In pieces, kilograms, metres, square metres or litres.</param>
internal sealed record Measure(string Dimension, double Size)
{
    public bool IsOfPieces => Dimension == "pieces";

    /// <summary>Returns null for a unit that is not known.</summary>
    public static Measure? Of(string name) =>
        Vocabulary.Measures.FindWord(name.Replace('²', '2').Replace('³', '3'))?.Split(' ') is [var dimension, var size]
            ? new Measure(dimension, double.Parse(size, CultureInfo.InvariantCulture))
            : null;
}
