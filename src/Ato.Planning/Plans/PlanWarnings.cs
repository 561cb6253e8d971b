using Ato.Planning.Seasons;

namespace Ato.Planning.Plans;

/// <summary>What a planner should know before acting on a plan.</summary>
internal static class PlanWarnings
{
    /// <summary>A stretch with no sales is worth a warning if it has more than this part of the season's customers.</summary>
    private const double NoticeableShare = 0.02;

    /// <param name="whyUnfinished">Why the search is unfinished, as a sentence with no full stop; null if it ran to its end.</param>
    public static IEnumerable<string> Of(Season season, Plan plan, string? whyUnfinished)
    {
        var family = season.Family;
        if (plan.Status == PlanStatus.Feasible)
        {
            yield return $"{WhyNotProven(season, plan.Ended, whyUnfinished)}. This plan is not proven: "
                + $"a better one could earn up to {Words.Whole(plan.UpperBound!.Value - plan.Profit)} more.";
        }
        else if (plan.Status == PlanStatus.Paper && whyUnfinished is not null)
        {
            yield return $"{whyUnfinished}, so the paper's method may have a better plan.";
        }

        if (family.HasCalendar && StretchesWithoutSales(season, plan) is { Count: > 0 } idle)
        {
            yield return $"Nothing sells {Words.List(idle)}.";
        }

        string[] forced = [.. family.Products.Where(product => product.MinDuration > 0).Select(product => product.Id)];
        if (plan.Phases.Count == 0 && WhyEmpty(season, plan) is { } cause)
        {
            yield return $"The plan is empty: {cause}.";
        }
        else if (plan.Profit < 0 && forced.Length > 0)
        {
            yield return $"The plan loses money. A minDuration requires {Words.List(forced)}.";
        }
    }

    /// <summary>An unfinished search may simply not have found a plan yet, so it blames nothing but a plain cause.</summary>
    private static string? WhyEmpty(Season season, Plan plan) => EmptyPlans.PlainCause(season)
        ?? (plan.Status == PlanStatus.Feasible ? null : EmptyPlans.RemainingCause(season.Family, plan.Method));

    private static string WhyNotProven(Season season, SearchEnding? ending, string? whyUnfinished) => ending switch
    {
        SearchEnding.Gap => "The search ended within the gap that was asked for",
        SearchEnding.Stalled => "The search ended when more work had stopped paying, and searches on only if it is given a time limit",
        _ when whyUnfinished is not null => whyUnfinished,
        _ when season.Bills.Pipelines.Length > 0 =>
            "The search is complete, but with stock or open orders on a calendar it cannot rule out every other plan",
        _ => "The search ended with a gap",
    };

    /// <summary>Names the stretches in which customers come and find nothing, the season's end included.</summary>
    public static List<string> StretchesWithoutSales(Season season, Plan plan)
    {
        if (plan.Phases.Count == 0)
        {
            return [];
        }

        var family = season.Family;
        double seasonEnd = family.SeasonLength ?? plan.Phases[^1].End;
        List<(double Start, double End)> idle = [];
        double lastSale = 0;
        foreach (var phase in plan.Phases.Where(phase => phase.Shares.Count > 0))
        {
            idle.Add((lastSale, phase.Start));
            lastSale = phase.End;
        }

        idle.Add((lastSale, seasonEnd));
        double noticeable = NoticeableShare * season.Demand.Customers(0, seasonEnd);
        return
        [
            .. idle.Where(stretch => season.Demand.Customers(stretch.Start, stretch.End) > noticeable)
                .Select(stretch => $"from {family.TimeInWords(stretch.Start)} to {family.TimeInWords(stretch.End)}"),
        ];
    }
}
