using Ato.Planning.Seasons;

namespace Ato.Planning.Solvers.Weeks;

/// <summary>A plan that is made week by week: its withdrawal times in input order, and its hold-backs.</summary>
/// <param name="Prices">The duals of the programme that it comes from, or null if it was found without one.</param>
internal sealed record WeeklyPlan(double Profit, IReadOnlyList<double> SellUntil, Rationing[] Rota, ShadowPrices? Prices)
    : FoundPlan(Profit, SellUntil);

/// <summary>A search week by week that has not ended. All else that it has in hand stays in the process that works on it.</summary>
/// <param name="Steps">The steps that it has taken.</param>
internal sealed record WeeksWork(double Bound, int Steps) : Subproblem(Bound);
