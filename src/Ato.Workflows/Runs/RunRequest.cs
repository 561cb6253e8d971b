using System.Globalization;
using System.Text.Json.Serialization;

namespace Ato.Workflows.Runs;

/// <summary>What a run was asked to do: <c>runs/ID/request.json</c>. Its input stands beside it.</summary>
internal sealed record RunRequest
{
    public const string FileName = "request.json";
    public const string FamilyFileName = "family.json";
    public const string UploadFileName = "upload";

    public int FormatVersion { get; init; } = 1;
    public required string Id { get; init; }
    public required RunKind Kind { get; init; }

    /// <summary>Its date in UTC is the run's date, unless the options give another.</summary>
    public required DateTimeOffset CreatedAt { get; init; }

    /// <summary>A hash of all that was asked, which tells a repeated request from another with the same id.</summary>
    public required string Fingerprint { get; init; }

    public RunOptions Options { get; init; } = new();

    public SimulationOptions? Simulation { get; init; }

    /// <summary>The dropped file whose plan this run publishes, if any.</summary>
    public Upload? Upload { get; init; }

    /// <summary>The dropped file's name, or else the family's, for lists.</summary>
    public string? FamilyName { get; init; }

    /// <summary>Remarks from reading the input, for the plan.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    [JsonIgnore]
    public DateOnly Today => Options.Today ?? DateOf(CreatedAt);

    /// <summary>Takes the date in UTC, so that the command line, the API and a drop all count the same days to <c>seasonEnd</c>.</summary>
    public static DateOnly DateOf(DateTimeOffset time) => DateOnly.FromDateTime(time.UtcDateTime);
}

/// <summary>The kinds of run, by the names that are stored and shown. Each has its definition in the folder <c>Kinds</c>.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<RunKind>))]
internal enum RunKind
{
    [JsonStringEnumMemberName("plan")]
    Plan,

    [JsonStringEnumMemberName("scenarios")]
    Scenarios,

    [JsonStringEnumMemberName("nightly")]
    Nightly,

    [JsonStringEnumMemberName("simulation")]
    Simulation,
}

/// <summary>How a run searches for its plans.</summary>
/// <param name="TimeLimit">The time limit in seconds. Null is the default, under which a search also ends when it stalls.</param>
/// <param name="Chunks">How many chunks each round is split into, or null to let the size of the search decide.</param>
internal sealed record RunOptions(Method Method = Method.Exact, double? TimeLimit = null, int? Chunks = null, bool Explain = false)
{
    /// <summary>A week in seconds, which is more than any run needs and cannot overflow a date.</summary>
    public const double LongestTimeLimit = 604_800;

    /// <summary>What <see cref="ParseDate"/> takes, for messages.</summary>
    public const string DateForm = "a date as year-month-day, such as 2027-03-31";

    /// <summary>Takes the place of a dropped file's own demandCv in this run. Only <c>ato run</c> sets it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? DemandCv { get; init; }

    /// <summary>The search ends this near its bound. It is left out when null, so that older fingerprints still match.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Gap { get; init; }

    /// <summary>The day as on which the family is planned. It too is left out when null.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateOnly? Today { get; init; }

    [JsonIgnore]
    public SolveOptions Solving => TimeLimit is null
        ? new() { Method = Method, Gap = Gap }
        : new() { Method = Method, Gap = Gap, TimeLimit = Limit };

    [JsonIgnore]
    public TimeSpan Limit => TimeLimit is { } seconds ? TimeSpan.FromSeconds(seconds) : SolveOptions.DefaultTimeLimit;

    /// <summary>Takes only the form year-month-day, since 03/04/2027 could be either of two days.</summary>
    public static DateOnly? ParseDate(string text) =>
        DateOnly.TryParseExact(text, "yyyy-M-d", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) ? date : null;
}

/// <summary>The version of a dropped file that a run plans.</summary>
/// <param name="Sequence">Counts the versions of this file's input, so that an older one never replaces a newer.</param>
/// <param name="IsAwaited">Whether <c>ato run</c> is waiting for this plan. A newer upload then does not cancel it.</param>
internal sealed record Upload(
    string Name, long Sequence, [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)] bool IsAwaited = false);
