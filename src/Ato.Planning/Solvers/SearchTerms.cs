namespace Ato.Planning.Solvers;

/// <summary>What a caller asks of its own search. The searches that are nested in it, or that follow it, are not held to this.</summary>
/// <param name="Gap">A box whose bound is within this relative distance of the best profit is not searched.</param>
internal sealed record SearchTerms(double Gap = 0, ProgressMeter? Meter = null)
{
    public static SearchTerms None { get; } = new();
}
