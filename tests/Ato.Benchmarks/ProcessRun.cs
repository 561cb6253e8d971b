namespace Ato.Benchmarks;

/// <summary>One whole <c>ato solve</c> in a process of its own.</summary>
/// <param name="Seconds">The time by the clock.</param>
/// <param name="ProcessorSeconds">The time that all its threads ran, which other work on the machine disturbs less.</param>
/// <param name="Peak">The most physical memory that it held, in bytes.</param>
internal sealed record ProcessRun(Plan Plan, double Seconds, double ProcessorSeconds, long Peak);
