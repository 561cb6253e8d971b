using Ato.Planning.Demand;
using Ato.Planning.Plans;
using Ato.Planning.Seasons;
using CsCheck;

namespace Ato.Planning.Tests;

/// <summary>Orders in whole packs keep every limit, come in kits that can be built, and earn what the plan says that they do.</summary>
public class PackRoundingTests
{
    private static readonly Gen<FamilyDraft> Calendars = RandomCalendars.WithoutStock(3);

    private static readonly Gen<FamilyDraft> InPacks =
        from family in Gen.OneOf(Calendars.WithLimits(), Calendars.WithStock().WithLimits())
        from budget in Gen.OneOfConst<double?>(null, 40_000, 150_000, 150_000, 600_000)
        from packs in Gen.OneOfConst<double?>(null, 70, 250, 1_500).Array[2]
        from ownPacks in Gen.OneOfConst<double?>(null, null, 12, 100).Array[family.Products.Count]
        from ownMinimums in Gen.OneOfConst<double?>(null, null, 110).Array[family.Products.Count]
        select family with
        {
            Budget = budget,
            Components = [.. family.Components.Select((component, k) => component with { PackSize = packs[k] })],
            Products = [.. family.Products.Select((p, k) => p with { Special = p.Special! with { PackSize = ownPacks[k], MinOrder = ownMinimums[k] } })],
        };

    [Fact]
    public void Orders_OneBoxOfScrewsPassesTheBudget_AreForFewerKitsAndTheBox()
    {
        var plan = Repository.Case("packs/screws").Solve();

        // 767 kits sell in 15.34 weeks, and each is held for half of that on average.
        Assert.Equal((767, 5_000), (plan.Component("A").Order, plan.Component("screw").Order));
        Near.Equal((767 * (400 - 130)) - 250 - (767 * 7.67 * 1.002), plan.OrderedProfit);
        Assert.Equal(
            "Orders are rounded down to whole packs for A to keep within the budget. "
                + "They build 1.05 fewer of A, and earn 200,945, against the profit of 201,309.",
            Assert.Single(plan.Warnings));
    }

    [Fact]
    public void Orders_OneBoxOfScrewsAndUncertainDemand_StillBringTheBox()
    {
        var plan = Repository.Case("packs/screws").With(family => family with { DemandCv = 0.1 }).Solve();

        Assert.Equal((767, 5_000), (plan.Component("A").Order, plan.Component("screw").Order));
        Assert.InRange(plan.Profit, 198_000, 201_309);
        Assert.Equal(plan.Profit, plan.OrderedProfit);
    }

    [Fact]
    public void Orders_AMinimumBetweenPacks_RiseToThePackAboveAndCutKitsForIt()
    {
        var plan = Repository.Case("packs/minorder-pack-budget2").Solve();

        Assert.Equal((1_250, Math.Floor((200_000 - (1_250 * 50)) / 130.0)), (plan.Component("c").Order, plan.Component("A").Order));
    }

    [Fact]
    public void Orders_NoPacksMeetTheMinimumWithinTheBudget_AreNoneAndSayWhy()
    {
        var plan = Repository.Case("packs/minorder-pack-budget").Solve();

        Assert.Equal((0, 0), (plan.Component("c").Order, plan.OrderedProfit));
        Assert.Contains(plan.Warnings, warning => warning.StartsWith("No whole number of packs of c meets", StringComparison.Ordinal));
    }

    [Fact]
    public void Plan_ForUncertainDemandWithNoOrderThatFits_OffersNothingAndSaysWhy()
    {
        var plan = Repository.Case("packs/minorder-pack-budget").With(family => family with { DemandCv = 0.1 }).Solve();

        Assert.Equal((0, 0), (plan.Product("A").SellUntil, plan.Profit));
        Assert.Contains("the least order of c in whole packs, 1,250, costs more than the budget", Assert.Single(plan.Warnings));
    }

    [Fact]
    public void Orders_ADearPackOfWhichLittleIsNeeded_WarnOfWhatItCosts()
    {
        var plan = Repository.Case("packs/screws")
            .With(family => family with { Budget = null, Components = [family.Components[0] with { PackSize = 1_000_000 }] })
            .Solve();

        Near.Equal(plan.Profit - (0.05 * (1_000_000 - 5_200)), plan.OrderedProfit);
        Assert.EndsWith("The dearest surplus is of screw: 1,000,000 are ordered, and 5,200 needed.", Assert.Single(plan.Warnings));
    }

    [Fact]
    public void Orders_AnyPacksAndLimits_KeepTheLimitsAndComeInKits() => InPacks.Check(150, family =>
    {
        var plan = family.SolveWithoutWorths();

        Near.AtMost(plan.Components.Sum(line => line.OrderSpend), family.Budget ?? double.MaxValue, 1e-8);
        Assert.All(family.Components.Zip(plan.Components), own =>
        {
            var (component, line) = own;
            Assert.True(line.Order == 0 || (line.Order >= component.MinOrder && !(line.Order > component.MaxPurchase)));
            Assert.Equal(line.Order, line.Deliveries!.Sum(delivery => delivery.Order));
            Assert.All(line.Deliveries!, delivery => Assert.Equal(0, delivery.Order % component.PackSize));
        });

        // No order could do with a pack less and still serve the most that can be built of each product that uses it.
        var supply = family.Components.Zip(plan.Components)
            .ToDictionary(own => own.First, own => own.Second.Order + own.First.OnHand + own.First.OnOrder.Sum(order => order.Quantity));
        var buildable = family.Products.Zip(plan.Products)
            .ToDictionary(own => own.First, own => own.First.Parts.Select(p => supply[p.Component] / p.Count).Append(own.Second.Units).Min());
        Assert.All(family.Components.Zip(plan.Components).Where(own => own.Second.Order > 0), own =>
        {
            var (component, line) = own;
            double mostUse = family.Products.Sum(p => buildable[p] * p.Parts.Where(part => part.Component == component).Sum(part => part.Count));
            Assert.True(mostUse > 0 && (line.Order - component.PackSize < Math.Max(mostUse, component.MinOrder)), component.Id);
        });
    });

    [Fact]
    public void OrderedProfit_AnyPacksAndLimits_IsWhatSingleCustomersPayForThoseOrders() => InPacks.Check(40, seed: 2, property: family =>
    {
        var plan = family.SolveWithoutWorths();
        var replay = Replay.Of(family, plan);
        var player = new Player(replay.Season);
        var asPlaced = replay.Policy.Decisions with { Kept = null };

        var seasons = Enumerable.Range(0, 20).Select(seed => player.AccountOf(new FixedPlan(asPlaced), SeasonDraw.OneByOne(seed, 0)));

        // Single customers fall short of a smooth flow by up to the standard deviation of their count.
        double noise = 2 * family.Products.Max(product => product.Price) * Math.Sqrt(1 + plan.Products.Sum(product => product.Units));
        Assert.Equal(plan.OrderedProfit!.Value, seasons.Average(account => account.Profit), noise);
        Near.AtMost(plan.OrderedProfit.Value, plan.UpperBound + noise);
    });
}
