namespace Ato.Planning.Tests;

/// <summary>Calendars that can be worked out on paper. A alone sells 50 a day, at 50 each, and needs one gpu.</summary>
public class CalendarTests
{
    [Fact]
    public void Orders_RepeatedDeliveries_RoundTheRunningTotalToPacks()
    {
        var plan = Family("""  "timeToStart": 5, "deliverEvery": 10""", """ "leadTime": 5, "packSize": 300, "supplier": "North" """).Solve();

        PlannedDelivery[] expected =
        [
            new(-5, 0, 500, 600, 6_000) { IsDueToday = true },
            new(5, 10, 500, 600, 6_000),
            new(15, 20, 500, 300, 3_000),
        ];
        Assert.Equal(expected, plan.Component("gpu").Deliveries);
        Assert.Equal([new SupplierTotal("North", 3, 15_000)], plan.Suppliers);
        Near.Equal((1_500 * 40) - (1_500 * 5 * 0.1), plan.Profit);
    }

    [Fact]
    public void Orders_FamilyWithDates_CountFromTheRunsDate()
    {
        var plan = Family(""" "seasonStart": "2027-01-11", "deliverEvery": 20""", """ "leadTime": 14""").Solve();

        Assert.Equal(new DateOnly(2027, 1, 11), plan.TimeZero);
        Assert.Equal(
            [(new DateOnly(2027, 1, 1), new DateOnly(2027, 1, 15), true), (new DateOnly(2027, 1, 21), new DateOnly(2027, 2, 4), false)],
            plan.Component("gpu").Deliveries!.Select(delivery => (delivery.OrderByDate!.Value, delivery.Date!.Value, delivery.IsDueToday)));
        Assert.Contains(plan.Warnings, warning => warning.StartsWith("Nothing sells", StringComparison.Ordinal));
    }

    [Fact]
    public void Orders_PlannedAgainEachNight_KeepTheirDates() => Assert.All(Enumerable.Range(1, 9), day =>
    {
        string stock = $$""" "leadTime": 5, "onHand": {{500 - (50 * day)}}, "onOrder": [{"at": 10, "quantity": 500}]""";
        var draft = Family(""" "seasonStart": "2027-01-01", "deliverEvery": 10""", stock).Draft;

        var plan = Planning.Family.From(draft, Repository.Today.AddDays(day)).Solve();

        var delivery = Assert.Single(plan.Component("gpu").Deliveries!);
        Assert.Equal((new DateOnly(2027, 1, 21), 500), (delivery.Date, delivery.Order));
    });

    [Fact]
    public void Plan_SeveralPartsRunOut_NamesOneUntilItReturns()
    {
        var plan = Repository.Case("calendar/mid-season").Solve();

        var waits = plan.Products.Select(product => (product.Pauses ?? []).Where(pause => !pause.HeldBack).ToList()).ToList();
        Assert.Contains(waits, own => own.Count > 0);
        Assert.All(waits.SelectMany(own => own.Zip(own.Skip(1))), pair =>
            Assert.False(pair.First.End == pair.Second.Start && pair.First.Component == pair.Second.Component));
    }

    [Fact]
    public void Plan_PartRunsOutBeforeItsLeadTime_PausesUntilMoreArrives()
    {
        var plan = Family(""" "timeToStart": 0""", """ "leadTime": 20, "onHand": 200, "onOrder": [{"at": 10, "quantity": 300}]""").Solve();

        Assert.Equal([new PlannedPause(4, 10, "gpu"), new PlannedPause(16, 20, "gpu")], plan.Product("A").Pauses);
        Assert.Contains("out from day 4 to day 10, waiting for gpu", plan.Product("A").Reason);
        Assert.Equal((1_000, 500), (plan.Component("gpu").Use, plan.Component("gpu").Buy));
    }

    /// <summary>All three twins are alike to customers. C must sell until A is launched, and B, which loses money, never.</summary>
    [Theory]
    [InlineData(Method.Exact)]
    [InlineData(Method.Exhaustive)]
    public void Plan_TwinsWithALaunch_SellInTheBestOrder(Method method)
    {
        var plan = Repository.Parse("""
            {"demand": 100, "seasonLength": 30, "products": [
              {"id": "A", "quality": 100, "price": 50, "cost": 10, "holding": 0, "availableFrom": 20},
              {"id": "B", "quality": 100, "price": 50, "cost": 60, "holding": 0, "minDuration": 30},
              {"id": "C", "quality": 100, "price": 50, "cost": 40, "holding": 0, "minDuration": 25}]}
            """).Solve(method);

        Assert.Equal(PlanStatus.Optimal, plan.Status);
        Near.Equal((1_000 * 10) + (500 * 40), plan.Profit);
    }

    [Fact]
    public void Plan_OpenOrdersCoverTheSeason_BuysNothingAgain()
    {
        var plan = Family(""" "timeToStart": 0""", """ "onHand": 500, "onOrder": [{"at": 10, "quantity": 1200}], "salvage": 2""").Solve();

        Assert.Equal(0, plan.Component("gpu").Order);
        Near.Equal(2 * 200, plan.Totals.Salvage);
    }

    [Theory]
    [InlineData(""" "maxPurchase": 1000""", "", 900)]
    [InlineData("", """ "budget": 10000""", 900)]
    [InlineData(""" "maxPurchase": 1500""", """ "deliverEvery": 10""", 1_500)]
    public void Packs_NeverPassALimit(string gpu, string family, double order)
    {
        var plan = Family(family, $""" "packSize": 300{(gpu.Length > 0 ? "," : "")}{gpu}""").Solve();

        Assert.Equal(order, plan.Component("gpu").Order);
        Assert.Equal(order < 1_000, plan.Warnings.Any(warning => warning.Contains("rounded down", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(""" "demandProfile": [{"from": 9, "factor": 1}, {"from": 3, "factor": 2}]""", "", "Step 2 of the demand profile is out of order")]
    [InlineData(""" "demandProfile": [{"from": "2027-02-01", "factor": 1}]""", "", "no seasonStart or seasonEnd to count it from")]
    [InlineData(""" "demandProfile": [{"from": 1, "factor": -1}]""", "", "Step 1 of the demand profile: factor")]
    [InlineData(""" "seasonStart": "2027-02-01", "timeToStart": 3""", "", "Remove timeToStart")]
    [InlineData(""" "deliverEvery": 0.01""", "", "520")]
    [InlineData(""" "deliverEvery": 0""", "", "deliverEvery")]
    [InlineData("", """ "leadTime": -1""", "leadTime")]
    [InlineData("", """ "onOrder": [{"at": 3}]""", "open order 1")]
    public void BadCalendar_IsRefusedWithItsPlace(string family, string gpu, string message) =>
        Assert.Contains(message, Assert.Throws<InvalidInputException>(() => Family(family, gpu)).Message);

    [Theory]
    [InlineData(""" "timeToStart": 0""", """ "leadTime": 31""", "The leadTime of gpu reaches past the season's end")]
    [InlineData("", """ "onOrder": [{"at": 40, "quantity": 5}]""", "Due after the season on onOrder: 5 of gpu due at 40")]
    [InlineData(""" "seasonStart": "2026-12-20" """, """ "onOrder": [{"at": "2026-12-28", "quantity": 5}]""", "Overdue on onOrder: 5 of gpu")]
    [InlineData(""" "demandProfile": [{"from": 35, "factor": 2}]""", "", "the demandProfile lies after the season's end")]
    public void DoubtfulCalendar_IsPlannedWithAWarning(string family, string gpu, string warning) =>
        Assert.Contains(Family(family, gpu).Solve().Warnings, own => own.Contains(warning, StringComparison.Ordinal));

    [Theory]
    [InlineData(Method.Paper, """ "demandProfile": [{"from": 5, "factor": 2}]""", "", "demandProfile")]
    [InlineData(Method.Paper, """ "deliverEvery": 10""", "", "deliverEvery")]
    [InlineData(Method.Paper, "", """ "leadTime": 3""", "leadTime")]
    [InlineData(Method.Paper, "", """ "onOrder": [{"at": 3, "quantity": 5}]""", "onOrder")]
    [InlineData(Method.Exhaustive, "", """ "onOrder": [{"at": 3, "quantity": 5}]""", "onOrder")]
    public void Method_WithoutTheCalendar_RefusesItByName(Method method, string family, string gpu, string field) =>
        Assert.Contains(field, Assert.Throws<InvalidInputException>(() => Family(family, gpu).Solve(method)).Message);

    [Theory]
    [InlineData("calendar/monthly")]
    [InlineData("calendar/lead-times")]
    [InlineData("calendar/late-peak")]
    public void Explanation_OnACalendar_SaysWhatEachChangeCosts(string name)
    {
        var family = Repository.Case(name);

        var explanation = Explainer.Explain(family, family.Solve(), new SolveOptions()).Explanation!;

        var withoutPro = family.With(f => f with { Products = [.. f.Products.Where(product => product.Id != "Pro")] });
        double lost = Repository.Optimum(name) - withoutPro.Solve(Method.Exhaustive).Profit;
        Near.Equal(lost, explanation.Without.Single(product => product.Id == "Pro").ProfitLost, 1e-6);
        Near.Equal(new DailyLedger(family, [90, 90, 90, 90, 90]).Profit!.Value, Assert.Single(explanation.Gains).Profit);
        Near.Equal(0.1 * Repository.Optimum(name), explanation.Tornado.Single(bar => bar.Name == "demand").Higher, 1e-6);
    }

    [Fact]
    public void Scenario_ChangesTheCalendar()
    {
        var laptops = new FamilyChanges(Repository.Case("planner/laptops"));
        var late = new FamilyChanges(Family(""" "timeToStart": 0""", ""));

        Near.Equal(Repository.Optimum("calendar/monthly"), laptops.Apply([new("deliverEvery", Value: 30)]).Solve().Profit);
        Assert.Equal(12, late.Apply([new("leadTime", Component: "gpu", Value: 12)]).Solve().Product("A").SellFrom);
    }

    [Fact]
    public void Simulation_WithStockAndOpenOrders_NearsThePlanWhenCustomersAreMany()
    {
        var family = Family(""" "timeToStart": 0""", """ "leadTime": 20, "onHand": 2e5, "onOrder": [{"at": 10, "quantity": 3e5}]""")
            .With(f => f with { Demand = 100_000 });
        var simulator = new Simulator(family, family.Solve(), new SimulationOptions(Runs: 1));

        Near.Equal(simulator.Plan.Profit, simulator.Summarise(simulator.Run(0)).Profit.Mean, 0.005);
    }

    private static Family Family(string family, string gpu) => Repository.Parse($$$"""
        {"demand": 100, "seasonLength": 30, "timeUnit": "day"{{{Field(family)}}},
         "components": [{"id": "gpu", "cost": 10, "holding": 0.1{{{Field(gpu)}}}}],
         "products": [{"id": "A", "quality": 100, "price": 50, "parts": {"gpu": 1}}]}
        """);

    private static string Field(string json) => json.Length > 0 ? "," + json : "";
}
