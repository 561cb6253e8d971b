namespace Ato.Files.Input;

/// <summary>What a reader found in a family file, whatever its format.</summary>
/// <param name="Problems">What could not be read, which the draft then lacks.</param>
/// <param name="Warnings">What was ignored or assumed.</param>
/// <param name="Locate">Names the place in the file that a JSON pointer stands for.</param>
internal sealed record FamilyReading(
    FamilyDraft Draft,
    IReadOnlyList<Problem> Problems,
    IReadOnlyList<string> Warnings,
    Func<string, string?> Locate)
{
    public FileLayout Layout { get; init; } = new([], [], []);
}
