namespace Ato.Planning.Tests;

/// <summary>The figures that Li and Huang (2013) print, to the digits that they print.</summary>
public class PaperTests
{
    [Fact]
    public void Paper_Section5_GivesItsSharesSubstitutionTimesAndQuantities()
    {
        var plan = Repository.Case("paper/table1-1450").Solve(Method.Paper);

        Assert.Equal(PlanStatus.Paper, plan.Status);
        Assert.Null(plan.UpperBound);
        var shortlist = plan.Paper!.Shortlist;
        Assert.Equal(["P1", "P3"], shortlist.Select(entry => entry.Id));
        Assert.Equal([0.055, 0.182], shortlist.Select(entry => Math.Round(entry.Share, 3)));
        Assert.Equal(0.633, shortlist[0].Substitution["P3"], 3);
        Assert.Equal(1, shortlist[1].Substitution["P1"], 9);
        Assert.Equal(["P3", "P1"], plan.Paper.SellOuts.Select(entry => entry.Id));
        Assert.Equal([5.45, 0, 1.82], plan.Times().Select(time => Math.Round(time, 2)));
        Assert.Equal([12_919, 9_613, 0, 3_306], plan.Components.Select(c => Math.Round(c.Buy)));
        Assert.Equal(2.10, plan.Profit / 1e6, 2);
    }

    [Theory]
    [InlineData(1350, 3.64, 0, 3.64, 0.199, 0.091, 1_383_210)]
    [InlineData(1400, 4.55, 0, 2.73, 0.127, 0.136, 1_774_140)]
    [InlineData(1450, 5.45, 0, 1.82, 0.055, 0.182, 2_103_090)]
    [InlineData(1500, 0, 4.67, 1.43, 0.003, 0.214, 1_851_890)] // The paper cuts 10/7 to 1.42.
    public void Paper_Table1_GivesTheRow(int price, double t1, double t2, double t3, double lowerShare, double upperShare, double profit)
    {
        var plan = Repository.Case($"paper/table1-{price}").Solve(Method.Paper);

        Assert.Equal([t1, t2, t3], plan.Times().Select(time => Math.Round(time, 2)));
        Assert.Equal([lowerShare, upperShare], plan.Paper!.Shortlist.Select(entry => Math.Round(entry.Share, 3)));
        Assert.Equal(profit, plan.Profit, tolerance: 5);
    }

    [Fact]
    public void Paper_JianShe_GivesItsQuantitiesToOneUnit()
    {
        var plan = Repository.Case("paper/jianshe").Solve(Method.Paper);

        Near.Equal(975.0 / 17, plan.Product("LingYing").SellUntil);
        Near.Equal(50, plan.Product("LingYa").SellUntil);
        Assert.Equal(10_566, Math.Round(plan.Product("LingYing").Units), tolerance: 1);
        Assert.Equal(3_659, Math.Round(plan.Product("LingYa").Units), tolerance: 1);
        Assert.Equal(14_225, Math.Round(plan.Component("common").Buy), tolerance: 1);
    }

    [Fact]
    public void Paper_SeasonShorterThanEquation12_HasNoPlan() =>
        Assert.Throws<NoPlanException>(() => Repository.Case("paper/jianshe").With(f => f with { SeasonLength = 40 }).Solve(Method.Paper));

    [Fact]
    public void Paper_RequiredProductOffTheShortlist_NamesIt()
    {
        var family = Repository.Case("paper/table1-1450").With(f => f with { Products = [f.Products[0], f.Products[1] with { MinDuration = 1 }, f.Products[2]] });

        Assert.Contains("P2", Assert.Throws<NoPlanException>(() => family.Solve(Method.Paper)).Message);
    }
}
