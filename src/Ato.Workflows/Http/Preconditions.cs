using Microsoft.AspNetCore.Http;

namespace Ato.Workflows.Http;

/// <summary>The conditional headers of RFC 9110, which keep one writer from overwriting what another has just saved.</summary>
internal static class Preconditions
{
    private const string Any = "*";

    /// <summary>Refuses a write unless it quotes the current version. A file that does not exist yet needs no header.</summary>
    /// <param name="current">The file's tag, or null if there is no file.</param>
    public static void Check(HttpRequest request, string? current)
    {
        string[] wanted = Tags(request, "If-Match");
        if (current is not null && Matches(Tags(request, "If-None-Match"), current))
        {
            throw new BadHttpRequestException("There is already a family of this name.", StatusCodes.Status412PreconditionFailed);
        }

        if (wanted.Length == 0 && current is not null)
        {
            throw new BadHttpRequestException(
                "The family exists. Send the ETag of the version that you have seen as If-Match, or * for whichever is there.",
                StatusCodes.Status428PreconditionRequired);
        }

        if (wanted.Length > 0 && (current is null || !Matches(wanted, current)))
        {
            throw Changed();
        }
    }

    public static BadHttpRequestException Changed() => new(
        "Somebody else has changed or removed this family since you opened it. Their version stands, and nothing of yours was saved.",
        StatusCodes.Status412PreconditionFailed);

    private static bool Matches(string[] tags, string current) => tags.Contains(Any) || tags.Contains(current.Trim('"'));

    /// <summary>A proxy that compresses a reply marks its tag as weak, though it stands for the same version.</summary>
    private static string[] Tags(HttpRequest request, string header) =>
    [
        .. request.Headers[header].ToString()
            .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(tag => (tag.StartsWith("W/", StringComparison.Ordinal) ? tag[2..] : tag).Trim('"')),
    ];
}
