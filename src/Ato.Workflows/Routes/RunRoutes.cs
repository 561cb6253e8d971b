using Ato.Workflows.Http;
using Ato.Workflows.Kinds;
using Ato.Workflows.Runs;
using Ato.Workflows.Storage;
using Microsoft.AspNetCore.Http;

namespace Ato.Workflows.Routes;

/// <summary>The routes that look at runs, or end one early.</summary>
internal static class RunRoutes
{
    public static Task<IResult> ListAsync(Call call) => Paging.AnswerAsync<RunView>(call, "runs", call.Runs.ListAsync);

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

    public static async Task<RunRequest> RequestAsync(Call call) =>
        await call.Runs.RequestAsync(call.Id) ?? throw new BadHttpRequestException(
            "There is no such run. Old runs are removed after the retention period.", StatusCodes.Status404NotFound);

    /// <summary>A run that has ended as the caller wants is no conflict, so a repeated request is safe.</summary>
    private static IResult AlreadyEnded(RunView run, RunStatus wanted) => run.Status == wanted
        ? Replies.Value(run)
        : Replies.Problem(StatusCodes.Status409Conflict, $"The run has already ended, as {run.Status}.");
}
