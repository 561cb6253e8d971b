using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;

namespace Ato.Workflows;

/// <summary>The shapes of the API's answers.</summary>
internal static class Replies
{
    private const string ProblemType = "application/problem+json";

    public static IResult Value<T>(T value, int status = StatusCodes.Status200OK) => Results.Json(value, Json.Compact, statusCode: status);

    public static IResult Problem(int status, string detail) => Results.Json(Body(status, detail), Json.Compact, ProblemType, status);

    public static IResult Invalid(InvalidInputException invalid) => Results.Json(
        Body(StatusCodes.Status422UnprocessableEntity, $"The input has {Words.Count(invalid.Problems.Count, "problem")}.") with
        {
            Errors = [.. invalid.Problems.Select(problem => new Fault(problem.Place is null ? problem.Detail : $"{problem}", problem.Path))],
            Warnings = invalid.Warnings.Count > 0 ? invalid.Warnings : null,
        },
        Json.Compact,
        ProblemType,
        StatusCodes.Status422UnprocessableEntity);

    /// <summary>202, with where to look and when.</summary>
    public static IResult Accepted<T>(Call call, string runId, T body)
    {
        var headers = call.Request.HttpContext.Response.Headers;
        headers.Location = headers["Operation-Location"] = call.Link($"runs/{runId}");
        headers.RetryAfter = "1";
        return Value(body, StatusCodes.Status202Accepted);
    }

    private static ProblemBody Body(int status, string detail) => new("about:blank", ReasonPhrases.GetReasonPhrase(status), status, detail);

    private sealed record ProblemBody(string Type, string Title, int Status, string Detail, IReadOnlyList<Fault>? Errors = null, IReadOnlyList<string>? Warnings = null);

    private sealed record Fault(string Detail, string Pointer);
}
