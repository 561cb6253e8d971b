using Ato.Planning.Seasons;

namespace Ato.Planning.Plans;

/// <summary>Says in a planner's words what a plan that is made week by week does with each product.</summary>
internal sealed class WeeklyReasons(Timeline timeline, PlanStatus status)
{
    /// <summary>More hold-backs or pauses than this are counted, and left to the schedule.</summary>
    private const int MostTold = 3;

    private readonly SeasonRecord record = timeline.Record;
    private readonly Season season = timeline.Season;
    private readonly LeftOutReasons leftOut = new(timeline, status);
    private readonly RunOuts runOuts = new(timeline.Season, timeline.Record);

    public string For(int position)
    {
        double ordered = season.Backlog.Units[position];
        if (timeline.FirstStretch(position) is not { } first)
        {
            return (ordered, record.SellUntil[position]) switch
            {
                ( > 0, _) => $"Built only for customer orders, {Words.Count((long)Math.Round(ordered), "unit")} in all.",
                (_, > 0 and var until) => $"In stock until {timeline.When(until)} only because of its minDuration, and sells nothing.",
                _ => $"Left out: {leftOut.PlainCause(position) ?? WhyLeftOut(position)}.",
            };
        }

        string[] orders = ordered > 0 ? [$"{Words.Whole(ordered)} of its units are for customer orders."] : [];
        string[] limits = [.. HoldBacks(timeline, position), .. Pauses(position)];
        return string.Join(' ', [Opening(position, first), .. limits, Closing(position), .. orders]);
    }

    /// <summary>Returns a sentence for each of a product's first hold-backs and quotas.</summary>
    public static IEnumerable<string> HoldBacks(Timeline timeline, int position)
    {
        var all = timeline.HoldBacks.Of(position);
        string unit = timeline.Season.Family.TimeUnit ?? "time unit";
        string? lastPurpose = null;
        foreach (var (start, end, quota, isSteady) in all.Take(MostTold))
        {
            string when = start > 0 ? $"from {timeline.When(start)} to {timeline.When(end)}" : $"until {timeline.When(end)}";
            string most = Words.Number(Math.Round(quota, quota < 10 ? 1 : 0));
            string what = quota == 0 ? $"Hold {timeline.Season.Lineup[position].Id} back {when}" : $"Sell at most {most} a {unit} {when}";
            string? purpose = timeline.Scarcity.Purpose(position, (start + end) / 2)
                ?? (timeline.Record.Prices is null ? null : "since its customers then earn more by switching");
            yield return $"{what}{(isSteady ? "" : " on average")}{(purpose is null || purpose == lastPurpose ? "" : $", {purpose}")}.";
            lastPurpose = purpose;
        }

        if (all.Count > MostTold)
        {
            yield return $"The schedule has {Words.Count(all.Count - MostTold, "later limit")} on its sales.";
        }
    }

    private string Opening(int position, int first)
    {
        var stretch = timeline.Stretches[first];
        string share = $"{Words.Percent(stretch.Shares.Of(position))} of potential customers";
        if (stretch.Start == 0)
        {
            return $"Sells from the start to {share}, at a margin of {Words.Number(season.Lineup[position].Margin)}.";
        }

        string cause = timeline.AwaitedPart(position) is { } part ? $", when {part.Id} first arrives," : ", its launch,";
        bool isAtOnce = Timeline.IsAt(stretch.Start, timeline.OpensAt(position));
        return $"Sells from {timeline.When(stretch.Start)}{(isAtOnce ? cause : "")} to {share}.";
    }

    private IEnumerable<string> Pauses(int position)
    {
        var pauses = timeline.PausesOf(position)
            .Where(pause => !pause.HeldBack)
            .Select(pause => $"from {timeline.When(pause.Start)} to {timeline.When(pause.End)}, waiting for {pause.Component}")
            .ToList();
        return pauses.Count switch
        {
            0 => [],
            <= MostTold => [$"It is out {string.Join(", and ", pauses)}."],
            _ => [$"It is out {pauses[0]}, and {Words.Count(pauses.Count - 1, "more time")}."],
        };
    }

    private string Closing(int position)
    {
        double end = record.SellUntil[position];
        var product = season.Lineup[position];
        if (season.Family.SeasonLength is { } length && Timeline.IsAt(end, length))
        {
            return "Lasts to the end of the season.";
        }

        string cause = Timeline.IsAt(end, product.MaxDuration) ? "its maxDuration"
            : Timeline.IsAt(end, product.MinDuration) ? "its minDuration"
            : runOuts.Ending(product, end) is { } runOut ? $"when {runOut}"
            : timeline.Scarcity.Purpose(position, end) ?? "when selling on would lower the profit";
        return $"Ends at {timeline.When(end)}, {cause}.";
    }

    private string WhyLeftOut(int position)
    {
        var product = season.Lineup[position];
        double lastChance = Math.BitDecrement(Math.Max(season.LastEarningTime(position), timeline.OpensAt(position)));
        if (timeline.Scarcity.Purpose(position, Math.Max(0, lastChance)) is { } purpose)
        {
            return $"it is better not sold, {purpose}";
        }

        var unbought = product.Parts.Select(part => part.Component).FirstOrDefault(own => own.MinOrder > 0 && !IsBought(own));
        string[] counted =
        [
            .. product.FixedCost > 0 ? [$"its fixed cost of {Words.Number(product.FixedCost)}"] : Array.Empty<string>(),
            .. unbought is null ? Array.Empty<string>() : [$"the minOrder of {unbought.Id}"],
            "the customers that it would take from other products",
        ];
        return $"it would add no profit, counting {Words.List(counted)}";
    }

    private bool IsBought(Component component) => record.Purchases.Any(purchase => purchase.Component == component && purchase.Buy > 0);
}
