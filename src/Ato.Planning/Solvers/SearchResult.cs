using Ato.Planning.Seasons;

namespace Ato.Planning.Solvers;

/// <summary>A search that has ended, whether in one process or in the service's chunks.</summary>
/// <param name="Seconds">The time that it took.</param>
internal sealed record SearchResult(SearchState State, double Seconds, int Chunks = 1)
{
    /// <summary>The gap that was asked for.</summary>
    public double Gap { get; init; }

    /// <summary>The time limit of the search and of all that follows it.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.MaxValue;

    /// <summary>Whether a request ended it, and not its time limit.</summary>
    public bool WasStopped { get; init; }

    /// <summary>Says why the search is unfinished, as a sentence with no full stop. Returns null if it ran to its end.</summary>
    public string? WhyUnfinished() => State.IsComplete ? null : WhyCutShort(WasStopped);

    public static string WhyCutShort(bool wasStopped) =>
        wasStopped ? "The search was stopped on request" : "The time limit stopped the search";
}

/// <summary>What a search has come to.</summary>
/// <param name="Bound">No plan earns more. It is null for a method that proves nothing.</param>
/// <param name="WhyUnfinished">A sentence with no full stop, or null if the search ran to its end.</param>
internal sealed record Solution(Decisions Decisions, double? Bound, string? WhyUnfinished)
{
    /// <summary>This is null unless a linear programme made the decisions.</summary>
    public ShadowPrices? Prices { get; init; }
}
