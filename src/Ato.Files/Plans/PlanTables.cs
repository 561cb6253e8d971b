namespace Ato.Files;

/// <summary>A plan as the sheets of its workbook.</summary>
internal static class PlanTables
{
    /// <summary>The reader passes over these without a warning when the workbook comes back as a family.</summary>
    public static IReadOnlyList<string> SheetNames { get; } =
    [
        "Summary", "Offer", "Purchases", "Phases", "Comparison",
        InsightTables.Qualities, InsightTables.Limits, InsightTables.Gains, InsightTables.Without, InsightTables.NearMisses, InsightTables.Tornado,
    ];

    public static IEnumerable<Table> All(Plan plan, Family family) => [Summary(plan), Offer(plan), Purchases(plan, family), Phases(plan), .. InsightTables.Of(plan, family)];

    /// <summary>One line for each component, over all the products that use it. The headers are the JSON keys.</summary>
    public static Table Purchases(Plan plan, Family family) => new(
        "Purchases",
        [
            new("id"), new("use", ColumnKind.Number), new("buy", ColumnKind.Number), new("order", ColumnKind.Input), new("spend", ColumnKind.Number),
            new("orderSpend", ColumnKind.Number), new("cost", ColumnKind.Input), new("packSize", ColumnKind.Input), new("onHand", ColumnKind.Input),
        ],
        plan.Components.Zip(family.Components, (line, c) => (line, c)).Where(pair => pair.line.Use > 0 || pair.c.OnHand > 0).Select(pair => new object?[]
        {
            pair.line.Id, pair.line.Use, pair.line.Buy, pair.line.Order, pair.line.Spend, pair.line.OrderSpend, pair.c.Cost, pair.c.PackSize, pair.c.OnHand,
        }));

    private static Table Summary(Plan plan) => new(
        "Summary",
        [new("item"), new("value", ColumnKind.Number), new("note", ColumnKind.Prose)],
        [
            ["Family", plan.Family, PlanWords.Decision(plan)],
            ["Profit", plan.Profit, plan.Currency],
            ["Status", plan.Status.ToString().ToLowerInvariant(), PlanWords.Proof(plan)],
            ["Upper bound", plan.UpperBound, null],
            ["Revenue", plan.Totals.Revenue, null],
            .. PlanWords.Deductions(plan).Select(line => new object?[] { line.Name, line.Amount, null }),
            ["Cost of the order", plan.Components.Sum(c => c.OrderSpend), "The purchases, rounded up to whole packs."],
            ["Time unit", plan.TimeUnit, null],
            ["Method", plan.Method.Name(), PlanWords.Effort(plan)],
            .. plan.Warnings.Select(warning => new object?[] { "Warning", null, warning }),
            ["To plan again", null, "Edit the sheets Settings, Products, Components and Parts, and give this workbook to ato."],
        ]);

    private static Table Offer(Plan plan) => new(
        "Offer",
        [
            new("id"), new("offered"), new("quality", ColumnKind.Number), new("price", ColumnKind.Number), new("sellFrom", ColumnKind.Number),
            new("sellUntil", ColumnKind.Number), new("units", ColumnKind.Whole), new("reason", ColumnKind.Prose),
        ],
        plan.Products.OrderBy(p => p.SellUntil == 0).Select(p => new object?[] { p.Id, p.SellUntil > 0 ? "yes" : "no", p.Quality, p.Price, p.SellFrom, p.SellUntil, p.Units, p.Reason }));

    private static Table Phases(Plan plan) => new(
        "Phases",
        [new("phase", ColumnKind.Whole), new("start", ColumnKind.Number), new("end", ColumnKind.Number), new("product"), new("share", ColumnKind.Percent)],
        plan.Phases.SelectMany((phase, k) => phase.Shares.Select(share => new object?[] { k + 1.0, phase.Start, phase.End, share.Key, share.Value })));
}
