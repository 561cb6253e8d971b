namespace Ato.Planning.Tests;

/// <summary>Plans that are made week by week, against known answers and sums by hand.</summary>
public class WeekTests
{
    private static readonly Family Comeback = Repository.Case("weeks/comeback");

    public static TheoryData<string> Cases =>
        [.. Repository.Expected.Select(entry => entry.Key).Where(name => name.StartsWith("weeks/", StringComparison.Ordinal))];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Exact_KnownCase_ComesWithinATenthOfAPercentUnderATrueBound(string name)
    {
        double known = (double)Repository.Expected[name]!["weekByWeek"]!;

        var plan = Repository.Case(name).Solve();

        Near.AtMost(0.999 * known, plan.Profit);
        Near.AtMost(known, plan.UpperBound, 1e-7);
        Assert.InRange(plan.UpperBound!.Value, plan.Profit, 1.001 * plan.Profit);
    }

    [Fact]
    public void Plan_MotorsShortForTwelveWeeks_HoldsTheCheapProductBackAndSaysWhy()
    {
        var plan = Comeback.Solve();

        Assert.Equal(32, plan.Product("City").SellUntil, 1e-9);
        Assert.Contains("to keep motor for Cargo", plan.Product("City").Reason);
        Assert.Contains(plan.Alerts!, alert => alert is { Kind: AlertKind.Shortage, Component: "motor" });
    }

    /// <summary>Half of 100 customers would buy, at a margin of 200 − 150 − 10.</summary>
    [Fact]
    public void Plan_CapacityBelowDemand_SellsWhatCanBeBuilt()
    {
        var plan = OneProduct(""" "capacity": 60, """, product: """, "work": 2, "assemblyCost": 10 """).Solve();

        Near.Equal(10 * 30 * 40, plan.Profit, 1e-6);
        Assert.Contains("Sell at most 30 a week", plan.Products[0].Reason);
        Assert.Contains(plan.Alerts!, alert => alert.Kind == AlertKind.Capacity);
    }

    /// <summary>For two weeks 55 buy at a margin of 30, in place of 50 at 50.</summary>
    [Fact]
    public void Plan_Promotion_SellsMoreAtTheLowerPrice() => Near.Equal(
        (8 * 50 * 50) + (2 * 55 * 30),
        OneProduct(""" "promotions": [{"product": "A", "from": 3, "until": 5, "price": 180}], """).Solve().Profit,
        1e-6);

    /// <summary>The part comes in week 4. The order then ships at its own price, and six weeks of sales are left.</summary>
    [Fact]
    public void Plan_CustomerOrderDueBeforeItsPart_ShipsLateWithAnAlert()
    {
        string order = """ "customerOrders": [{"product": "A", "at": 1, "quantity": 20, "price": 190, "customer": "Velo"}], """;

        var family = OneProduct(order, part: """, "leadTime": 4 """);
        var plan = family.Solve();

        Near.Equal((6 * 50 * 50) + (20 * 40), plan.Profit, 1e-6);
        var alert = Assert.Single(plan.Alerts!, own => own.Kind == AlertKind.LateOrder);
        Assert.Equal(("A", "c", 20), (alert.Product, alert.Component, alert.Quantity));
        Assert.Equal(0, new StockCurves(family, plan).Of(0)[^1].Units, 1e-6);
    }

    [Fact]
    public void Plan_ShorterLeadTime_EarnsNoLess()
    {
        static double ProfitWith(int leadTime) => Repository.Parse($$$"""
            {"demand": 100, "timeUnit": "week", "seasonLength": 26, "timeToStart": 0,
             "components": [{"id": "c", "cost": 150, "holding": 2, "leadTime": {{{leadTime}}}, "onHand": 600}],
             "products": [{"id": "A", "quality": 400, "price": 200, "parts": {"c": 1}}]}
            """).Solve().Profit;

        Near.AtMost(ProfitWith(12), ProfitWith(0), 1e-6);
    }

    [Fact]
    public void SeasonProfit_OnceThePlannedOrderIsPlaced_StaysWhereItWas()
    {
        var before = Comeback.Solve();
        var first = before.Component("motor").Deliveries![0];
        OpenOrderDraft placed = new(new SeasonTime(first.At), first.Buy);

        var after = Comeback.With(f => f with { Components = [f.Components[0] with { OnOrder = [placed] }] }).Solve();

        Near.Equal(before.Profit + (1_000 * first.Buy), after.Profit, 1e-6);
        Near.Equal(before.SeasonProfit!.Value, after.SeasonProfit, 1e-6);
    }

    [Fact]
    public void Explain_WeeklyPlan_GivesWhatEachProductAdds()
    {
        var plan = Comeback.Solve();
        double withoutCity = Comeback.With(f => f with { Products = [f.Products[0] with { MaxDuration = 0 }, f.Products[1]] }).Solve().Profit;

        var explanation = Explainer.Explain(Comeback, plan, new SolveOptions()).Explanation!;

        Near.Equal(plan.Profit - withoutCity, explanation.Without.Single(own => own.Id == "City").ProfitLost, 1e-2);
    }

    private static Family OneProduct(string settings, string part = "", string product = "") => Repository.Parse($$"""
        {"demand": 100, "timeUnit": "week", "seasonLength": 10, "timeToStart": 0, "deliverEvery": 1, {{settings}}
         "components": [{"id": "c", "cost": 150, "holding": 0 {{part}} }],
         "products": [{"id": "A", "quality": 400, "price": 200, "parts": {"c": 1} {{product}} }]}
        """);
}
