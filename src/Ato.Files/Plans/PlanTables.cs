using Ato.Files.Basics;
using Ato.Files.Tables;

namespace Ato.Files.Plans;

/// <summary>A plan as the sheets of its workbook.</summary>
internal static class PlanTables
{
    public static IEnumerable<Table> All(Plan plan, Family family) =>
    [
        Summary(plan, family),
        .. IfAny(AlertViews.Sheet(plan)),
        Offer(plan),
        Purchases(plan, family),
        .. OrderTables.Sheets(plan, family),
        Phases(plan),
        .. IfAny(ScheduleSheet.Of(plan, family), PastRangeViews.Sheet(plan, family), SwitchingViews.Sheet(plan)),
        .. InsightTables.Of(plan, family),
    ];

    /// <summary>One line for each component, over all the products that use it. The headers are the JSON keys.</summary>
    public static Table Purchases(Plan plan, Family family)
    {
        var lines = plan.Components
            .Zip(family.Components, (planned, given) => (Planned: planned, Given: given))
            .Where(line => line.Planned.Use > 0 || line.Planned.Order > 0 || line.Given.OnHand > 0);
        return TableBuilder.For(SheetNames.Purchases, lines)
            .Text("id", line => line.Planned.Id)
            .Number("use", line => line.Planned.Use)
            .Number("buy", line => line.Planned.Buy)
            .Input("order", line => Figures.Clean(line.Planned.Order))
            .Number("spend", line => line.Planned.Spend)
            .Number("orderSpend", line => line.Planned.OrderSpend)
            .Input("cost", line => line.Given.Cost)
            .Input("packSize", line => line.Given.PackSize)
            .Input("onHand", line => line.Given.OnHand)
            .Build();
    }

    private static IEnumerable<Table> IfAny(params Table[] tables) => tables.Where(table => table.Rows.Any());

    private static Table Summary(Plan plan, Family family) => new(
        SheetNames.Summary,
        [new("item"), new("value", ColumnKind.Number), new("note", ColumnKind.Prose)],
        [
            ["Family", plan.Family, PlanWords.Decision(plan)],
            .. ProfitRows(plan),
            ["Status", plan.Status.ToString().ToLowerInvariant(), PlanWords.Proof(plan)],
            .. Uncertainty(plan, family),
            .. plan.Warnings.Select(warning => new object?[] { "Warning", null, warning }),
            .. HoldBackWords.Of(plan, family).Select(line => new object?[] { "Hold back", null, line }),
            ["Upper bound", plan.UpperBound, plan.Risk is null ? null : "A loose bound on the mean, as if demand were known in advance."],
            ["Revenue", plan.Totals.Revenue, null],
            .. PlanWords.Deductions(plan).Select(line => new object?[] { line.Name, line.Amount, null }),
            ["Cost of the order", plan.Components.Sum(c => c.OrderSpend), "The purchases, in whole packs."],
            ["Profit as ordered", plan.OrderedProfit, "What the orders earn in whole packs."],
            .. PastRange(plan, family),
            ["Time unit", plan.TimeUnit, null],
            .. TimeZero(plan),
            ["Method", plan.Method.Name(), PlanWords.Effort(plan)],
            .. PlanWords.Ending(plan) is { } ending ? [["Search", null, ending]] : Array.Empty<object?[]>(),
            ["To plan again", null, "Edit the sheets from Settings on, and give this workbook to ato."],
        ]);

    private static object?[][] ProfitRows(Plan plan)
    {
        string name = plan.HasMeans() ? "Mean profit" : "Profit";
        string currency = plan.Currency is null ? "" : $"{plan.Currency}. ";
        return plan.DistinctSeasonProfit() is { } season
            ?
            [
                [Profits.SeasonName(plan.HasMeans()), season, currency + Profits.SeasonNote],
                [name, plan.Profit, "From here on, with stock and open orders already paid for. The figures below are counted that way."],
            ]
            : [[name, plan.Profit, plan.Currency]];
    }

    private static IEnumerable<object?[]> Uncertainty(Plan plan, Family family)
    {
        if (!plan.HasMeans())
        {
            yield break;
        }

        foreach (string paragraph in RiskWords.Outlook(plan, family))
        {
            yield return ["Risk", null, paragraph];
        }

        yield return
        [
            "How to read it",
            null,
            "Revenue, holding, salvage, units and use are means over the seasons. sellUntil is when to withdraw a product. "
                + "sellFrom and the sheet Phases hold if demand is just as forecast.",
        ];
    }

    private static object?[][] TimeZero(Plan plan) =>
        plan.TimeZero is { } date ? [["Time 0", date, "The times in the sheets Offer and Phases count from this date."]] : [];

    private static object?[][] PastRange(Plan plan, Family family) =>
        plan.PastRange is { } past
            ? [["Last season's range", past.Profit, string.Join(' ', PlanWords.AgainstPastRange(plan, family))]]
            : [];

    private static Table Offer(Plan plan)
    {
        var table = TableBuilder.For(SheetNames.Offer, plan.Products.OrderBy(product => !product.IsBuilt()))
            .Text("id", product => product.Id)
            .Text("offered", product => product.SellUntil > 0 ? "yes" : product.IsOnlyForOrders() ? "orders only" : "no");
        return (plan.IsLogit() ? table.Text("segment", product => product.Segment) : table.Number("quality", product => product.Quality))
            .Number("price", product => product.Price)
            .Number("sellFrom", product => product.SellFrom)
            .Number("sellUntil", product => product.SellUntil)
            .Whole("units", product => product.Units)
            .Prose("reason", product => product.Reason)
            .Build();
    }

    private static Table Phases(Plan plan)
    {
        var lines = plan.Phases.SelectMany((phase, k) => phase.Shares.Select(share => (Number: k + 1, Phase: phase, Share: share)));
        var table = TableBuilder.For(SheetNames.Phases, lines)
            .Whole("phase", line => line.Number)
            .Number("start", line => line.Phase.Start)
            .Number("end", line => line.Phase.End)
            .Text("product", line => line.Share.Key)
            .Percent("share", line => line.Share.Value);
        if (plan.Phases.Any(phase => phase.SharesAreMeans))
        {
            table.Text("sharesAreMeans", line => line.Phase.SharesAreMeans ? "yes" : "no");
        }

        return table.Build();
    }
}
