using Ato.Planning.Seasons;

namespace Ato.Planning.Plans;

/// <summary>The sentences of a plan for known demand.</summary>
internal sealed class KnownDemandWording : IWording
{
    /// <summary>A search week by week that has ended this close to its bound, relatively, is not worth a warning.</summary>
    private const double SmallGap = 1e-3;

    private readonly Season season;
    private readonly bool isWeekly;
    private readonly Func<int, string> reasons;
    private readonly string? whyUnfinished;

    /// <param name="isWeekly">Whether the plan was made week by week, and not as sell-out times.</param>
    /// <param name="whyUnfinished">Why the search is unfinished, as a sentence with no full stop; null if it ran to its end.</param>
    public KnownDemandWording(SeasonRecord record, PlanStatus status, bool isWeekly, string? whyUnfinished)
    {
        season = record.Season;
        Timeline = new Timeline(record);
        this.isWeekly = isWeekly;
        this.whyUnfinished = whyUnfinished;
        if (isWeekly)
        {
            reasons = new WeeklyReasons(Timeline, status).For;
            return;
        }

        var offered = new OfferedReasons(Timeline, status);
        var leftOut = new LeftOutReasons(Timeline, status);
        reasons = position => record.SellUntil[position] > 0 ? offered.For(position) : leftOut.For(position);
    }

    public Timeline Timeline { get; }

    public string ReasonFor(int position) => reasons(position);

    public IEnumerable<string> Warnings(Plan plan)
    {
        var family = season.Family;
        bool isNearEnough = isWeekly && whyUnfinished is null && plan.UpperBound - plan.Profit <= SmallGap * Math.Abs(plan.Profit);
        if (plan.Status == PlanStatus.Feasible && !isNearEnough)
        {
            yield return $"{WhyNotProven(plan.Ended)}. This plan is not proven: "
                + $"a better one could earn up to {Words.Whole(plan.UpperBound!.Value - plan.Profit)} more.";
        }
        else if (plan.Status == PlanStatus.Paper && whyUnfinished is not null)
        {
            yield return $"{whyUnfinished}, so the paper's method may have a better plan.";
        }

        if (family.HasCalendar && Timeline.StretchesWithoutSales(plan) is { Count: > 0 } idle)
        {
            yield return $"Nothing sells {Words.List(idle)}.";
        }

        string[] forced = [.. family.Products.Where(product => product.MinDuration > 0).Select(product => product.Id)];
        if (plan.Phases.Count == 0 && season.Backlog.Shipments.Count == 0 && WhyEmpty(plan) is { } cause)
        {
            yield return $"The plan is empty: {cause}.";
        }
        else if (plan.Profit < 0 && forced.Length > 0)
        {
            yield return $"The plan loses money. A minDuration requires {Words.List(forced)}.";
        }
    }

    /// <summary>An unfinished search may simply not have found a plan yet, so it blames nothing but a plain cause.</summary>
    private string? WhyEmpty(Plan plan) => EmptyPlans.PlainCause(season)
        ?? (plan.Status == PlanStatus.Feasible && plan.Ended != SearchEnding.Finished
            ? null
            : EmptyPlans.RemainingCause(season.Family, plan.Method));

    private string WhyNotProven(SearchEnding? ending) => ending switch
    {
        SearchEnding.Gap => "The search ended within the gap that was asked for",
        SearchEnding.Stalled => "The search ended when more work had stopped paying, and searches on only if it is given a time limit",
        _ when whyUnfinished is not null => whyUnfinished,
        _ when isWeekly => "The search week by week is complete, but it cannot rule out every other plan",
        _ => "The search ended with a gap",
    };
}
