using Ato.Planning.Customers;
using Ato.Planning.Seasons;
using Ato.Planning.Solvers.Purchasing;
using Ato.Planning.Solvers.Running;
using CsCheck;

namespace Ato.Planning.Tests;

/// <summary>The bound for families with stock, against every subset and against optima that were proven without it.</summary>
public class RisingMultiplierTests
{
    private const double LastSale = 30;

    private static readonly Thresholds WithoutIt = new(ManyLimits: int.MaxValue);

    private static readonly Gen<FamilyDraft> Stocked =
        from family in RandomFamilies.OfSize(1, 4)
        from stocks in Gen.OneOfConst(0.0, 40, 150, 500).Array[4]
        from caps in Gen.OneOfConst<double?>(null, null, 0, 200).Array[4]
        from minOrder in Gen.OneOfConst<double?>(null, null, 150)
        from launch in Gen.OneOfConst(0.0, 0, 12)
        from budget in Gen.OneOfConst<double?>(null, null, 150_000)
        from lateFactor in Gen.OneOfConst(1, 1, 0.3, 2.5)
        select family with
        {
            Budget = budget,
            DemandProfile = lateFactor == 1 ? null : [new(new SeasonTime(17), lateFactor)],
            Products = [.. family.Products.Select((p, k) => p with
            {
                MinDuration = null,
                AvailableFrom = k == 1 && launch > 0 ? new SeasonTime(launch) : null,
                Special = p.Special! with
                {
                    OnHand = stocks[k], Salvage = 0.6 * p.Special.Cost, MaxPurchase = caps[k], MinOrder = k == 0 ? minOrder : null,
                },
            })],
        };

    [Fact]
    public void RewardedOffer_AtRandomRewards_IsTheBestOfAllSubsets() => RandomFamilies.OfSize(1, 7).Check(400, family =>
    {
        var customers = ChoiceModel.Of(family);
        var random = new Random(family.Products.Count);
        RewardedProbe[] probes = [.. Enumerable.Range(0, 5).Select(_ => RandomProbe(family.Products.Count, random))];

        customers.NewRewardedFinder()!.Solve(probes);

        bool hasTies = family.Products.Any(product => product.Quality % 1000 == 0);
        foreach (var probe in probes)
        {
            double best = Enumerable.Range(0, 1 << family.Products.Count).Max(subset => RateOf(customers, probe, subset));
            Assert.InRange(probe.Rate, best - 1e-9, hasTies ? best + probe.Rewards.Sum() + 1e-9 : best + 1e-9);
        }
    });

    [Fact]
    public void Bound_AtAnyMultipliersOrTheBest_IsTrue() => CheckBounds(Stocked, boxes: long.MaxValue);

    /// <summary>Such a family is seldom proven, but no bound may lie below a plan that was found.</summary>
    [Fact]
    public void Bound_BesideDeliveriesAndSharedStock_IsTrue() => CheckBounds(
        RandomCalendars.WithoutStock(4).WithLimits().WithStock().Select(family => family with
        {
            Products = [.. family.Products.Select((p, k) => p with { Special = p.Special! with { OnHand = 60 * (k + 1), LeadTime = null } })],
        }),
        boxes: 30,
        leastBounded: 5);

    [Fact]
    public void Bound_OneStepASlice_EqualsTheUnbrokenOne()
    {
        var model = new LimitModel(new Season(Repository.Case("small/catalogue-7").WithStock()), new Thresholds(ManyLimits: 0));

        var (sliced, slices) = SliceTests.InSlices(steps: 1, stint => Descend(model, stint)!);

        Assert.InRange(slices, 200, int.MaxValue);
        Assert.Equal(Descend(model, Stint.Unbroken())!.Bound, sliced.Bound);
    }

    [Theory]
    [InlineData("small/catalogue-7", true)]
    [InlineData("small/catalogue-7", false)]
    [InlineData("small/tight-6", true)]
    [InlineData("small/tight-6", false)]
    public void FirstBox_OfAFamilyThatCanBeProven_BoundsItsOptimum(string name, bool canBuy)
    {
        var family = Repository.Case(name).WithStock(canBuy);
        var proven = family.SolveWith(WithoutIt, boxes: long.MaxValue);

        var first = family.SolveWith(new Thresholds(ManyLimits: 0), boxes: 1);

        Assert.Equal(PlanStatus.Optimal, proven.Status);
        Near.AtMost(proven.Profit, first.UpperBound);
    }

    /// <summary>Version 1 left these findings within the first box, whose stages had no rising multipliers.</summary>
    [Theory]
    [InlineData("first-annealing", true)]
    [InlineData("subgradient", true)]
    [InlineData("last-annealing", false)]
    public void FirstBox_ThatVersion1Began_GoesOnFromItsCheckpoint(string stage, bool getsTheBound)
    {
        var family = Repository.Case("bench/ladder-25").WithStock();
        string path = Path.Combine(Repository.Root, "tests", "Ato.Planning.Tests", "Stored", $"version-1-{stage}.json");
        var stored = Json.Read<Findings>(File.ReadAllBytes(path));

        var findings = stored.Merge([Search.Create(family, Method.Exact).Solve(stored.Rest, stored.Best, new Allowance { Work = 1 })]);

        var whole = family.SolveWith(new Thresholds(), boxes: 1);
        Assert.Equal((1, getsTheBound), (findings.Work, findings.Rest.Ceiling is not null));
        Near.Equal(whole.Profit, findings.Best!.Profit, 1e-2);
        Near.AtMost(whole.Profit, findings.BoxBound);
    }

    [Fact]
    public void FirstBox_WithStockOfEverything_HalvesTheGapOfConstantMultipliers()
    {
        var family = Repository.Case("bench/ladder-25").WithStock();

        var plan = family.SolveWith(new Thresholds(), boxes: 1);

        double usual = family.SolveWith(WithoutIt, boxes: 1).UpperBound!.Value;
        Assert.InRange(plan.UpperBound!.Value - plan.Profit, 0, (usual - plan.Profit) / 2);
    }

    /// <summary>Holds the bound, at random multipliers and at the best ones, against plans that were found without it.</summary>
    private static void CheckBounds(Gen<FamilyDraft> families, long boxes, int leastBounded = 60)
    {
        int bounded = 0;
        var random = new Random(1);
        families.Check(120, family =>
        {
            var model = new LimitModel(new Season(family), new Thresholds(ManyLimits: 0));
            if (Descend(model, Stint.Unbroken()) is not { } best)
            {
                return;
            }

            var purchases = PurchaseBounds.Of(model, []);
            var flat = purchases.Project(new Multipliers([.. model.Terms.Select(terms => terms.Cost * random.NextDouble())], 0));
            var relaxation = new RisingRelaxation(model, purchases, flat, model.Season.Customers.NewRewardedFinder()!, LastSale);
            double[][] rising = Array.ConvertAll(relaxation.Stocks, stock =>
            {
                double highest = model.BreakEven(stock.Resource, 0) + (double.IsFinite(purchases.Most[stock.Resource]) ? 200 : 0);
                return Enumerable.Range(0, RisingRelaxation.Stages + 1).Select(_ => random.NextDouble() * highest).Order().ToArray();
            });

            double profit = family.SolveWith(WithoutIt, boxes).Profit;
            Near.AtMost(profit, best.Bound);
            Near.AtMost(profit, relaxation.Bound(rising, Stint.Unbroken()));
            bounded++;
        });

        Assert.InRange(bounded, leastBounded, int.MaxValue);
    }

    private static RisingResult? Descend(LimitModel model, Stint stint)
    {
        var purchases = PurchaseBounds.Of(model, []);
        return new RisingSubgradient(model, purchases, stint).Run(purchases.Project(Multipliers.Zero(model.Count)), LastSale);
    }

    private static RewardedProbe RandomProbe(int products, Random random)
    {
        var probe = new RewardedProbe(products);
        for (int position = 1; position <= products; position++)
        {
            probe.Margins[position] = random.Next(-100, 300);
            probe.IsClosed[position] = random.Next(6) == 0;
            probe.Rewards[position] = probe.IsClosed[position] || random.Next(3) == 0 ? 0 : 20 * random.NextDouble();
        }

        return probe;
    }

    /// <summary>Of twins, the one with the higher margin sells.</summary>
    private static double RateOf(ChoiceModel customers, RewardedProbe probe, int subset)
    {
        int[] onSale = [.. customers.Lineup.Positions.Where(position => (subset >> (position - 1) & 1) == 1 && !probe.IsClosed[position])];
        var (offer, shares) = customers.SharesWith(onSale.OrderByDescending(position => probe.Margins[position]));
        return offer.Zip(shares, (position, share) => share * probe.Margins[position]).Sum() + onSale.Sum(position => probe.Rewards[position]);
    }
}
