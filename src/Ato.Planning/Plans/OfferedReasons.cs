using Ato.Planning.Seasons;

namespace Ato.Planning.Plans;

/// <summary>Says in a planner's words when an offered product starts to sell, and why it ends.</summary>
internal sealed class OfferedReasons(Timeline timeline, PlanStatus status)
{
    /// <summary>Under limits the times come from a polish, which finds the end of a margin only to this relative precision.</summary>
    private const double PolishPrecision = 1e-4;

    /// <summary>A stretch that ends within this part of a product's time is its last one.</summary>
    private const double StretchRounding = 1e-10;

    private readonly Season season = timeline.Season;
    private readonly Family family = timeline.Season.Family;
    private readonly RunOuts runOuts = new(timeline.Season, timeline.Record);

    public string For(int position) => timeline.FirstStretch(position) is { } first
        ? $"{Opening(position, first)} {Closing(position, first)}"
        : $"In stock until {timeline.When(timeline.Record.SellUntil[position])} only because of its minDuration: {WhyUnsold(position)}.";

    private string WhyUnsold(int position) =>
        timeline.OpensAt(position) >= timeline.Record.SellUntil[position] ? "it cannot be on sale by then" : "no customer chooses it";

    private string Opening(int position, int first)
    {
        var stretch = timeline.Stretches[first];
        string share = $"{Words.Percent(stretch.Shares.Of(position))} of potential customers";
        if (first == 0)
        {
            return $"Sells from the start to {share}, at a margin of {Words.Number(season.Lineup[position].Margin)}.";
        }

        if (Timeline.IsAt(stretch.Start, timeline.OpensAt(position)))
        {
            string cause = timeline.AwaitedPart(position) is { } part ? $"when {part.Id} first arrives" : "its launch";
            return $"Sells from {timeline.When(stretch.Start)}, {cause}, to {share}.";
        }

        if (timeline.OfferIn(first - 1).Length == 0)
        {
            return $"Sells from {timeline.When(stretch.Start)} to {share}.";
        }

        int[] before = Substitutes(position, first, first - 1);
        string preferred = before.Length > 0 ? timeline.Names(before) : "other products";
        return $"Takes over at {timeline.When(stretch.Start)} with {share}, who until then prefer {preferred}.";
    }

    private string Closing(int position, int first)
    {
        double end = timeline.Record.SellUntil[position];
        return family.SeasonLength is { } length && Timeline.IsAt(end, length)
            ? "Lasts to the end of the season."
            : $"Ends at {timeline.When(end)}{Cause(position, first, end)}.";
    }

    /// <summary>Returns the rest of the sentence that says when a product ends.</summary>
    private string Cause(int position, int first, double end)
    {
        var product = season.Lineup[position];
        if (Timeline.IsAt(end, product.MaxDuration))
        {
            return ", its maxDuration";
        }

        if (Timeline.IsAt(end, product.MinDuration))
        {
            return ", its minDuration";
        }

        if (runOuts.Ending(product, end) is { } runOut)
        {
            return $", when {runOut}";
        }

        double precision = family.HasPurchasingLimits ? PolishPrecision : Timeline.SameTime;
        if (Math.Abs(season.PeriodBefore(end).Margins.Of(position).At(end)) <= precision * product.Margin)
        {
            return ", when holding its parts has used up its margin";
        }

        return status switch
        {
            PlanStatus.Paper => ", by the paper's equation 12",
            PlanStatus.Feasible => " in the best plan found",
            _ when family.HasPurchasingLimits => ": within the purchasing limits, selling on would not pay",
            _ when season.Customers.SpreadsCustomers => ", when its customers earn more by switching, even though some are lost",
            _ when Successors(position, first, end) is { Length: > 0 } successors =>
                $", when it pays better to let its customers switch to {timeline.Names(successors)}",
            _ => ", when selling on would lower the profit",
        };
    }

    /// <summary>Returns the products that take over a product's customers when it ends.</summary>
    private int[] Successors(int position, int first, double end)
    {
        var stretches = timeline.Stretches;
        int last = first;
        while (last + 1 < stretches.Count && stretches[last].End < end * (1 - StretchRounding))
        {
            last++;
        }

        return Substitutes(position, last, last + 1);
    }

    private int[] Substitutes(int position, int stretch, int otherStretch)
    {
        int[] offer = timeline.OfferIn(stretch);
        var substitutes = offer.Contains(position) ? season.Customers.Substitutes(position, offer, timeline.OfferIn(otherStretch)) : [];
        return [.. substitutes.Select(share => share.Position)];
    }
}
