using Ato.Files.Basics;

namespace Ato.Files.Scenarios;

/// <summary>Names what a sweep changes in a planner's words. The JSON and the CSV keep the fields' own names.</summary>
internal static class SweepWords
{
    public static string Subject(Sweep sweep) => $"{sweep.Product ?? sweep.Component} {FieldWords.Of(sweep.Field)}".TrimStart();

    /// <param name="values">One for each sweep.</param>
    public static string Name(IReadOnlyList<Sweep> sweeps, IReadOnlyList<double> values) =>
        string.Join(", ", sweeps.Zip(values, (sweep, value) => $"{Subject(sweep)} = {Words.Exact(value)}"));
}
