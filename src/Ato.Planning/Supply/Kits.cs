namespace Ato.Planning.Supply;

/// <summary>So many units of the component with this index go into one product.</summary>
internal readonly record struct BillLine(int Component, double Count);

/// <summary>The sets of parts that a plan means to build into one product.</summary>
/// <param name="Parts">The lines of its bill, which number the components as the family does.</param>
/// <param name="Worth">What its last sale brings in, before the cost of its parts.</param>
/// <param name="Promised">The units that its customer orders and its minDuration call for.</param>
internal sealed record Kits(BillLine[] Parts, double Units, double Worth, double Promised);
