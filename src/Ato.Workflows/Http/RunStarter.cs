using System.Text.Json;
using Ato.Workflows.Runs;
using Ato.Workflows.Storage;
using Microsoft.AspNetCore.Http;

namespace Ato.Workflows.Http;

/// <summary>All that a request asks for, apart from its body. Its JSON goes into stored fingerprints, so its keys must stay.</summary>
internal sealed record RunAsked(RunKind Kind, RunOptions Options, SimulationOptions? Simulation = null);

/// <summary>The work that is common to the routes that start a run.</summary>
internal static class RunStarter
{
    /// <summary>Reads the query's time limit in seconds, or returns null if it has none.</summary>
    public static double? TimeLimit(this Call call) => call.Number("timeLimit", 0, RunOptions.LongestTimeLimit);

    /// <summary>Reads the query's method, or returns null if it has none.</summary>
    public static Method? Method(this Call call) => call.Choice("method", Methods.Parse, "exact, exhaustive or paper");

    /// <summary>Reads the body as a family, and checks that the method can plan it.</summary>
    public static async Task<(byte[] Body, Family Family)> ReadFamilyAsync(this Call call, Method method)
    {
        var (body, fileName) = await call.BodyAsync();
        var family = FamilyFile.Parse(body, fileName).ToFamily(call.Today);
        return (body, Refusals.CheckMethod(family, method));
    }

    /// <summary>Stores the run's input and starts it. Requests with the same <c>Operation-Id</c> header share one run.</summary>
    /// <param name="otherFiles">The files to store with the run, besides the family and the body.</param>
    public static async Task<IResult> StartRunAsync(
        this Call call, RunAsked asked, byte[] body, Family? family, params (string Name, byte[] Content)[] otherFiles)
    {
        string? operation = call.Request.Headers["Operation-Id"];
        var request = new RunRequest
        {
            Id = string.IsNullOrWhiteSpace(operation) ? Guid.NewGuid().ToString("N") : BlobPath.Hash($"operation {operation}"),
            Kind = asked.Kind,
            CreatedAt = call.Now,
            Fingerprint = BlobPath.Hash($"{JsonSerializer.Serialize(asked, Json.Compact)} {BlobPath.Hash(body)}"),
            Options = asked.Options,
            Simulation = asked.Simulation,
            FamilyName = family?.Name,
            Warnings = family?.Warnings ?? [],
        };
        var files = otherFiles.ToDictionary();
        if (family is not null)
        {
            files.Add(RunRequest.FamilyFileName, FamilyJsonWriter.Write(family));
            files.Add(RunRequest.UploadFileName, body);
        }

        if (!await call.Runs.StartAsync(request, files))
        {
            return Replies.Problem(
                StatusCodes.Status400BadRequest,
                "This Operation-Id was used for another request. Repeat that request exactly, or choose a new id.");
        }

        return Replies.Accepted(call, request.Id, new { request.Id });
    }
}
