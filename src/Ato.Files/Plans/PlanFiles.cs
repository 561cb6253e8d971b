namespace Ato.Files;

/// <summary>A plan as a file.</summary>
public static class PlanFiles
{
    /// <summary>The files that a run writes, by name.</summary>
    public static IReadOnlyDictionary<Format, string> Published { get; } = new Dictionary<Format, string> { [Format.Json] = "plan.json" };

    /// <param name="family">The family that was planned.</param>
    public static byte[] Write(Plan plan, Family family, Format format) => format switch
    {
        Format.Json => Json.Write(plan),
        _ => throw new InvalidInputException("", $"A plan cannot be written as {format.Name()}."),
    };
}
