using System.Text.Json.Serialization;
using Microsoft.DurableTask.Client;

namespace Ato.Workflows.Runs;

/// <summary>A run as users see it.</summary>
internal sealed record RunView(
    string Id, RunKind Kind, RunStatus Status, DateTimeOffset CreatedAt, string? Family, RunProgress Progress, RunError? Error)
{
    /// <summary>The file in <c>families/</c> whose plan this run makes, if there is one.</summary>
    public string? File { get; init; }

    [JsonIgnore]
    public bool HasEnded => Status is not (RunStatus.NotStarted or RunStatus.Running);

    public static RunView Of(RunRequest request, OrchestrationMetadata? instance)
    {
        // The engine's own account of a failure holds stack traces and storage addresses, so it stays in the logs.
        var error = instance?.RuntimeStatus switch
        {
            OrchestrationRuntimeStatus.Completed => instance.ReadOutputAs<RunOutcome>()?.Error,
            OrchestrationRuntimeStatus.Failed => RunError.Internal(request.Id),
            _ => null,
        };
        var status = StatusOf(instance, error);
        var reported = instance?.SerializedCustomStatus is null ? null : instance.ReadCustomStatusAs<RunProgress>();
        var progress = reported ?? new RunProgress("queued");
        if (status == RunStatus.Succeeded)
        {
            progress = progress with { Stage = "done", Fraction = 1 };
        }

        // The status says all that there is to say about a plain cancel.
        var shownError = error == RunError.Canceled ? null : error;
        return new RunView(request.Id, request.Kind, status, request.CreatedAt, request.FamilyName, progress, shownError)
        {
            File = request.Upload?.Name,
        };
    }

    private static RunStatus StatusOf(OrchestrationMetadata? instance, RunError? error)
    {
        if (error is not null)
        {
            return error == RunError.Canceled || error == RunError.Replaced ? RunStatus.Canceled : RunStatus.Failed;
        }

        return instance?.RuntimeStatus switch
        {
            null or OrchestrationRuntimeStatus.Pending => RunStatus.NotStarted,
            OrchestrationRuntimeStatus.Completed => RunStatus.Succeeded,
            OrchestrationRuntimeStatus.Terminated => RunStatus.Canceled,
            _ => RunStatus.Running,
        };
    }
}

[JsonConverter(typeof(JsonStringEnumConverter<RunStatus>))]
internal enum RunStatus
{
    NotStarted,
    Running,
    Succeeded,
    Failed,
    Canceled,
}

/// <summary>How far a run has come. Its orchestrator keeps this in the engine's custom status.</summary>
/// <param name="Done">Chunks, scenarios or families done, of the <paramref name="Total"/> known so far.</param>
/// <param name="Fraction">How much of the whole is done, where that can be known.</param>
internal sealed record RunProgress(
    string Stage, int Done = 0, int Total = 0, double? Fraction = null, double? BestProfit = null, double? UpperBound = null);

/// <summary>An orchestration's output.</summary>
/// <param name="IsUnfinished">Set by a publishing step whose turn ended before it was done, and which must be called again.</param>
internal sealed record RunOutcome(RunError? Error = null, bool IsUnfinished = false)
{
    public static RunOutcome Unfinished { get; } = new(IsUnfinished: true);
}

/// <summary>Why a run has no result, in words that a user may see.</summary>
internal sealed record RunError(string Code, string Message)
{
    public const string NoPlanCode = "NoPlan";

    /// <summary>The outcome of a run that notices its cancel, and ends, before the engine has terminated it.</summary>
    public static RunError Canceled { get; } = new("Canceled", "The run was canceled.");

    /// <summary>The message ends with the family's warnings, since what was ignored in reading is often the cause.</summary>
    public static RunError NoPlan(NoPlanException refusal, Family family) =>
        new(NoPlanCode, string.Join('\n', [refusal.Message, .. family.Warnings.Select(line => $"Warning: {Words.Printable(line)}")]));

    public static RunError Replaced { get; } =
        new("Replaced", "The run was canceled, because a newer version of its input has a run of its own.");

    public static RunError Internal(string runId) =>
        new("Internal", $"The run failed after its retries, through no fault of the input. The service's logs for run {runId} say why.");
}
