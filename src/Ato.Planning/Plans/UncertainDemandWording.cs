using Ato.Planning.Seasons;

namespace Ato.Planning.Plans;

/// <summary>The sentences of a plan whose orders are fixed before demand is known.</summary>
/// <param name="knownSellUntil">The sell-out times of the plan for known demand, or null if there is none to compare with.</param>
/// <param name="whyUnfinished">Why the search is unfinished, as a sentence with no full stop; null if it ran to its end.</param>
internal sealed class UncertainDemandWording(SeasonRecord record, double[]? knownSellUntil, string? whyUnfinished) : IWording
{
    private readonly Family family = record.Season.Family;

    public Timeline Timeline { get; } = new(record);

    public string ReasonFor(int position)
    {
        double until = record.SellUntil[position];
        if (until == 0 && record.Units[position] > 0)
        {
            return "Built only for customer orders.";
        }

        if (until == 0)
        {
            return knownSellUntil?[position] switch
            {
                null => "Left out: with these orders, offering it added no profit.",
                > 0 when Unorderable(position) is { } why => $"Left out: {why}.",
                > 0 => "Left out: it would pay if demand were known, but not at the risk of parts being left over.",
                _ => "Left out: offering it added no profit, whether demand is known or not.",
            };
        }

        string end = until >= family.SeasonLength
            ? "Stays on sale to the end of the season, while its parts last."
            : $"Stays on sale while its parts last, and is withdrawn at {family.TimeInWords(until)}.";
        List<string> sentences = [$"Sells {Words.Whole(record.Units[position])} on average.", end];
        sentences.AddRange(WeeklyReasons.HoldBacks(Timeline, position));
        if (Array.FindAll(Timeline.PausesOf(position), pause => !pause.HeldBack) is [_, ..] pauses)
        {
            sentences.Add(AtForecast(pauses, until));
        }

        if (knownSellUntil?[position] == 0 && record.Season.Earliest[position] == 0)
        {
            sentences.Add("The plan for known demand leaves it out, but it pays when demand is not as forecast.");
        }

        return string.Join(' ', sentences);
    }

    public IEnumerable<string> Warnings(Plan plan)
    {
        if (whyUnfinished is not null)
        {
            yield return $"{whyUnfinished}, so a longer one may find a better purchase.";
        }

        if (plan.Products.All(product => product.SellUntil == 0 && product.Units == 0))
        {
            const string Otherwise = "the search found no product that earns anything at this demandCv and caution";
            yield return $"The plan is empty: {EmptyPlans.PlainCause(record.Season) ?? Otherwise}.";
        }
        else if (family.HasCalendar && Timeline.StretchesWithoutSales(plan) is { Count: > 0 } idle)
        {
            yield return $"If demand is just as forecast, nothing sells {Words.List(idle)}.";
        }

        var unbuilt = record.Season.Lineup.Positions.Where(position => record.SellUntil[position] > 0 && LacksAPart(position));
        if (Timeline.Names(unbuilt) is { Length: > 0 } names)
        {
            yield return $"These orders build none of {names}, since they bring none of some part.";
        }

        if (plan.Profit < 0)
        {
            yield return "The plan loses money in the mean.";
        }
    }

    private string? Unorderable(int position) => EmptyPlans.WhyUnobtainable(record.Season, record.Season.Lineup[position]);

    private bool LacksAPart(int position) =>
        Array.Exists(record.Season.Bills.AllParts[position], part => record.Purchases[part.Component] is { Buy: 0, Terms.Stock: 0 });

    private string AtForecast(PlannedPause[] pauses, double until)
    {
        var first = pauses[0];
        string again = pauses.Length > 1 ? $", and {Words.Count(pauses.Length - 1, "more time")}" : "";
        return first.End >= until
            ? $"If demand is just as forecast, it sells out at {family.TimeInWords(first.Start)}, when {first.Component} runs out."
            : $"If demand is just as forecast, it is out from {family.TimeInWords(first.Start)} to {family.TimeInWords(first.End)}, "
                + $"waiting for {first.Component}{again}.";
    }
}
