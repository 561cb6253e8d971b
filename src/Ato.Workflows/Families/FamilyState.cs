using System.Text.Json.Serialization;
using Ato.Workflows.Runs;

namespace Ato.Workflows.Families;

/// <summary>A dropped file and the state of its plan, as users see them.</summary>
/// <param name="ETag">The file's version, which a write must quote in <c>If-Match</c>.</param>
/// <param name="IsEdited">Whether it was last saved from the grid, so that an uploaded original stands behind it.</param>
/// <param name="Run">The run for its newest version, until that has become its plan.</param>
/// <param name="Error">Why its newest version has no plan.</param>
/// <param name="Plan">Its last good plan, which may be from an earlier version.</param>
internal sealed record FamilyState(
    string Name,
    [property: JsonPropertyName("etag")] string ETag,
    DateTimeOffset ModifiedAt,
    bool IsEdited,
    PlanState State,
    RunView? Run,
    string? Error,
    PlanBrief? Plan);

[JsonConverter(typeof(JsonStringEnumConverter<PlanState>))]
internal enum PlanState
{
    /// <summary>The service has not yet looked at the file.</summary>
    [JsonStringEnumMemberName("waiting")]
    Waiting,

    [JsonStringEnumMemberName("planning")]
    Planning,

    [JsonStringEnumMemberName("planned")]
    Planned,

    /// <summary>The file is bad, or its run failed.</summary>
    [JsonStringEnumMemberName("rejected")]
    Rejected,

    [JsonStringEnumMemberName("canceled")]
    Canceled,
}

/// <summary>A plan in a few figures, with what it asks of the buyer today, by the rules of the nightly digest.</summary>
/// <param name="IsMean">Whether the profit is a mean for uncertain demand.</param>
/// <param name="Warnings">How many warnings the plan has.</param>
internal sealed record PlanBrief(
    string RunId,
    DateTimeOffset PlannedAt,
    PlanStatus Status,
    string Decision,
    double Profit,
    bool IsMean,
    string? Currency,
    int Warnings,
    IReadOnlyList<DueOrder> OrderToday,
    IReadOnlyList<LateOrder> Late,
    IReadOnlyList<UnlistedOrders> NotListed,
    double? SeasonProfit = null);
