using CsCheck;

namespace Ato.Planning.Tests;

/// <summary>Gives seeded families logit customers in place of the paper's.</summary>
internal static class RandomLogit
{
    private static readonly Gen<(double Weight, string? Segment, double PastPriceFactor)> Past = Gen.Select(
        Gen.OneOf(Gen.OneOfConst(1.0, 1, 0.001, 30), Gen.Int[1, 100].Select(weight => weight / 10.0)),
        Gen.OneOfConst(null, "a", "a", "b"),
        Gen.OneOfConst(1, 1, 0.9, 1.04, 1.3));

    /// <summary>The shares range from tiny to nearly all of the market, and half of the families have new prices.</summary>
    public static Gen<FamilyDraft> WithLogit(this Gen<FamilyDraft> families) => AtAnyPrices(families).Where(draft => Family.Check(draft).Count == 0);

    /// <summary>A few of these have moved a price so far that they are refused.</summary>
    private static Gen<FamilyDraft> AtAnyPrices(Gen<FamilyDraft> families) =>
        from family in families
        from loyalty in Gen.OneOfConst(0, 0.3, 0.6, 0.8, 0.95)
        from elasticity in Gen.OneOfConst<double?>(null, null, 1.5, 5)
        from total in Gen.OneOfConst(0.05, 0.5, 0.8, 0.98)
        from past in Past.Array[family.Products.Count]
        select family with
        {
            Customers = new CustomersDraft { Model = "logit", Loyalty = loyalty, PriceElasticity = elasticity },
            Products = [.. family.Products.Select((product, k) => product with
            {
                Quality = null,
                Share = total * past[k].Weight / past.Sum(own => own.Weight),
                Segment = past[k].Segment,
                PastPrice = elasticity is null ? null : product.Price * past[k].PastPriceFactor,
            })],
        };
}
