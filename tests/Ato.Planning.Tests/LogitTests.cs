namespace Ato.Planning.Tests;

/// <summary>What a planner sees of logit customers: refusals, reasons, comparisons and what-ifs.</summary>
public class LogitTests
{
    private static readonly Family Five = Repository.Case("logit/five");
    private static readonly Family NewPrices = Repository.Case("logit/new-prices");

    public static TheoryData<string, string, string> Faults => new()
    {
        { "noLoyalty", "/customers/loyalty", "from a past stock-out" },
        { "loyaltyInPercent", "/customers/loyalty", "Write 60% as 0.6" },
        { "distribution", "/customers/distribution", "take loyalty and priceElasticity, not distribution" },
        { "misspeltModel", "/customers/model", "Did you mean \"logit\"?" },
        { "noModel", "/customers/loyalty", "Set the customers' model to logit" },
        { "quality", "/products/0/quality", "a share and no quality" },
        { "noShare", "/products/0/share", "give the share that you expect" },
        { "sharesOfSales", "/products/0/share", "leaves nobody who buys nothing" },
        { "newPrice", "/products/0/price", "Give the customers a priceElasticity" },
        { "farPrice", "/products/0/price", "too far from its pastPrice" },
    };

    [Theory]
    [MemberData(nameof(Faults))]
    public void Check_BadFamily_SaysWhereAndWhatToDo(string fault, string path, string advice)
    {
        var draft = Five.Draft;
        var customers = draft.Customers!;
        var first = draft.Products[0];
        var bad = fault switch
        {
            "noLoyalty" => draft with { Customers = customers with { Loyalty = null } },
            "loyaltyInPercent" => draft with { Customers = customers with { Loyalty = 60 } },
            "distribution" => draft with { Customers = customers with { Distribution = "uniform" } },
            "misspeltModel" => draft with { Customers = customers with { Model = "logti" } },
            "noModel" => draft with { Customers = customers with { Model = null } },
            "quality" => WithFirst(first with { Quality = 3 }),
            "noShare" => WithFirst(first with { Share = null }),
            "sharesOfSales" => WithFirst(first with { Share = 0.462 }),
            "newPrice" => WithFirst(first with { PastPrice = 700 }),
            _ => WithFirst(first with { PastPrice = 700, Price = 700_000 }) with { Customers = customers with { PriceElasticity = 4 } },
        };

        var problem = Assert.Single(Family.Check(bad));

        Assert.Equal(path, problem.Path);
        Assert.Contains(advice, problem.Detail);

        FamilyDraft WithFirst(ProductDraft product) => draft with { Products = [product, .. draft.Products.Skip(1)] };
    }

    [Fact]
    public void Paper_LogitCustomers_IsRefusedByName() =>
        Assert.Contains("cannot take logit customers", Assert.Throws<InvalidInputException>(() => Five.Solve(Method.Paper)).Message);

    [Fact]
    public void Plan_WithdrawnProduct_SaysWhereItsCustomersGo()
    {
        var plan = Five.Solve();
        var (before, after) = (plan.Phases[0].Shares, plan.Phases[1].Shares);

        var switching = plan.Product("P3").Switching!;

        Near.Equal((after["P4"] - before["P4"]) / before["P3"], switching.To["P4"]);
        Near.Equal((before.Values.Sum() - after.Values.Sum()) / before["P3"], switching.Lost);
        Assert.Equal(0, switching.SameSegment);
        Assert.EndsWith($"{Words.Percent(switching.To["P5"])} to P5, and {Words.Percent(switching.Lost)} are lost.", plan.Product("P3").Reason);
        Assert.Null(plan.Product("P4").Switching);
        Assert.EndsWith("Its customers are lost.", Five.With(f => f with { SeasonLength = 500 }).Solve().Product("P4").Reason);
        Assert.InRange(plan.Product("P1").Switching!.SameSegment, Five.Logit!.Loyalty, 1);
    }

    [Fact]
    public void Plan_OfShares_IsComparedWithKeepingTheRange()
    {
        var plan = Five.Solve();

        var past = plan.PastRange!;

        Near.Equal(Equation6.Profit(Five, [70, 70, 70, 70, 70]), past.Profit);
        Near.Equal(plan.Profit - past.Profit, past.Gain);
        Assert.All(Five.Products.Zip(past.Products), pair => Near.Equal(70_000 * pair.First.PastShare!.Value, pair.Second.PastUnits));
        Assert.All(past.Products, volume => Near.Equal(volume.PastUnits, volume.Units));
        Assert.True(past.KeepsLimits);
        Assert.False(Five.With(f => f with { Budget = 1e6 }).Solve().PastRange!.KeepsLimits);
        Assert.Null(Repository.Case("planner/laptops").Solve().PastRange);
        Assert.Empty(plan.Warnings);
    }

    [Theory]
    [InlineData(null, true)]
    [InlineData("vertical", false)]
    public void PapersCustomers_FittedToNearPrices_AreWarnedOfUnlessChosen(string? model, bool warns)
    {
        var family = Pair(dearerPrice: 1_010, model);

        var warnings = family.Solve().Warnings;

        Assert.Equal(warns, warnings.Any(warning => warning.Contains("set the customers' model to logit", StringComparison.Ordinal)));
        Assert.Contains(warnings, warning => warning.StartsWith("The plan counts on selling several times", StringComparison.Ordinal));
    }

    [Fact]
    public void PapersCustomers_FittedToFarPrices_WarnOnlyOfTheUnusedSegment() =>
        Assert.StartsWith("The segment has no effect", Assert.Single(Pair(dearerPrice: 2_000, segment: "a").Warnings));

    [Fact]
    public void Scenario_NewPrice_KeepsThePastPriceAndNeedsAnElasticity()
    {
        Change dearer = new("price", "P4", Factor: 1.05);
        var changes = new FamilyChanges(Five);

        var changed = changes.Apply([dearer, new Change("customers.priceElasticity", Value: 4)]);

        Assert.Equal(Five.Products[3].Price, changed.Products[3].PastPrice);
        Assert.InRange(changed.Solve().Product("P4").Units / Five.Solve().Product("P4").Units, 0.7, 0.95);
        Assert.Contains("priceElasticity", Assert.Throws<InvalidInputException>(() => changes.Apply([dearer])).Message);
        Assert.Contains("no quality", changes.Fault(new Change("quality", "P4", Value: 1))?.Detail);
        Assert.Equal(0.3, changes.Apply([new Change("share", "P4", Value: 0.3)]).Products[3].PastShare);
    }

    [Fact]
    public void Explanation_LogitCustomers_MovesLoyaltyAndOnlyThePricesThatCanMove()
    {
        var plan = Five.Solve();

        var explanation = Explainer.Explain(Five, plan, new SolveOptions()).Explanation!;

        var moreLoyal = Five.With(f => f with { Customers = f.Customers! with { Loyalty = 0.6 } }).Solve(Method.Exhaustive);
        Near.Equal(moreLoyal.Profit - plan.Profit, explanation.Tornado.Single(bar => bar.Name == "loyalty").Higher, 1e-6);
        Assert.True(explanation.IsComplete);
        Assert.NotEmpty(explanation.NearMisses);
        Assert.DoesNotContain(explanation.Tornado, bar => bar.Name.Contains("price", StringComparison.Ordinal));
        Assert.Contains(Explainer.Explain(NewPrices, NewPrices.Solve(), new SolveOptions()).Explanation!.Tornado, bar => bar.Name == "all prices");
    }

    [Fact]
    public void UncertainDemand_LogitCustomers_BeatsThePlanForKnownDemand()
    {
        var family = Five.With(f => f with { Demand = 20, DemandCv = 0.25 });

        var plan = family.Solve();

        Assert.InRange(plan.Profit, plan.Risk!.KnownDemandPlan.Mean, plan.UpperBound!.Value);
        Assert.InRange(plan.PastRange!.Profit, double.MinValue, Equation6.Profit(family, [70, 70, 70, 70, 70]));
        Assert.Equal("logit", plan.CustomerModel);
    }

    [Fact]
    public void Phases_OfALargePlan_AreJoinedAndKeepTheUnits()
    {
        var plan = GeneratedLogit.Family("banded", products: 1_500, segments: 3).Solve();

        var units = plan.Phases.SelectMany(phase => phase.Shares.Select(share => (share.Key, Units: 1000 * share.Value * (phase.End - phase.Start))))
            .ToLookup(sale => sale.Key, sale => sale.Units);

        Assert.Contains(plan.Phases, phase => phase.SharesAreMeans);
        Assert.InRange(plan.Phases.Sum(phase => phase.Shares.Count), 1, 110_000);
        Assert.All(plan.Products, product => Near.Equal(product.Units, units[product.Id].Sum()));
    }

    /// <summary>A best seller with a thin margin beside a small product with a wide one, for the paper's customers.</summary>
    private static Family Pair(double dearerPrice, string? model = null, string? segment = null) => Five.With(f => f with
    {
        Customers = new CustomersDraft { Model = model },
        Products =
        [
            new() { Id = "A", Share = 0.3, Price = 1_000, Segment = segment, Special = new() { Cost = 900, Holding = 0.1 } },
            new() { Id = "B", Share = 0.05, Price = dearerPrice, Special = new() { Cost = 500, Holding = 0.1 } },
        ],
    });
}
