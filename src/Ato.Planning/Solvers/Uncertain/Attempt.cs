using Ato.Planning.Seasons;

namespace Ato.Planning.Solvers.Uncertain;

/// <summary>One hill climb from the plan for known demand.</summary>
/// <param name="KnownSellUntil">The sell-out times of the plan for known demand, by position.</param>
/// <param name="Number">Sets its seed and its opening.</param>
/// <param name="Climb">This is null until the attempt has begun.</param>
internal sealed record Attempt(double Bound, double[] KnownSellUntil, int Number, Climb? Climb = null) : Subproblem(Bound)
{
    /// <summary>The hold-backs of the plan for known demand. The climb leaves them as they are.</summary>
    public Rationing[] Rota { get; init; } = [];
}

/// <summary>A plan for uncertain demand, in whole packs. Its profit is the search's objective.</summary>
/// <param name="KnownSellUntil">The sell-out times of the plan for known demand, by position.</param>
internal sealed record HedgedPlan(double Profit, IReadOnlyList<double> SellUntil, long Rank, Commitment Orders, double[] KnownSellUntil)
    : FoundPlan(Profit, SellUntil, Rank);
