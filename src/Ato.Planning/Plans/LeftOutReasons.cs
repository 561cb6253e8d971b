using Ato.Planning.Customers;
using Ato.Planning.Seasons;
using Ato.Planning.Supply;

namespace Ato.Planning.Plans;

/// <summary>Says in a planner's words why a product is left out.</summary>
internal sealed class LeftOutReasons(Timeline timeline, PlanStatus status)
{
    /// <summary>A purchase or a spend that has reached this part of its limit leaves no room for another product.</summary>
    private const double NearlyFull = 0.999;

    /// <summary>A gain for each customer below this part of the product's price is no gain.</summary>
    private const double NoGain = 1e-9;

    private readonly Season season = timeline.Season;
    private readonly Family family = timeline.Season.Family;
    private readonly ChoiceModel customers = timeline.Season.Customers;

    // The components of which one more unit would run into a limit, with that limit's name.
    private readonly Dictionary<Component, string> obstacles = FindObstacles(timeline.Record);

    public string For(int position) => $"Left out: {PlainCause(position) ?? Cause(position)}.";

    private static Dictionary<Component, string> FindObstacles(SeasonRecord record)
    {
        Dictionary<Component, string> found = [];
        foreach (var purchase in record.Purchases)
        {
            if (purchase.Buy >= NearlyFull * purchase.Terms.MaxPurchase)
            {
                found[purchase.Component] = "maxPurchase";
            }
            else if (purchase.Buy < purchase.Terms.MinOrder)
            {
                found[purchase.Component] = "minOrder";
            }
        }

        return found;
    }

    /// <summary>Returns a cause that shows in the family itself, whatever else is offered, or null if there is none.</summary>
    public string? PlainCause(int position)
    {
        var product = season.Lineup[position];
        if (product.MaxDuration == 0)
        {
            return family.SeasonLength == 0 ? "the season is over" : "its maxDuration is 0";
        }

        if (customers.ShareAlone(position) == 0)
        {
            return "no customer will pay its price for its quality";
        }

        if (product.BestMargin <= 0)
        {
            string costs = product.AssemblyCost > 0 ? "its parts and assembly" : "its parts";
            double cost = product.UnitCost + product.AssemblyCost;
            return $"{costs} cost {Words.Number(cost)}, and it sells for only {Words.Number(product.Price)}";
        }

        double opensAt = timeline.OpensAt(position);
        if (opensAt >= product.MaxDuration)
        {
            string late = timeline.AwaitedPart(position) is { } part ? $"no {part.Id} can arrive" : "it is not launched";
            return $"{late} before {(product.MaxDuration == family.SeasonLength ? "the season ends" : "its maxDuration")}";
        }

        return null;
    }

    private string Cause(int position)
    {
        double opensAt = timeline.OpensAt(position);
        int first = timeline.Stretches.TakeWhile(own => own.End <= opensAt * (1 + Timeline.SameTime)).Count();
        int stretch = first;
        while (stretch < timeline.Stretches.Count && !customers.WouldSell(position, timeline.OfferIn(stretch)))
        {
            stretch++;
        }

        if (stretch == first)
        {
            string verdict = Verdict(position, timeline.OfferIn(first), opensAt);
            return opensAt > 0 ? $"it can sell only from {timeline.When(opensAt)}, and then {verdict}" : verdict;
        }

        double time = timeline.Stretches[stretch - 1].End;
        string preference = $"customers prefer {Rivals(position, timeline.OfferIn(stretch - 1))}";
        return Timeline.IsAt(time, family.SeasonLength ?? 0)
            ? $"{preference} to the end of the season"
            : $"{preference} until {timeline.When(time)}, and then {Verdict(position, timeline.OfferIn(stretch), time)}";
    }

    /// <summary>Says why the product is not sold at the first time when customers would take it.</summary>
    private string Verdict(int position, int[] offer, double time)
    {
        var product = season.Lineup[position];

        // Other products often end just where this one stops paying, so rounding must not tip the comparisons.
        time *= 1 + Timeline.SameTime;
        if (time >= product.MaxDuration)
        {
            return "its maxDuration has passed";
        }

        if (season.LastEarningTime(position) <= time)
        {
            return "holding its parts has used up its margin";
        }

        if (product.Parts.FirstOrDefault(part => PurchaseTerms.Of(part.Component) is { Stock: 0, MostBought: 0 }) is { } lacking)
        {
            return $"no {lacking.Component.Id} can be had";
        }

        var margins = season.PeriodAt(time).Margins;
        bool isJudgedByGain = offer.Length > 0 && !family.HasPurchasingLimits;
        if (isJudgedByGain && customers.Entry(position, offer, margins).Gain.At(time) <= NoGain * product.Price)
        {
            string rivals = customers.SpreadsCustomers ? "products with higher margins" : Rivals(position, offer);
            return $"it would take customers from {rivals}, and earn no more than is lost there";
        }

        return status switch
        {
            PlanStatus.Paper => "the paper's method does not offer it, though it would add profit",
            PlanStatus.Feasible => "the best plan found does without it",
            _ when family.HasPurchasingLimits => WithinLimits(position, offer),
            _ when customers.SpreadsCustomers => "it would add no profit over the season",
            _ => "it would add nothing to the profit",
        };
    }

    private string WithinLimits(int position, int[] offer)
    {
        var product = season.Lineup[position];
        List<string> counted = [];
        if (product.FixedCost > 0)
        {
            counted.Add($"its fixed cost of {Words.Number(product.FixedCost)}");
        }

        if (timeline.Record.Account.Purchases >= NearlyFull * family.Budget)
        {
            counted.Add("the budget that it would use");
        }

        var inTheWay = product.Parts.Select(part => part.Component).Where(obstacles.ContainsKey);
        counted.AddRange(inTheWay.Select(c => $"the {obstacles[c]} of {c.Id}"));
        if (offer.Length > 0)
        {
            counted.Add($"the customers that it would take from {Rivals(position, offer)}");
        }

        return counted.Count > 0 ? $"it would add no profit, counting {Words.List(counted)}" : "it would add no profit";
    }

    private string Rivals(int position, int[] offer) =>
        customers.Rivals(position, offer) is { Length: > 0 } rivals ? timeline.Names(rivals) : "buying nothing";
}
