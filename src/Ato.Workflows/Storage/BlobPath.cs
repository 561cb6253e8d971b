using System.Security.Cryptography;
using System.Text;

namespace Ato.Workflows.Storage;

/// <summary>Where a blob is, or a prefix of several. The whole layout of the storage account stands here.</summary>
internal readonly record struct BlobPath(string Container, string Name)
{
    public const string Families = "families";
    public const string Plans = "plans";
    public const string Runs = "runs";
    public const string Feeds = "feeds";
    public const string Digests = "digests";

    /// <summary>The service's own records, which are no part of the contract.</summary>
    public const string State = "state";

    /// <summary>Azure's limit on a blob's name, in characters.</summary>
    private const int LongestName = 1_024;

    /// <summary>The bytes of a hash that are kept, which make it as long as a run's id.</summary>
    private const int HashBytes = 16;

    public static IReadOnlyList<string> Containers { get; } = [Families, Plans, Runs, Feeds, Digests, State];

    public static BlobPath Feed { get; } = new(Feeds, "components.csv");

    public static BlobPath Digest(DateOnly date, Format format) => new(Digests, FormattableString.Invariant($"{date:O}.{format.Name()}"));

    /// <summary>Whether a name from a request stays inside its container: an address would resolve dots and backslashes.</summary>
    public static bool IsPlainName(string name) =>
        name.Length <= LongestName && !name.Any(char.IsControl) && name.Split('/', '\\').All(part => part.Trim('.', ' ').Length > 0);

    public static BlobPath Family(string name) => new(Families, name);

    public static BlobPath Plan(string name, string file) => new(Plans, $"{name}/{file}");

    public static BlobPath Run(string runId, string file) => new(Runs, $"{runId}/{file}");

    public static BlobPath RunPlan(string runId) => Run(runId, PlanFiles.Published[Format.Json]);

    /// <summary>A run's scratch files, which go when it ends.</summary>
    public static BlobPath Work(string runId, string file) => new(State, $"work/{runId}/{file}");

    /// <summary>An empty blob that tells a run's activities to end with no result.</summary>
    public static BlobPath CancelMark(string runId) => Work(runId, "canceled");

    /// <summary>An empty blob that tells a run's activities to end the search and keep the best plan.</summary>
    public static BlobPath StopMark(string runId) => Work(runId, "stopped");

    public static BlobPath Ledger(string name) => new(State, $"families/{Hash(name)}.json");

    /// <summary>An upload that has since been edited in the grid, under the hash of its content.</summary>
    public static BlobPath Original(string name, string hash) => new(State, $"originals/{Hash(name)}/{hash}");

    /// <summary>Turns any text into 32 hex digits, which are safe in a blob's name and in an instance id.</summary>
    public static string Hash(string text) => Hash(Encoding.UTF8.GetBytes(text));

    public static string Hash(ReadOnlySpan<byte> content) => Convert.ToHexStringLower(SHA256.HashData(content), 0, HashBytes);

    public override string ToString() => $"{Container}/{Name}";
}
