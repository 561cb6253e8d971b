namespace Ato.Planning;

/// <summary>A stretch of the season in which some products are held back, all of the time or a part of it.</summary>
/// <param name="Turns">How its time is shared. Their fractions sum to 1.</param>
public sealed record PlannedRationing(double Start, double End, IReadOnlyList<PlannedTurn> Turns);

/// <summary>A fraction of some stretch's customers, and the offered products that they do not find on sale.</summary>
public sealed record PlannedTurn(double Fraction, IReadOnlyList<string> HeldBack);
