namespace Ato.Files.Plans;

/// <summary>Tells which of a plan's two profits leads, and how near the plan is to the best.</summary>
internal static class Profits
{
    public const string SeasonNote = "With stock and open orders charged at their cost, so placing an order does not move it.";
    public const string OnwardNote = "With stock and open orders already paid for.";

    /// <summary>A plan with a gap of at most this is as good as the best for any practical purpose.</summary>
    public const double SmallGap = 0.001;

    /// <summary>Returns the season profit, or null if it is unknown or reads the same as the profit.</summary>
    public static double? Distinct(double? seasonProfit, double? profit) =>
        seasonProfit is { } season && profit is { } onward && Words.Whole(season) != Words.Whole(onward) ? season : null;

    public static double? DistinctSeasonProfit(this Plan plan) => Distinct(plan.SeasonProfit, plan.Profit);

    public static string SeasonName(bool isMean) => isMean ? "Mean season profit" : "Season profit";

    /// <summary>Names the plan's <see cref="Plan.Profit"/>, which needs more words beside a season profit.</summary>
    public static string ProfitName(this Plan plan) =>
        (plan.HasMeans() ? "Mean profit" : "Profit") + (plan.DistinctSeasonProfit() is null ? "" : " from here on");

    /// <summary>Returns how far the bound is above the profit, as a fraction of it. Only a plan that is not proven has one.</summary>
    public static double? Gap(this Plan plan) =>
        plan is { Status: PlanStatus.Feasible, Profit: > 0, UpperBound: { } bound } && !plan.HasMeans()
            ? Math.Max(0, (bound / plan.Profit) - 1)
            : null;

    /// <summary>Rounds a small gap up to a hundredth of a per cent, so that it is short and still true.</summary>
    public static string SmallGapInWords(double gap) => Words.Percent(Math.Max(1, Math.Ceiling(gap * 10_000)) / 10_000);
}
