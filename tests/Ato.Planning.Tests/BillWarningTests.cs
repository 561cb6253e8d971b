namespace Ato.Planning.Tests;

public class BillWarningTests
{
    /// <summary>The parts of the three products cost 100.4, 200.8 and 301.2, and their holding is 2, 4 and 6.</summary>
    private static readonly Family Bikes = Repository.Parse("""
        {"demand": 100, "seasonLength": 10, "common": {"cost": 80, "holding": 1},
         "components": [{"id": "motor", "cost": 100.4, "holding": 2}],
         "products": [{"id": "Town", "quality": 1000, "price": 600, "parts": {"motor": 1}},
                      {"id": "Tour", "quality": 1400, "price": 900, "parts": {"motor": 2}},
                      {"id": "Cargo", "quality": 1800, "price": 1300, "parts": {"motor": 3}}]}
        """);

    [Theory]
    [InlineData(new[] { 100.4, 200.8, 301.2 }, "Town, Tour and Cargo")]
    [InlineData(new[] { 180.4, 280.8, 381.2 }, "Town, Tour and Cargo")]
    [InlineData(new[] { 120.0, 245, 370 }, "Town, Tour and Cargo")]
    [InlineData(new[] { 85.0, 20, 250 }, "Town and Cargo")]
    [InlineData(new[] { 100.0, 20, 30 }, "Town")]
    [InlineData(new[] { 10, 280.8, 30 }, "Tour")]
    [InlineData(new[] { 10.0, 20, 30 }, null)]
    [InlineData(new[] { 10.0, 220, 30 }, null)]
    public void OwnCost_LikeItsParts_WarnsAndIsStillAdded(double[] costs, string? named)
    {
        var family = WithOwn(k => new() { Cost = costs[k] });

        Near.Equal(180.4 + costs[0], family.Products[0].UnitCost);
        Assert.Equal(named is null ? 0 : 1, family.Warnings.Count);
        Assert.All(family.Warnings, warning => Assert.Matches($"^The cost of {named} looks.*twice.*\"column products!Cost,ignore\"", warning));
    }

    [Fact]
    public void OwnHolding_LikeItsParts_WarnsUnlessOneTrueCostExplainsIt()
    {
        Assert.StartsWith("The holding of Town, Tour and Cargo", Assert.Single(WithOwn(k => new() { Holding = 2 * (k + 1) }).Warnings));
        Assert.StartsWith("The holding of Town looks", Assert.Single(WithOwn(_ => new() { Holding = 2 }).Warnings));
        Assert.Empty(WithOwn(_ => new() { Cost = 30, Holding = 2 }).Warnings);
    }

    [Fact]
    public void CostsRolledUpOnEveryLevel_AreAllNamed()
    {
        var family = Repository.Parse("""
            {"demand": 100, "seasonLength": 10,
             "components": [{"id": "drive", "cost": 30, "parts": {"wheel": 3}}, {"id": "wheel", "cost": 10, "parts": {"rim": 2}},
                            {"id": "rim", "cost": 5, "holding": 1}],
             "products": [{"id": "A", "quality": 900, "price": 500, "cost": 60, "parts": {"drive": 2}}]}
            """);

        Assert.Collection(
            family.Warnings,
            warning => Assert.Matches("^The cost of A looks.*A has 60, and its parts come to 60", warning),
            warning => Assert.StartsWith("The cost of the sub-assemblies drive and wheel looks", warning));
    }

    [Fact]
    public void ProductWithoutABill_IsNamed() => Assert.StartsWith(
        "No cost and no parts are given for Tour,",
        Assert.Single(Bikes.With(f => f with { Products = [f.Products[0], f.Products[1] with { Parts = [] }] }).Warnings));

    [Fact]
    public void SamplesAndCases_GetNoFalseWarning()
    {
        var samples = Directory.GetFiles(Repository.SamplePath("")).Where(path => !path.Contains(".scenarios.", StringComparison.Ordinal));
        string[] files = [.. samples, .. Repository.Expected.Select(known => Repository.CasePath(known.Key)).Where(File.Exists)];

        Assert.True(files.Length > 30);
        Assert.All(files, file => Assert.DoesNotContain(
            Repository.Parse(File.ReadAllText(file)).Warnings,
            warning => warning.Contains("counted twice", StringComparison.Ordinal)
                || warning.Contains("bill of materials is missing", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("cost", "motor", 10_040, "Town costs 10,120 and sells for 600, and its dearest part is motor, 1 at 10,040 each")]
    [InlineData("cost", "common", 8000, "Cargo costs 8,301.2 and sells for 1,300, and its dearest part is common")]
    [InlineData("maxPurchase", "motor", 0, "the maxPurchase of motor is 0")]
    [InlineData("budget", null, 0, "the budget is 0")]
    [InlineData("minOrder", "motor", 1e7, "the minOrder of motor costs 1,004,000,000")]
    public void EmptyPlan_NamesWhatToCheck(string field, string? component, double value, string cause) =>
        Assert.Contains(cause, WhyEmpty(new FamilyChanges(Bikes).Apply([new(field, Component: component, Value: value)])));

    [Fact]
    public void EmptyPlan_FromTheProductsOwnFigures_NamesThem()
    {
        var dear = WithOwn(_ => new() { Cost = 1000 });

        Assert.Contains("its own cost of 1,000. Check that this cost leaves out the other parts", WhyEmpty(dear));
        Assert.Contains("its own cost of 1,000", WhyEmpty(dear.With(f => f with { DemandCv = 0.2 })));
        Assert.Contains("the lowest fixedCost is 9,000,000", WhyEmpty(WithEach(product => product with { FixedCost = 9e6 })));
        Assert.Contains("leave the maxDuration out", WhyEmpty(WithEach(product => product with { MaxDuration = 0 })));
        Assert.Contains("qualities and prices are on one scale", WhyEmpty(WithEach(product => product with { Quality = 5 })));
    }

    private static string WhyEmpty(Family family) =>
        Assert.Single(family.Solve().Warnings, warning => warning.StartsWith("The plan is empty", StringComparison.Ordinal));

    private static Family WithEach(Func<ProductDraft, ProductDraft> change) =>
        Bikes.With(f => f with { Products = [.. f.Products.Select(change)] });

    private static Family WithOwn(Func<int, ComponentDraft> own) =>
        Bikes.With(f => f with { Products = [.. f.Products.Select((product, k) => product with { Special = own(k) })] });
}
