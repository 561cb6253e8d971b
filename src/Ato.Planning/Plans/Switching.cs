namespace Ato.Planning;

/// <summary>Where a product's customers go while it is not on sale. The three fractions sum to 1.</summary>
/// <param name="From">The time at which this holds: just after its withdrawal, or for a product that is left out, the first sales.</param>
/// <param name="To">The few products that win the most of its customers, the largest first, each with its fraction.</param>
/// <param name="SameSegment">The fraction who buy another product of its segment.</param>
/// <param name="OtherSegments">The fraction who buy a product of another segment.</param>
/// <param name="Lost">The fraction who buy nothing from this family.</param>
public sealed record Switching(double From, IReadOnlyDictionary<string, double> To, double SameSegment, double OtherSegments, double Lost);
