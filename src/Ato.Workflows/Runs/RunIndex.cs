using System.Globalization;

namespace Ato.Workflows;

/// <summary>An empty blob for each run. Its name counts time backwards, so a listing gives the newest first.</summary>
internal static class RunIndex
{
    public static BlobPath Prefix { get; } = new(BlobPath.State, "runs/");

    public static BlobPath Entry(RunRequest request) =>
        Prefix with { Name = FormattableString.Invariant($"{Prefix.Name}{DateTimeOffset.MaxValue.UtcTicks - request.CreatedAt.UtcTicks:D19}-{request.Id}") };

    public static (string Id, DateTimeOffset CreatedAt) Read(string name)
    {
        string[] parts = name[Prefix.Name.Length..].Split('-');
        return (parts[1], DateTimeOffset.MaxValue.AddTicks(-long.Parse(parts[0], CultureInfo.InvariantCulture)));
    }
}
