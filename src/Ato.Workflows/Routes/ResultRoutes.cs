using System.Globalization;
using Ato.Workflows.Drops;
using Ato.Workflows.Http;
using Ato.Workflows.Kinds;
using Ato.Workflows.Runs;
using Ato.Workflows.Storage;
using Microsoft.AspNetCore.Http;

namespace Ato.Workflows.Routes;

/// <summary>The routes that give what a run has made, and the family that it was made from.</summary>
internal static class ResultRoutes
{
    /// <summary>A download's name holds this much of the run's id, which is enough to tell a user's downloads apart.</summary>
    private const int IdDigitsInFileName = 8;

    public static async Task<IResult> ResultAsync(Call call)
    {
        var format = call.Choice("format", Formats.Parse, "json, csv, xlsx, html or orders") ?? Format.Json;
        string? supplier = call.Query("supplier");
        if (supplier is not null && format != Format.Orders)
        {
            throw new BadHttpRequestException("supplier picks from the orders, so it needs format=orders.");
        }

        var request = await RunRoutes.RequestAsync(call);
        if (format == Format.Orders && !RunKinds.Of(request).HasOrders)
        {
            string detail = $"A {KindOf(request)} run has no format orders, since it has no one plan. Ask for json, csv, xlsx or html.";
            return Replies.Problem(StatusCodes.Status400BadRequest, detail);
        }

        await RequireSuccessAsync(call, request);
        var result = supplier is null
            ? await RunKinds.Of(request).OpenResultAsync(call, request, format)
            : await OrdersOfAsync(call, request, supplier);
        if (format is Format.Csv or Format.Orders && result.Warnings is { } count)
        {
            PointToWarnings(call, request, count);
        }

        return Results.Stream(result.Content, format.ContentType(), DownloadName(request, format));
    }

    public static async Task<IResult> ReportAsync(Call call)
    {
        var request = await RunRoutes.RequestAsync(call);
        await RequireSuccessAsync(call, request);
        return Replies.Value(await RunKinds.Of(request).ReportAsync(call, request));
    }

    public static async Task<IResult> FamilyAsync(Call call)
    {
        var request = await RunRoutes.RequestAsync(call);
        return await call.Store.ReadAsync(BlobPath.Run(request.Id, RunRequest.FamilyFileName)) is { } family
            ? Results.Bytes(family.Value, Format.Json.ContentType())
            : Replies.Problem(StatusCodes.Status404NotFound, $"This {KindOf(request)} run has no one family.");
    }

    private static async Task RequireSuccessAsync(Call call, RunRequest request)
    {
        var run = await call.Runs.ViewAsync(request);
        if (run.Status != RunStatus.Succeeded && !await IsPublishedAsync(call, request))
        {
            string detail = $"The run is {run.Status}, so it has no result. {run.Error?.Message}";
            throw new BadHttpRequestException(detail.TrimEnd(), StatusCodes.Status409Conflict);
        }
    }

    /// <summary>A run's plan becomes its family's a moment before the run ends, and a cancellation may come in between.</summary>
    private static async Task<bool> IsPublishedAsync(Call call, RunRequest request) =>
        request.Upload is { } upload && (await Ledger.FindAsync(call.Store, upload.Name))?.Published?.RunId == request.Id;

    /// <summary>Each kind of run that has orders stores its plan in the same place.</summary>
    private static async Task<RunResult> OrdersOfAsync(Call call, RunRequest request, string supplier)
    {
        var plan = await call.Store.RequireJsonAsync<Plan>(BlobPath.RunPlan(request.Id));
        byte[] orders = OrderTables.CsvFor(plan, supplier) ?? throw new BadHttpRequestException(
            $"The plan orders nothing from the supplier {Words.Quote(supplier)}.", StatusCodes.Status404NotFound);
        return new RunResult(new MemoryStream(orders), plan.Warnings.Count);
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

    /// <summary>Names a spreadsheet, from nothing that a user wrote. Returns null for the formats that a browser shows itself.</summary>
    private static string? DownloadName(RunRequest request, Format format) => format switch
    {
        Format.Csv or Format.Xlsx => $"{KindOf(request)}-{request.Id[..IdDigitsInFileName]}.{format.Name()}",
        Format.Orders => $"orders-{request.Id[..IdDigitsInFileName]}.csv",
        _ => null,
    };

    private static string KindOf(RunRequest request) => request.Kind.ToString().ToLowerInvariant();
}
