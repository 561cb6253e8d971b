using CsCheck;

namespace Ato.Planning.Tests;

/// <summary>Small seeded families with scarce parts, capacity and a promotion, against the programme that lists every offer.</summary>
public class WeekPropertyTests
{
    /// <summary>ato uses the oldest lot first, and the programme any lot. So a part with an open order costs nothing to hold.</summary>
    private static readonly Gen<ComponentDraft> Part =
        from cost in Gen.OneOfConst(40.0, 90)
        from leadTime in Gen.OneOfConst(0.0, 4, 8)
        from onHand in Gen.OneOfConst(30.0, 150, 600)
        from orders in Gen.Int[1, 11].Select(week => new OpenOrderDraft(new SeasonTime(week), 80)).Array[0, 1]
        from holding in orders.Length > 0 ? Gen.Const(0.0) : Gen.OneOfConst(0, 0.3, 1)
        select new ComponentDraft { Cost = cost, Holding = holding, LeadTime = leadTime, OnHand = onHand, OnOrder = orders };

    private static readonly Gen<ProductDraft> Product =
        from price in Gen.Int[300, 700]
        from counts in Gen.Int[0, 1].Array[2]
        from work in Gen.OneOfConst(1.0, 1, 2.5)
        from assemblyCost in Gen.OneOfConst(0.0, 25)
        from segment in Gen.OneOfConst("a", "b")
        select new ProductDraft
        {
            Price = price,
            Work = work,
            AssemblyCost = assemblyCost,
            Segment = segment,
            Parts = [new("C0", 1), new("C1", counts[0]), new("C2", counts[1])],
        };

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Exact_EitherKindOfCustomer_ReachesTheProgrammeUnderATrueBound(bool isLogit) => Families(isLogit).Check(40, family =>
    {
        double best = EveryOffer.BestProfit(family);

        var plan = family.Solve();

        Near.AtMost(best, plan.UpperBound, 1e-7);
        Assert.InRange(plan.Profit, 0.999 * best, 1.01 * best);
        Near.AtMost(plan.Profit, plan.UpperBound);
    });

    private static Gen<FamilyDraft> Families(bool isLogit) =>
        from parts in Part.Array[3]
        from products in Product.Array[1, 4]
        from capacity in Gen.OneOfConst<double?>(null, 25, 60)
        from week in Gen.Int[0, 11]
        select new FamilyDraft
        {
            TimeUnit = "week",
            Demand = 100,
            SeasonLength = 12,
            TimeToStart = 0,
            DeliverEvery = 2,
            Capacity = capacity,
            Customers = isLogit ? new CustomersDraft { Model = "logit", Loyalty = 0.6, PriceElasticity = 2 } : null,
            Components = [.. parts.Select((part, k) => part with { Id = $"C{k}" })],
            Products = [.. products.Select((product, k) => isLogit
                ? product with { Id = $"P{k}", Share = 0.05 * (k + 1) }
                : product with { Id = $"P{k}", Segment = null, Quality = (2 * product.Price) - 100 + (40.5 * k) })],
            Promotions = [new PromotionDraft("P0", new SeasonTime(week), new SeasonTime(week + 1), 0.9 * products[0].Price)],
        };
}
