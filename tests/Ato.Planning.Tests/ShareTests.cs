namespace Ato.Planning.Tests;

public class ShareTests
{
    [Fact]
    public void Shares_JianShe_GiveBackItsQualities()
    {
        var plan = JianShe(0.058282, 0.024390).Solve();

        Assert.True(plan.QualitiesAreInferred);
        Assert.Equal([4415, 4620], plan.Products.Select(p => Math.Round(p.Quality)));
    }

    [Theory]
    [InlineData("planner/laptops")]
    [InlineData("planner/laptops-beta")]
    [InlineData("planner/laptops-lognormal")]
    [InlineData("planner/laptops-table")]
    public void Shares_AnyDistributionAndOrder_AreWhatTheInferredQualitiesSell(string name)
    {
        double[] shares = [0.02, 0.11, 0.05, 0.2, 0.07];
        var family = Repository.Case(name).With(f => f with { Products = [.. f.Products.Reverse().Zip(shares, (p, share) => p with { Quality = null, Share = share, MinDuration = 1 })] });

        var first = family.Solve().Phases[0].Shares;

        Assert.All(family.Products.Zip(shares), pair => Near.Equal(pair.Second, first[pair.First.Id], 1e-9));
    }

    [Fact]
    public void Scenario_ChangesAPrice_KeepsTheQualities()
    {
        var family = JianShe(0.058282, 0.024390);

        var dearer = new FamilyChanges(family).Apply([new("price", "LingYa", Factor: 1.01)]);

        Assert.Equal(family.Products.Select(p => p.Quality), dearer.Products.Select(p => p.Quality));
        Assert.NotEqual(family.Products[0].Quality, new FamilyChanges(family).Apply([new("share", "LingYa", Factor: 2)]).Products[0].Quality);
    }

    [Fact]
    public void Shares_OfSalesAndNotOfDemand_SayWhatToEnter() =>
        Assert.Contains("fraction of all potential customers", Assert.Throws<InvalidInputException>(() => JianShe(0.7, 0.3)).Message);

    [Fact]
    public void Shares_OnEqualPrices_SayWhatToEnter() => Assert.Contains(
        "one product with the shares added up",
        Assert.Throws<InvalidInputException>(() => JianShe(0.1, 0.1).With(f => f with { Products = [.. f.Products.Select(p => p with { Price = 4_000 })] })).Message);

    private static Family JianShe(params double[] shares) =>
        Repository.Case("paper/jianshe").With(f => f with { Products = [.. f.Products.Zip(shares, (p, share) => p with { Quality = null, Share = share })] });
}
