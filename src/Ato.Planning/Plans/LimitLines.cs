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

    /// <summary>Returns the limits with no worths, since finding those takes more planning.</summary>
    public static IEnumerable<PlannedLimit> Of(SeasonRecord record, PlanStatus status)
    {
        if (record.Season.Family.Budget is { } budget)
        {
            yield return Line("budget", null, budget, record.Account.Purchases);
        }

        foreach (var (component, terms, use, buy, _) in record.Purchases)
        {
            if (double.IsFinite(terms.MaxPurchase))
            {
                yield return Line("maxPurchase", component, terms.MaxPurchase, buy);
            }

            if (terms.MinOrder > 0)
            {
                yield return Line("minOrder", component, terms.MinOrder, buy);
            }

            if (terms.OnHand > 0)
            {
                yield return Line("onHand", component, terms.OnHand, Math.Min(use, terms.OnHand));
            }
        }

        PlannedLimit Line(string kind, Component? component, double limit, double used)
        {
            double distance = Math.Abs(limit - used);
            bool binds = record.Decisions.IsForKnownDemand
                ? distance <= AtLimit(status) * limit
                : used > 0 && distance < Math.Max(AtLimitIfUncertain * limit, component?.PackSize ?? 0);
            return new PlannedLimit(kind, component?.Id, limit, used, binds, Worth: null);
        }
    }
}
