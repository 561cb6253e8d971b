namespace Ato.Planning;

/// <summary>Where a search stands.</summary>
/// <param name="Profit">The best so far, or null until there is a plan. For uncertain demand it is the search's own estimate.</param>
/// <param name="Bound">No plan earns more. It is null while the method has no bound.</param>
public sealed record SearchProgress(double? Profit, double? Bound, TimeSpan Elapsed);
