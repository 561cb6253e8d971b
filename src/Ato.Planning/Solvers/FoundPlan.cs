using System.Text.Json.Serialization;
using Ato.Planning.Solvers.Uncertain;
using Ato.Planning.Solvers.Weeks;

namespace Ato.Planning.Solvers;

/// <summary>A feasible plan as a search keeps it: bare sell-out times in input order, and any more that its solver adds.</summary>
/// <param name="Rank">Breaks ties, the lowest first, so that chunking cannot change the winner.</param>
[JsonDerivedType(typeof(WeeklyPlan), nameof(WeeklyPlan))]
[JsonDerivedType(typeof(HedgedPlan), nameof(HedgedPlan))]
internal record FoundPlan(double Profit, IReadOnlyList<double> SellUntil, long Rank = 0)
{
    /// <summary>Whether it comes from the middle of a search whose result must not depend on where a slice ends.</summary>
    public bool IsInterim { get; init; }

    public static FoundPlan? Better(FoundPlan? x, FoundPlan? y)
    {
        if (x is null || y is null)
        {
            return x ?? y;
        }

        if (x.IsInterim != y.IsInterim)
        {
            return x.IsInterim ? y : x;
        }

        return y.Profit > x.Profit || (y.Profit == x.Profit && y.Rank < x.Rank) ? y : x;
    }
}
