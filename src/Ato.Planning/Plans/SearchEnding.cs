using System.Text.Json.Serialization;

namespace Ato.Planning;

/// <summary>Why a plan's search ended.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<SearchEnding>))]
public enum SearchEnding
{
    /// <summary>The bound met the profit.</summary>
    [JsonStringEnumMemberName("proven")]
    Proven,

    /// <summary>The profit came within <see cref="SolveOptions.Gap"/> of the bound.</summary>
    [JsonStringEnumMemberName("gap")]
    Gap,

    /// <summary>No time limit was set, and more work had stopped paying.</summary>
    [JsonStringEnumMemberName("stalled")]
    Stalled,

    /// <summary>The time was up.</summary>
    [JsonStringEnumMemberName("timeLimit")]
    TimeLimit,

    /// <summary>The caller asked for the best plan so far.</summary>
    [JsonStringEnumMemberName("stopped")]
    Stopped,

    /// <summary>The method took all of its steps, and they give no proof.</summary>
    [JsonStringEnumMemberName("finished")]
    Finished,
}
