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
    /// <summary>Reads the query's method, time limit, gap and date.</summary>
    /// <param name="otherwise">The method if the query names none.</param>
    public static RunOptions SearchOptions(this Call call, Method? otherwise = null) => new(
        call.Choice("method", Methods.Parse, "exact, exhaustive or paper") ?? otherwise ?? Method.Exact,
        call.Number("timeLimit", 0, RunOptions.LongestTimeLimit))
    {
        Gap = call.Number("gap", 0.0, 1.0),
        Today = call.AskedDate,
    };

    /// <summary>Reads the body as a family, and checks that it can be planned with these options.</summary>
    public static async Task<(byte[] Body, Family Family)> ReadFamilyAsync(this Call call, RunOptions options)
    {
        var (body, fileName) = await call.BodyAsync();
        var family = FamilyFile.Parse(body, fileName).ToFamily(call.Today);
        return (body, Refusals.Check(family, options));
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
