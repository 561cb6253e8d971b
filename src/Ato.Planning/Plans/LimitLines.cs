using Ato.Planning.Seasons;

namespace Ato.Planning.Plans;

/// <summary>Lists a family's purchasing limits, and says which of them a plan is up against.</summary>
internal static class LimitLines
{
    /// <summary>A proven plan comes at least this close to a limit that binds, relatively.</summary>
    private const double AtLimitIfProven = 1e-6;

    /// <summary>A plan for known demand that is not proven may stop this far short of a limit that binds, relatively.</summary>
    private const double AtLimitIfUnproven = 1e-3;

    /// <summary>Orders for uncertain demand are at a limit if they come within this part of it, or within one pack.</summary>
    private const double AtLimitIfUncertain = 0.005;

    /// <summary>Returns how close a plan for known demand must come to a limit, relatively, for it to bind.</summary>
    private static double AtLimit(PlanStatus status) => status == PlanStatus.Optimal ? AtLimitIfProven : AtLimitIfUnproven;

    /// <summary>
    /// Returns the limits. They have worths only if the plan has shadow prices, since otherwise those take more planning.
    /// </summary>
    public static IEnumerable<PlannedLimit> Of(SeasonRecord record, PlanStatus status)
    {
        if (record.Season.Family.Budget is { } budget)
        {
            yield return Line("budget", null, budget, record.Account.Purchases, record.Prices?.Budget);
        }

        foreach (var (k, (component, terms, use, buy, _)) in record.Purchases.Index())
        {
            double? gain = component.IsLimited ? GainOfBuying(record, k) : null;
            if (double.IsFinite(terms.MaxPurchase))
            {
                yield return Line("maxPurchase", component, terms.MaxPurchase, buy, gain < 0 ? 0 : gain);
            }

            if (terms.MinOrder > 0)
            {
                yield return Line("minOrder", component, terms.MinOrder, buy, gain > 0 ? 0 : gain);
            }

            if (terms.OnHand > 0)
            {
                double? worth = record.Prices is { } prices ? Math.Max(terms.Salvage, prices.Parts[k].Max()) : null;
                yield return Line("onHand", component, terms.OnHand, Math.Min(use, terms.OnHand), worth);
            }
        }

        PlannedLimit Line(string kind, Component? component, double limit, double used, double? worth)
        {
            double distance = Math.Abs(limit - used);
            bool binds = record.Decisions.IsForKnownDemand
                ? distance <= AtLimit(status) * limit
                : used > 0 && distance < Math.Max(AtLimitIfUncertain * limit, component?.PackSize ?? 0);
            double slack = kind == "onHand" ? component!.Salvage : 0;
            bool isReached = binds && !(limit == 0 && worth == 0);
            return new PlannedLimit(kind, component?.Id, limit, used, isReached, binds || worth is null ? worth : slack);
        }
    }

    /// <summary>Returns what one more new unit of a component would add at the shadow prices, on its best date.</summary>
    private static double? GainOfBuying(SeasonRecord record, int component)
    {
        if (record.Prices is not { } prices)
        {
            return null;
        }

        var purchase = record.Purchases[component];
        var dates = purchase.Deliveries.Select(delivery => delivery.At).DefaultIfEmpty(purchase.Component.FirstDelivery);
        double worth = Math.Max(purchase.Terms.Salvage, dates.Max(date => prices.PartAt(record.Season, component, date)));
        return worth - ((1 + prices.Budget) * purchase.Terms.Cost);
    }
}
