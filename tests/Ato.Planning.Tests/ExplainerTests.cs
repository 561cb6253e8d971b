namespace Ato.Planning.Tests;

public class ExplainerTests
{
    [Fact]
    public void Explain_PapersExample_AgreesWithItsKnownFigures()
    {
        const string Name = "paper/table1-1450";
        double paper = (double)Repository.Expected[Name]!["paperMethod"]!, best = Repository.Optimum(Name);

        var explanation = Explain(Repository.Case(Name));

        // The paper's plan is the best without P2, and Table 1's last row the best without P1.
        Near.Equal(best - paper, explanation.Without.Single(p => p.Id == "P2").ProfitLost, 1e-6);
        Near.Equal(best - 1851892.93109, explanation.Without.Single(p => p.Id == "P1").ProfitLost, 1e-6);
        Assert.Equal("paper", Assert.Single(explanation.Gains).Over);
        Near.Equal(best - paper, explanation.Gains[0].Gain, 1e-6);
        Near.Equal(0.1 * best, explanation.Tornado.Single(bar => bar.Name == "demand").Higher);
        Near.Equal((best / 1.1) - best, explanation.Tornado.Single(bar => bar.Name == "all holding").Higher);
    }

    [Fact]
    public void Explain_WithASeason_PricesOfferingEverything()
    {
        var family = Repository.Case("planner/laptops");

        Near.Equal(Equation6.Profit(family, [90, 90, 90, 90, 90]), Explain(family).Gains.Single(gain => gain.Over == "everything").Profit);
    }

    [Fact]
    public void Explain_ManyProducts_GivesTheWorthsOfThoseWithTheMostRevenue()
    {
        var family = GeneratedLogit.Family("banded", products: 100);
        var plan = family.Solve();

        var explanation = Explainer.Explain(family, plan, new SolveOptions()).Explanation!;

        var largest = plan.Products.OrderByDescending(product => product.Units * product.Price).Take(40);
        Assert.InRange(plan.Products.Count(product => product.Units > 0), 41, 100);
        Assert.Equal(largest.Select(product => product.Id).Order(), explanation.Without.Select(product => product.Id).Order());
        Assert.True(explanation.IsComplete);
    }

    [Theory]
    [InlineData("small/tight-10")]
    [InlineData("small/catalogue-7")]
    [InlineData("small/ladder-4")]
    public void NearMiss_ItsCut_IsJustEnough(string name)
    {
        var family = Repository.Case(name);

        var misses = Explain(family).NearMisses;

        Assert.NotEmpty(misses);
        Assert.All(misses, miss =>
        {
            Assert.True(UnitsWith(miss, miss.CostCut + 0.01) > 0);
            Assert.Equal(0, UnitsWith(miss, miss.CostCut - 0.1));
        });

        double UnitsWith(NearMiss miss, double cut) => new FamilyChanges(family).Apply([new("cost", miss.Id, Value: miss.UnitCost - 20 - cut)]).Solve().Product(miss.Id).Units;
    }

    [Fact]
    public void Explain_AnyFamily_EndsWithFiniteFigures() => RandomFamilies.OfSize(1, 5).Check(60, family =>
    {
        var explanation = Explain(family);

        Assert.True(explanation.IsComplete);
        Assert.All(explanation.Gains, gain => Assert.True(gain.Gain > -1e-4));
        Assert.NotEmpty(Json.Write(explanation));
    });

    [Fact]
    public void Explain_OutOfTime_SaysSo()
    {
        var family = Repository.Case("planner/laptops");

        var plan = Explainer.Explain(family, family.Solve(), new SolveOptions { TimeLimit = TimeSpan.Zero });

        Assert.False(plan.Explanation!.IsComplete);
        Assert.Contains("time limit", Assert.Single(plan.Warnings));
    }

    private static Explanation Explain(Family family) => Explainer.Explain(family, family.Solve(), new SolveOptions()).Explanation!;
}
