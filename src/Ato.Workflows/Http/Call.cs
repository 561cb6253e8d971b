using System.Globalization;
using System.Numerics;
using Ato.Workflows.Drops;
using Ato.Workflows.Runs;
using Ato.Workflows.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.DurableTask.Client;

namespace Ato.Workflows.Http;

/// <summary>One request, with what a handler needs to answer it. A value that cannot be read is a 400.</summary>
/// <param name="Id">The route's <c>{id}</c> or <c>{name}</c>, if it has one.</param>
internal sealed record Call(
    Route Route,
    HttpRequest Request,
    string Id,
    DurableTaskClient Engine,
    RunService Runs,
    BlobStore Store,
    RunInputs Inputs,
    FeedSource Feeds,
    IServiceProvider Services,
    DateTimeOffset Now)
{
    public DateOnly Today => AskedDate ?? RunRequest.DateOf(Now);

    /// <summary>The day as on which the query asks for a family to be planned or checked, if it names one.</summary>
    public DateOnly? AskedDate => Choice("today", RunOptions.ParseDate, RunOptions.DateForm);

    /// <summary>The full address of a route. It never carries the caller's key.</summary>
    public string Link(string path) => $"{Request.Scheme}://{Request.Host}{Request.PathBase}/api/{path}";

    public string? Query(string name) => Request.Query[name] switch
    {
        [] => null,
        [var value] => value,
        _ => throw new BadHttpRequestException($"The query parameter {name} is given twice."),
    };

    /// <summary>Reads a number within a range from the query, or returns null if the parameter is absent.</summary>
    public T? Number<T>(string name, T least, T most)
        where T : struct, INumber<T>
    {
        if (Query(name) is not { } text)
        {
            return null;
        }

        if (T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && value >= least && value <= most)
        {
            return value;
        }

        throw new BadHttpRequestException(
            FormattableString.Invariant($"{name} must be a number from {least} to {most}, but is {Words.Quote(text)}."));
    }

    /// <summary>Reads one of a few named values from the query, or returns null if the parameter is absent.</summary>
    /// <param name="choices">The values that are allowed, in words, for the error message.</param>
    public T? Choice<T>(string name, Func<string, T?> parse, string choices)
        where T : struct
    {
        if (Query(name) is not { } text)
        {
            return null;
        }

        return parse(text) ?? throw new BadHttpRequestException($"{name} must be {choices}, but is {Words.Quote(text)}.");
    }

    /// <summary>Reads true or false from the query. An absent parameter is false, and one with no value is true.</summary>
    public bool Flag(string name)
    {
        return Query(name) is "" || (Choice(name, Parse, "true or false") ?? false);

        static bool? Parse(string text) => bool.TryParse(text, out bool value) ? value : null;
    }

    /// <summary>Reads the body or, if the body is a form, the file in it.</summary>
    public Task<(byte[] Content, string? FileName)> BodyAsync() => RequestBody.ReadAsync(Request, Route.Parameters);
}
