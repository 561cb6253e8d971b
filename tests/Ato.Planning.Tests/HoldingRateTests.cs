namespace Ato.Planning.Tests;

public class HoldingRateTests
{
    /// <summary>Its components are common, gpu, ram, fan and A.</summary>
    private static readonly Family Monthly = Repository.Parse("""
        {"demand": 100, "timeUnit": "month", "holdingRate": 0.24, "common": {"cost": 50},
         "components": [{"id": "gpu", "cost": 200, "holdingRate": 0.6}, {"id": "ram", "cost": 100, "holding": 7},
                        {"id": "fan", "cost": 10, "holding": 0}],
         "products": [{"id": "A", "quality": 1000, "price": 500, "cost": 25, "parts": {"gpu": 1, "ram": 1, "fan": 1}}]}
        """);

    [Theory]
    [InlineData("month", 12)]
    [InlineData("week", 365.25 / 7)]
    [InlineData("day", 365.25)]
    public void Rate_IsOfCostForAYear_AndOwnValuesWin(string unit, double unitsInYear) => AssertHoldings(
        [12 / unitsInYear, 120 / unitsInYear, 7, 0, 6 / unitsInYear], Monthly.With(f => f with { TimeUnit = unit }));

    /// <summary>Half of the customers buy, until the margin of 115 has gone in holding of 18.5 a month.</summary>
    [Fact]
    public void Plan_HasTheClosedForm() => Near.Equal(50 * 115 * 115 / (2 * 18.5), Monthly.Solve().Profit);

    [Fact]
    public void Rate_WithDatesAndNoUnit_IsPerDay() => Near.Equal(
        12 / 365.25, Monthly.With(f => f with { TimeUnit = null, SeasonEnd = Repository.Today.AddDays(9) }).Components[0].Holding);

    [Fact]
    public void BadRates_AreRefusedAtTheirPlace()
    {
        Assert.Equal("/timeUnit", Refusal(f => f with { TimeUnit = null }).Path);
        Assert.Contains("write 25% as 0.25", Refusal(f => f with { HoldingRate = 25 }).Detail);
        Assert.Equal("/holdingRate", Refusal(f => f with { HoldingRate = -0.1 }).Path);
        Assert.Equal("/common/holding", Refusal(f => f with { HoldingRate = null }).Path);
        Assert.Equal("/common/holdingRate", Refusal(f => f with { Common = new() { Cost = 1, Holding = 1, HoldingRate = 1 } }).Path);
        Assert.Contains(
            "unbounded", Refusal(f => f with { HoldingRate = 0, Products = [f.Products[0] with { Parts = [] }] }).Detail);

        static Problem Refusal(Func<FamilyDraft, FamilyDraft> change) => Assert.Single(Family.Check(change(Monthly.Draft)));
    }

    [Fact]
    public void DoubtfulRates_Warn()
    {
        var idle = Monthly.Draft.Products[0] with { Special = new() { HoldingRate = 0.3 } };

        Assert.Empty(Monthly.Warnings);
        Assert.Contains("500% of cost a year", Assert.Single(Monthly.With(f => f with { HoldingRate = 5 }).Warnings));
        Assert.Contains("holdingRate of A has no effect", Assert.Single(Monthly.With(f => f with { Products = [idle] }).Warnings));
    }

    [Theory]
    [InlineData("holdingRate", null, null, null, 2.0, new[] { 2, 10, 7, 0, 1.0 })]
    [InlineData("cost", null, "gpu", null, 0.5, new[] { 1, 5, 7, 0, 0.5 })]
    [InlineData("cost", null, "ram", null, 0.5, new[] { 1, 10, 7, 0, 0.5 })]
    [InlineData("cost", "A", null, 50.0, null, new[] { 1, 10, 7, 0, 1.0 })]
    [InlineData("holding", null, "gpu", null, 2.0, new[] { 1, 20, 7, 0, 0.5 })]
    [InlineData("holding", null, "A", 3.0, null, new[] { 1, 10, 7, 0, 3.0 })]
    [InlineData("holdingRate", null, "ram", 0.12, null, new[] { 1, 10, 1, 0, 0.5 })]
    [InlineData("holdingRate", null, "common", null, 3.0, new[] { 3, 10, 7, 0, 0.5 })]
    [InlineData("holdingRate", "A", null, null, 4.0, new[] { 1, 10, 7, 0, 2.0 })]
    public void Change_MovesTheHolding(string field, string? product, string? component, double? value, double? factor, double[] holdings)
    {
        var (changes, change) = (new FamilyChanges(Monthly), new Change(field, product, component, value, factor));

        Assert.Null(changes.Fault(change));
        AssertHoldings(holdings, changes.Apply([change]));
    }

    [Fact]
    public void Factor_OnARateThatIsNotInUse_IsRefused()
    {
        var changes = new FamilyChanges(Monthly);

        Assert.Equal("factor", changes.Fault(new("holdingRate", Component: "ram", Factor: 2))!.Value.Key);
        Assert.Throws<InvalidInputException>(
            () => changes.Apply([new("holding", Component: "gpu", Value: 1), new("holdingRate", Component: "gpu", Factor: 2)]));
    }

    [Fact]
    public void Sweep_OfTheFamilysRate_HasTheClosedForm()
    {
        var set = new ScenarioSet([], [new Sweep("holdingRate", null, null, [0, 0.48])]);

        Assert.Empty(set.Check(Monthly));
        Near.Equal(50 * 115 * 115 / (2 * 17.0), new FamilyChanges(Monthly).Apply(set.At(1).Changes).Solve().Profit);
        Near.Equal(50 * 115 * 115 / (2 * 20.0), new FamilyChanges(Monthly).Apply(set.At(2).Changes).Solve().Profit);
    }

    [Fact]
    public void Tornado_MovesHoldingThatComesFromARate()
    {
        var plan = Monthly.Solve();

        var bars = Explainer.Explain(Monthly, plan, new SolveOptions()).Explanation!.Tornado;

        Near.Equal((plan.Profit / 1.1) - plan.Profit, bars.Single(bar => bar.Name == "all holding").Higher);
        Near.Equal((50 * 95 * 95 / (2 * 19.5)) - plan.Profit, bars.Single(bar => bar.Name == "gpu cost").Higher);
    }

    private static void AssertHoldings(double[] expected, Family family) =>
        Assert.Equal(expected, family.Components.Select(component => component.Holding), (a, b) => Math.Abs(a - b) < 1e-12);
}
