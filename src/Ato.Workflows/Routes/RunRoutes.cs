using System.Globalization;
using Ato.Workflows.Http;
using Ato.Workflows.Kinds;
using Ato.Workflows.Runs;
using Ato.Workflows.Storage;
using Azure;
using Microsoft.AspNetCore.Http;

namespace Ato.Workflows.Routes;

/// <summary>The routes that look at runs, or end one early.</summary>
internal static class RunRoutes
{
    private const int DefaultPageSize = 50;

    /// <summary>Each run in a list costs two calls to storage, so a page is kept short.</summary>
    private const int LargestPageSize = 200;

    /// <summary>A download's name holds this much of the run's id, which is enough to tell a user's downloads apart.</summary>
    private const int IdDigitsInFileName = 8;

    public static async Task<IResult> ListAsync(Call call)
    {
        int size = call.Number("top", 1, LargestPageSize) ?? DefaultPageSize;
        try
        {
            var (runs, next) = await call.Runs.ListAsync(call.Query("token"), size);
            string? nextLink = next is null ? null : call.Link($"runs?top={size}&token={Uri.EscapeDataString(next)}");
            return Replies.Value(new { Value = runs, NextLink = nextLink });
        }
        catch (RequestFailedException error) when (error.Status == StatusCodes.Status400BadRequest)
        {
            return Replies.Problem(
                StatusCodes.Status400BadRequest, "The token is not one that this list gave. Follow nextLink as it stands.");
        }
    }

    public static async Task<IResult> GetAsync(Call call)
    {
        var run = await call.Runs.ViewAsync(await RequestAsync(call));
        if (!run.HasEnded)
        {
            call.Request.HttpContext.Response.Headers.RetryAfter = Replies.PollAfterSeconds;
        }

        return Replies.Value(run);
    }

    public static async Task<IResult> CancelAsync(Call call)
    {
        var request = await RequestAsync(call);
        var run = await call.Runs.ViewAsync(request);
        if (run.HasEnded)
        {
            return AlreadyEnded(run, wanted: RunStatus.Canceled);
        }

        try
        {
            await call.Runs.CancelAsync(run.Id);
        }
        catch (Exception error) when (!BlobStore.IsOutage(error))
        {
            // The Functions host refuses to terminate a run that has ended since the look above.
            run = await call.Runs.ViewAsync(request);
            if (!run.HasEnded)
            {
                throw;
            }

            return AlreadyEnded(run, wanted: RunStatus.Canceled);
        }

        return Replies.Accepted(call, run.Id, run);
    }

    public static async Task<IResult> StopAsync(Call call)
    {
        var request = await RequestAsync(call);
        var run = await call.Runs.ViewAsync(request);
        if (run.HasEnded)
        {
            return AlreadyEnded(run, wanted: RunStatus.Succeeded);
        }

        if (await RunKinds.Of(request).WhyNotStoppableAsync(call.Store, request) is { } refusal)
        {
            return Replies.Problem(StatusCodes.Status409Conflict, refusal);
        }

        await call.Runs.StopAsync(request.Id);
        return Replies.Accepted(call, run.Id, run);
    }

    public static async Task<IResult> ResultAsync(Call call)
    {
        var format = call.Choice("format", Formats.Parse, "json, csv, xlsx, html or orders") ?? Format.Json;
        var request = await RequestAsync(call);
        if (format == Format.Orders && !RunKinds.Of(request).HasOrders)
        {
            string detail = $"A {KindOf(request)} run has no format orders, since it has no one plan. Ask for json, csv, xlsx or html.";
            return Replies.Problem(StatusCodes.Status400BadRequest, detail);
        }

        var run = await call.Runs.ViewAsync(request);
        if (run.Status != RunStatus.Succeeded)
        {
            string detail = $"The run is {run.Status}, so it has no result. {run.Error?.Message}";
            return Replies.Problem(StatusCodes.Status409Conflict, detail.TrimEnd());
        }

        var result = await RunKinds.Of(request).OpenResultAsync(call, request, format);
        if (format is Format.Csv or Format.Orders && result.Warnings is { } count)
        {
            PointToWarnings(call, request, count);
        }

        return Results.Stream(result.Content, format.ContentType(), DownloadName(request, format));
    }

    /// <summary>Warnings quote what users wrote, so the headers hold only their number and the address of the page with them.</summary>
    private static void PointToWarnings(Call call, RunRequest request, int count)
    {
        var headers = call.Request.HttpContext.Response.Headers;
        headers["Ato-Warning-Count"] = count.ToString(CultureInfo.InvariantCulture);
        if (count > 0)
        {
            headers.Link = $"<{call.Link($"runs/{request.Id}/result?format=html")}>; rel=\"describedby\"; type=\"text/html\"";
        }
    }

    /// <summary>A run that has ended as the caller wants is no conflict, so a repeated request is safe.</summary>
    private static IResult AlreadyEnded(RunView run, RunStatus wanted) => run.Status == wanted
        ? Replies.Value(run)
        : Replies.Problem(StatusCodes.Status409Conflict, $"The run has already ended, as {run.Status}.");

    /// <summary>Names a spreadsheet, from nothing that a user wrote. Returns null for the formats that a browser shows itself.</summary>
    private static string? DownloadName(RunRequest request, Format format) => format switch
    {
        Format.Csv or Format.Xlsx => $"{KindOf(request)}-{request.Id[..IdDigitsInFileName]}.{format.Name()}",
        Format.Orders => $"orders-{request.Id[..IdDigitsInFileName]}.csv",
        _ => null,
    };

    private static string KindOf(RunRequest request) => request.Kind.ToString().ToLowerInvariant();

    private static async Task<RunRequest> RequestAsync(Call call) =>
        await call.Runs.RequestAsync(call.Id) ?? throw new BadHttpRequestException(
            "There is no such run. Old runs are removed after the retention period.", StatusCodes.Status404NotFound);
}
