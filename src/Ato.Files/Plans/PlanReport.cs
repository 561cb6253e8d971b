namespace Ato.Files;

/// <summary>report.html: the decision first, then the charts and the reasons that defend it.</summary>
internal static class PlanReport
{
    private const int MostUnfolded = 25;

    public static Page Of(Plan plan, Family family)
    {
        int offered = plan.Products.Count(p => p.SellUntil > 0), ordered = plan.Components.Count(c => c.Order > 0);
        Tile[] tiles =
        [
            new("profit", "Profit", PlanWords.Money(plan, plan.Profit), PlanWords.Proof(plan)),
            new("offered", "Offer", $"{Words.Number(offered)} of {Words.Count(plan.Products.Count, "product")}",
                offered == 0 ? "" : $"{Words.Whole(plan.Products.Sum(p => p.Units))} units, sold by {family.TimeInWords(plan.Phases[^1].End)}."),
            new("spend", "Buy", PlanWords.Money(plan, plan.Components.Sum(c => c.OrderSpend)), $"{Words.Count(ordered, "component")}, in whole packs."),
        ];
        string season = family.SeasonLength is { } length ? $" The season ends at {family.TimeInWords(length)}." : "";
        return new Page(
            $"Season plan: {plan.Family}",
            PlanWords.Decision(plan),
            tiles,
            plan.Warnings,
            [.. Sections(plan, family, offered).Where(section => section.Chart is not null || section.Rows.Count > 0)],
            $"The plan assumes a steady {Words.Number(family.Demand)} potential customers per {plan.TimeUnit ?? "time unit"}, fixed prices, and one purchase at the start.{season} {PlanWords.Effort(plan)}");
    }

    private static IEnumerable<Section> Sections(Plan plan, Family family, int offered)
    {
        string unit = plan.TimeUnit ?? "time";
        var charts = new PlanCharts(plan, family);
        yield return new("offer", "What to offer", Table: new(
            "Offer",
            [new("Product"), new("Price", ColumnKind.Number), new($"Until {unit}", ColumnKind.Number), new("Units", ColumnKind.Whole)],
            plan.Products.Where(p => p.SellUntil > 0).Select(p => new object?[] { p.Id, p.Price, p.SellUntil, p.Units })))
        { IsHalf = true };
        yield return new("buy", "What to buy", Table: new(
            "Buy",
            [new("Component"), new("Use", ColumnKind.Whole), new("Order", ColumnKind.Number), new("Cost", ColumnKind.Whole)],
            plan.Components.Where(c => c.Use > 0).OrderBy(c => c.Order == 0).Select(c => new object?[] { c.Id, c.Use, c.Order, c.OrderSpend })))
        { IsHalf = true };
        var insights = InsightSections.Of(plan, family).ToLookup(section => section.Id == "limits");
        foreach (var section in insights[true])
        {
            yield return section;
        }

        if (offered > 0)
        {
            int used = plan.Components.Count(c => c.Use > 0);
            yield return new("timeline", "Selling timeline", "Highest quality on top. A pale bar is in stock, but customers prefer another product until it takes over.", charts.Timeline());
            yield return new("customers", "Who buys what", "Keener customers are higher up. When a product sells out, its customers move to a neighbour or buy nothing.", charts.WhoBuysWhat());
            if (used > 0)
            {
                yield return new("stock", "Component stock", used > Colours.Distinct.Count ? $"The {Colours.Distinct.Count} of {Words.Number(used)} components that are worth most." : "What the plan will use is all in stock at the start, and goes as products sell.", charts.Stock());
            }
        }

        yield return new("prices", "Price against quality", "Offered products are in colour, and those left out are grey. Customers prefer products lower down and further right.", charts.PriceAgainstQuality());
        if (offered > 0)
        {
            yield return new("waterfall", "From revenue to profit", "Purchases here are before rounding up to whole packs.", charts.RevenueToProfit());
        }

        foreach (var section in insights[false])
        {
            yield return section;
        }

        yield return Reasons("why", "Why these products", [.. plan.Products.Where(p => p.SellUntil > 0)]);
        yield return Reasons("left-out", "Why not the others", [.. plan.Products.Where(p => p.SellUntil == 0)]);
    }

    private static Section Reasons(string id, string heading, PlannedProduct[] products) => new(
        id, products.Length > MostUnfolded ? $"{heading} ({Words.Number(products.Length)})" : heading, Table: new(heading, [new("Product"), new("Reason", ColumnKind.Prose)], products.Select(p => new object?[] { p.Id, p.Reason })))
    { IsFolded = products.Length > MostUnfolded };
}
