using System.Globalization;
using System.Numerics;
using Microsoft.AspNetCore.Http;

namespace Ato.Workflows;

/// <summary>One request, with what a handler needs to answer it. A value that cannot be read is a 400.</summary>
internal sealed record Call(HttpRequest Request, string Id, RunService Runs, BlobStore Store, RunInputs Inputs, FeedSource Feeds, DateTimeOffset Now)
{
    public DateOnly Today => RunRequest.DateOf(Now);

    /// <summary>The full address of a route. It never carries the caller's key.</summary>
    public string Link(string path) => $"{Request.Scheme}://{Request.Host}{Request.PathBase}/api/{path}";

    /// <summary>Refuses any other parameter, since a misspelt one would quietly give another run than was meant.</summary>
    public void Allow(params string[] names)
    {
        // The Functions host takes its key as "code".
        if (Request.Query.Keys.Except([.. names, "code"], StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown)
        {
            throw new BadHttpRequestException($"The query parameter {Words.Quote(unknown)} is unknown.{Words.Suggestion(unknown, names)}");
        }
    }

    public string? Query(string name) => Request.Query[name] switch
    {
        [] => null,
        [var value] => value,
        _ => throw new BadHttpRequestException($"The query parameter {name} is given twice."),
    };

    public T? Number<T>(string name, T least, T most)
        where T : struct, INumber<T> => Query(name) is not { } text ? null
        : T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && value >= least && value <= most ? value
        : throw new BadHttpRequestException(FormattableString.Invariant($"{name} must be a number from {least} to {most}, but is {Words.Quote(text)}."));

    public T? Choice<T>(string name, Func<string, T?> parse, string choices)
        where T : struct => Query(name) is not { } text ? null : parse(text) ?? throw new BadHttpRequestException($"{name} must be {choices}, but is {Words.Quote(text)}.");

    /// <summary>The body; or, from a form, its file.</summary>
    public async Task<(byte[] Content, string? FileName)> BodyAsync()
    {
        if (Request.ContentLength > Limits.FileBytes + 4096)
        {
            throw TooLarge();
        }

        if (Request.ContentType?.StartsWith("multipart/form-data", StringComparison.OrdinalIgnoreCase) != true)
        {
            return (await ReadAsync(Request.Body), null);
        }

        try
        {
            return (await Request.ReadFormAsync()).Files is [var file]
                ? (await ReadAsync(file.OpenReadStream()), file.FileName)
                : throw new BadHttpRequestException("The form must hold exactly one file.");
        }
        catch (Exception error) when (error is InvalidDataException or (IOException and not BadHttpRequestException))
        {
            throw new BadHttpRequestException("The form cannot be read. Send the file itself as the body.");
        }
    }

    private static BadHttpRequestException TooLarge() => new($"The body is larger than the limit of {Limits.FileBytes >> 20} MB.", StatusCodes.Status413PayloadTooLarge);

    private static async Task<byte[]> ReadAsync(Stream body)
    {
        using var content = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        for (int read; (read = await body.ReadAsync(buffer)) > 0;)
        {
            content.Write(buffer, 0, content.Length + read <= Limits.FileBytes ? read : throw TooLarge());
        }

        return content.ToArray();
    }
}
