namespace Ato.Workflows.Kinds;

/// <summary>A run's result in one format.</summary>
/// <param name="Warnings">How many warnings the result has. It is needed only for CSV, which has no place for them.</param>
internal sealed record RunResult(Stream Content, int? Warnings = null);
