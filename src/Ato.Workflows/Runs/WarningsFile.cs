using System.Text;
using Ato.Workflows.Storage;

namespace Ato.Workflows.Runs;

/// <summary>A result's warnings as a text file with one on each line. It exists only if there are any, so a listing shows them.</summary>
internal static class WarningsFile
{
    public const string Name = "warnings.txt";

    public static async Task WriteAsync(BlobStore store, string runId, IReadOnlyList<string> warnings)
    {
        if (warnings.Count > 0)
        {
            string text = string.Concat(warnings.Select(warning => $"{Words.Printable(warning)}\n"));
            await store.TryWriteAsync(BlobPath.Run(runId, Name), Encoding.UTF8.GetBytes(text));
        }
    }

    /// <summary>Returns null if the run has no such file.</summary>
    public static async Task<int?> CountAsync(BlobStore store, string runId) =>
        (await store.ReadAsync(BlobPath.Run(runId, Name)))?.Value.Count(letter => letter == '\n');
}
