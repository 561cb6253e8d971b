namespace Ato.Cli;

/// <summary>A plan for reading in a terminal.</summary>
internal static class PlanTable
{
    private const int MostLeftOut = 12;

    public static void Write(Screen screen, Plan plan, Family family)
    {
        var offered = plan.Products.Where(p => p.SellUntil > 0).ToList();
        var leftOut = plan.Products.Where(p => p.SellUntil == 0).ToList();
        screen.Line($"{plan.Family}: offer {Words.Number(offered.Count)} of {Words.Count(plan.Products.Count, "product")} for a profit of {PlanWords.Money(plan, plan.Profit)}");
        screen.Line($"{PlanWords.Proof(plan)} {PlanWords.Effort(plan)}");
        screen.Table(
            ["Product", plan.TimeUnit is { } unit ? $">Until {unit}" : ">Until", ">Units", "Why"],
            offered.Concat(leftOut.Take(MostLeftOut)).Select(p => p.SellUntil > 0
                ? new[] { p.Id, Words.Number(p.SellUntil), Words.Whole(p.Units), p.Reason }
                : [p.Id, "-", "-", p.Reason]));
        if (leftOut.Count > MostLeftOut)
        {
            screen.Line($"{Words.Number(leftOut.Count - MostLeftOut)} more left out; --format json gives every reason.");
        }

        screen.Table(
            ["Component", ">Use", ">Order", ">Order cost"],
            plan.Components.Where(c => c.Use > 0 || c.Order > 0).Select(c => new[] { c.Id, Words.Number(c.Use), Words.Number(c.Order), Words.Whole(c.OrderSpend) }));
        screen.Table(
            ["Shortlist", ">Share m", "Where its customers go if it sells out first (ρ)"],
            (plan.Paper?.Shortlist ?? []).Select(entry => new[]
            {
                entry.Id, Words.Percent(entry.Share), entry.Substitution.Count == 0 ? "nowhere" : Words.List(entry.Substitution.Select(to => $"{Words.Percent(to.Value)} to {to.Key}")),
            }));
        InsightTables.Of(plan, family).ToList().ForEach(screen.Table);
        screen.Warnings(plan.Warnings);
    }
}
