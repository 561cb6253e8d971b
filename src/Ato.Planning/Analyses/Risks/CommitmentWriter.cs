using Ato.Planning.Plans;
using Ato.Planning.Seasons;

namespace Ato.Planning.Analyses.Risks;

/// <summary>
/// Writes up fixed orders as a plan. Its money and units are means over a tally's seasons. Its phases and pauses are those of the
/// season in which demand is just as forecast.
/// </summary>
internal sealed class CommitmentWriter
{
    /// <summary>A limit binds if the orders come within this part of it, or within one pack.</summary>
    private const double NearLimit = 0.005;

    private readonly Season season;
    private readonly Family family;
    private readonly Commitment orders;
    private readonly Tally tally;
    private readonly Commitment? known;
    private readonly SeasonLog forecast = new();
    private readonly ILookup<int, Pause> pauses;
    private readonly Switchings switchings;

    /// <param name="known">The plan for known demand, or null if the orders are a planner's own.</param>
    public CommitmentWriter(Season season, Commitment orders, Tally tally, Commitment? known)
    {
        this.season = season;
        family = season.Family;
        this.orders = orders;
        this.tally = tally;
        this.known = known;
        var evaluator = new CommitmentEvaluator(season);
        evaluator.Load(orders);
        evaluator.ProfitAt(1, forecast);
        pauses = SeasonRecord.JoinPauses(forecast.Pauses, orders.SellUntil);
        switchings = new Switchings(season, orders.SellUntil, forecast.Stretches);
    }

    /// <param name="whyUnfinished">Why the search is unfinished, as a sentence with no full stop; null if it ran to its end.</param>
    public Plan Write(PlanStats stats, string? whyUnfinished)
    {
        PlannedComponent[] components = [.. family.Components.Select(Line)];
        var plan = new Plan
        {
            Family = family.Name,
            Method = Method.Exact,
            Status = PlanStatus.Feasible,
            Profit = tally.Profits.Average(),
            Currency = family.Currency,
            TimeUnit = family.TimeUnit,
            TimeZero = family.TimeZero,
            QualitiesAreInferred = family.QualitiesAreInferred,
            CustomerModel = family.Logit is null ? null : LogitCustomers.ModelName,
            Totals = Totals(components),
            Products = [.. season.Lineup.Positions.OrderBy(season.Lineup.InputIndex).Select(Product)],
            Components = components,
            Suppliers = OrderList.Suppliers(components),
            Phases = PhaseList.Of(season, forecast.Stretches),
            Limits = family.HasPurchasingLimits ? [.. LimitLines(components)] : null,
            Warnings = [],
            Stats = stats,
        };
        plan = plan with { PastRange = PastRangeBeside(plan) };
        return plan with { Warnings = [.. family.Warnings, .. Warnings(plan, whyUnfinished), .. PastRanges.Warnings(plan)] };
    }

    /// <summary>Last season's range is bought for known demand, so it needs a season of its own, with no fixed orders.</summary>
    private PastRange? PastRangeBeside(Plan plan)
    {
        if (!PastRanges.HasShares(family))
        {
            return null;
        }

        var forKnownDemand = new Season(family);
        return PastRanges.Of(forKnownDemand, plan, kept => MeanProfitOf(kept, forKnownDemand));
    }

    /// <summary>Buys for a season that is just as forecast, and returns what those orders earn on average.</summary>
    private double MeanProfitOf(SeasonRecord record, Season forKnownDemand)
    {
        var lines = OrderList.Components(family, record, new PackRounding(forKnownDemand, record));
        return CommittedPlan.MeanProfit(season, CommittedPlan.Of(season, record.SellUntil, lines));
    }

    private IEnumerable<string> Warnings(Plan plan, string? whyUnfinished)
    {
        if (whyUnfinished is not null)
        {
            yield return $"{whyUnfinished}, so a longer one may find a better purchase.";
        }

        if (plan.Products.All(product => product.SellUntil == 0))
        {
            string cause = EmptyPlans.PlainCause(season) ?? "the search found no product that earns anything at this demandCv and caution";
            yield return $"The plan is empty: {cause}.";
        }
        else if (family.HasCalendar && PlanWarnings.StretchesWithoutSales(season, plan) is { Count: > 0 } idle)
        {
            yield return $"If demand is just as forecast, nothing sells {Words.List(idle)}.";
        }

        if (plan.Profit < 0)
        {
            yield return "The plan loses money in the mean.";
        }
    }

    private PlannedComponent Line(Component component, int k)
    {
        var deliveries = orders.OrdersOf(k, season.Calendar);
        double order = deliveries.Sum(delivery => delivery.Quantity);
        double use = season.Bills.Users[k].Sum(user => tally.MeanUnits(user) * CountIn(user, k));
        return new PlannedComponent(component.Id, use, order, order, order * component.Cost, order * component.Cost)
        {
            Supplier = component.Supplier,
            Keep = orders.Kept[k],
            Deliveries = [.. deliveries.Select(delivery => OrderList.Delivery(family, component, delivery, delivery.Quantity))],
        };
    }

    private double CountIn(int position, int component) =>
        Array.Find(season.Bills.LimitedParts[position], part => part.Component == component).Count;

    /// <summary>All but holding follows from the mean units, so holding is what remains of the mean profit.</summary>
    private PlanTotals Totals(PlannedComponent[] lines)
    {
        var positions = season.Lineup.Positions.ToList();
        double revenue = positions.Sum(position => tally.MeanUnits(position) * season.Prices[position]);
        double purchases = lines.Sum(line => line.Spend);
        double fixedCosts = positions.Where(position => orders.SellUntil[position] > 0).Sum(position => season.FixedCosts[position]);
        double salvage = lines.Zip(season.Bills.Terms, (line, terms) => (terms.Stock + line.Order - line.Use) * terms.Salvage).Sum();
        double holding = revenue - purchases - fixedCosts + salvage - tally.Profits.Average();
        return new PlanTotals(revenue, purchases, holding > PurchaseTerms.Rounding * revenue ? holding : 0, fixedCosts, salvage);
    }

    private PlannedProduct Product(int position)
    {
        var product = season.Lineup[position];
        double until = orders.SellUntil[position];
        double? from = until > 0 ? forecast.Stretches.Find(stretch => stretch.Shares.Offer.Contains(position))?.Start : null;
        PlannedPause[] own = [.. pauses[position].Select(p => new PlannedPause(p.Start, p.End, family.Components[p.Component].Id))];
        string reason = new ProductReasons(family, product, until, known?.SellUntil[position]).For(tally.MeanUnits(position), own);
        var switching = switchings.Of(position);
        reason += Switchings.InWords(switching);
        return new PlannedProduct(product.Id, product.Quality, product.Price, from, until, tally.MeanUnits(position), reason)
        {
            Segment = family.Logit is null ? null : product.Segment,
            Switching = switching,
            Pauses = own.Length > 0 ? own : null,
        };
    }

    /// <summary>No limit has a worth, since the search's own error is larger than what one more unit adds.</summary>
    private IEnumerable<PlannedLimit> LimitLines(PlannedComponent[] lines)
    {
        if (family.Budget is { } budget)
        {
            yield return Limit("budget", null, budget, lines.Sum(line => line.Spend));
        }

        foreach (var (component, line) in family.Components.Zip(lines))
        {
            if (component.MaxPurchase is { } cap)
            {
                yield return Limit("maxPurchase", component, cap, line.Order);
            }

            if (component.MinOrder > 0)
            {
                yield return Limit("minOrder", component, component.MinOrder, line.Order);
            }

            if (component.OnHand > 0)
            {
                yield return Limit("onHand", component, component.OnHand, Math.Min(line.Use, component.OnHand));
            }
        }

        static PlannedLimit Limit(string kind, Component? component, double limit, double used)
        {
            bool binds = used > 0 && Math.Abs(limit - used) < Math.Max(NearLimit * limit, component?.PackSize ?? 0);
            return new PlannedLimit(kind, component?.Id, limit, used, binds, Worth: null);
        }
    }
}
