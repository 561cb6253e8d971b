using Azure;
using Microsoft.AspNetCore.Http;

namespace Ato.Workflows.Http;

/// <summary>Answers a request for one page of a list, with a link to the next.</summary>
internal static class Paging
{
    private const int DefaultSize = 50;

    /// <summary>Each item in a list costs a few calls to storage, so a page is kept short.</summary>
    private const int LargestSize = 200;

    /// <param name="path">The list's path under <c>/api/</c>.</param>
    /// <param name="list">Takes a token and a size, and gives that page and the token of the next, if there is one.</param>
    public static async Task<IResult> AnswerAsync<T>(Call call, string path, Func<string?, int, Task<(T[] Items, string? Next)>> list)
    {
        int size = call.Number("top", 1, LargestSize) ?? DefaultSize;
        try
        {
            var (items, next) = await list(call.Query("token"), size);
            string? nextLink = next is null ? null : call.Link($"{path}?top={size}&token={Uri.EscapeDataString(next)}");
            return Replies.Value(new { Value = items, NextLink = nextLink });
        }
        catch (RequestFailedException error) when (error.Status == StatusCodes.Status400BadRequest)
        {
            return Replies.Problem(
                StatusCodes.Status400BadRequest, "The token is not one that this list gave. Follow nextLink as it stands.");
        }
    }
}
