namespace Ato.Planning.Supply;

/// <summary>So many units of a component that arrive at one time.</summary>
internal readonly record struct Arrival(double At, double Quantity);
