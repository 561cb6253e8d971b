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
        screen.Table(new Table(
            "Offer",
            [new("Product"), new($"Until {plan.TimeUnit}".TrimEnd(), ColumnKind.Number), new("Units", ColumnKind.Whole), new("Why")],
            offered.Concat(leftOut.Take(MostLeftOut)).Select(p => p.SellUntil > 0 ? new object?[] { p.Id, p.SellUntil, p.Units, p.Reason } : [p.Id, "-", "-", p.Reason])));
        if (leftOut.Count > MostLeftOut)
        {
            screen.Line($"{Words.Number(leftOut.Count - MostLeftOut)} more left out; --format json gives every reason.");
        }

        screen.Table(new Table(
            "Purchases",
            [new("Component"), new("Use", ColumnKind.Number), new("Order", ColumnKind.Number), new("Order cost", ColumnKind.Whole)],
            plan.Components.Where(c => c.Use > 0 || c.Order > 0).OrderBy(c => c.Order == 0).Select(c => new object?[] { c.Id, c.Use, c.Order, c.OrderSpend })));
        screen.Table(new Table(
            "Shortlist",
            [new("Shortlist"), new("Share m", ColumnKind.Percent), new("Where its customers go if it sells out first (ρ)")],
            (plan.Paper?.Shortlist ?? []).Select(entry => new object?[]
            {
                entry.Id, entry.Share, entry.Substitution.Count == 0 ? "nowhere" : Words.List(entry.Substitution.Select(to => $"{Words.Percent(to.Value)} to {to.Key}")),
            })));
        InsightTables.Of(plan, family).ToList().ForEach(screen.Table);
        screen.Warnings(plan.Warnings);
    }
}
