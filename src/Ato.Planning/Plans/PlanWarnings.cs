namespace Ato.Planning;

/// <summary>What a planner should know before acting on a plan.</summary>
internal static class PlanWarnings
{
    public static IEnumerable<string> Of(Family family, Plan plan, string? stopped)
    {
        if (plan.Status == PlanStatus.Feasible)
        {
            yield return $"{stopped ?? "The search ended with a gap"}. This plan is not proven: a better one could earn up to {Words.Whole(plan.UpperBound!.Value - plan.Profit)} more.";
        }
        else if (plan.Status == PlanStatus.Paper && stopped is not null)
        {
            yield return $"{stopped}, so the paper's method may have a better plan.";
        }

        if (family.Budget is { } budget && plan.Components.Sum(c => c.OrderSpend) is var cost && cost > budget * (1 + Purchases.Rounding))
        {
            yield return $"Rounding up to whole packs passes the budget by {Words.Whole(cost - budget)}.";
        }

        if (family.Components.Zip(plan.Components).Where(c => c.Second.Order > c.First.MaxPurchase * (1 + Purchases.Rounding)).Select(c => c.First.Id).ToList() is { Count: > 0 } over)
        {
            yield return $"Rounding up to whole packs passes the maxPurchase of {Words.List(over)}. Make it a multiple of the packSize.";
        }

        if (plan.Phases.Count == 0 && plan.Status != PlanStatus.Feasible)
        {
            yield return $"The plan is empty: {WhyEmpty(family, plan)}.";
        }
        else if (plan.Profit < 0 && family.Products.Where(p => p.MinDuration > 0).Select(p => p.Id).ToList() is { Count: > 0 } forced)
        {
            yield return $"The plan loses money. A minDuration requires {Words.List(forced)}.";
        }
    }

    private static string WhyEmpty(Family family, Plan plan)
    {
        Product[] inSeason = [.. family.Products.Where(p => p.MaxDuration > 0)];
        Product[] wanted = [.. inSeason.Where(p => family.Customers.MassAbove(p.Price / p.Quality) > 0)];
        return inSeason.Length == 0 ? "no selling time is left"
            : wanted.Length == 0 ? $"no customer will pay any product's price. The keenest pays {Words.Number(family.Customers.Top)} per unit of quality, and the best buy asks {Words.Number(inSeason.Min(p => p.Price / p.Quality))}"
            : wanted.All(p => p.BestMargin <= 0) ? "every product that customers would buy costs at least its price"
            : plan.Method == Method.Paper ? "the paper's method finds nothing to offer"
            : "no product can earn anything within the purchasing limits and fixed costs";
    }
}
