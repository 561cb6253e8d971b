using System.Globalization;
using System.Text;
using CsCheck;

namespace Ato.Planning.Tests;

/// <summary>Seeded families for property tests. <c>ATO_PROPERTY_SCALE=100</c> tries a hundred times as many.</summary>
internal static class RandomFamilies
{
    private static readonly int Scale = int.Parse(Environment.GetEnvironmentVariable("ATO_PROPERTY_SCALE") ?? "1", CultureInfo.InvariantCulture);

    private static readonly Gen<CustomersDraft?> Customers = Gen.OneOfConst<CustomersDraft?>(
        null,
        null,
        new() { Min = 0.45, Max = 0.9 },
        new() { Distribution = "beta", Alpha = 4, Beta = 3 },
        new() { Distribution = "beta", Alpha = 0.7, Beta = 1.5 },
        new() { Distribution = "lognormal", Median = 0.55, Sigma = 0.4 },
        new() { Distribution = "table", Points = [new(0.2, 0), new(0.5, 0.4), new(0.6, 0.4), new(1, 1), new(2, 1)] });

    // A coarse grid makes twins, equal qualities and points on one line common.
    private static readonly Gen<(double Quality, double Price)> OnGrid =
        Gen.Select(Gen.Int[1, 4], Gen.Int[0, 2], (step, extra) => (1000.0 * step, (600.0 * step) - 200 + (100 * extra)));

    private static readonly Gen<(double Quality, double Price)> Twinned = Gen.OneOfConst((1000.0, 400.0), (1000.0, 400.0), (2000.0, 1000.0));

    private static readonly Gen<(double Quality, double Price)> Scattered =
        Gen.Select(Gen.Int[1000, 5000], Gen.Int[-60, 60], (quality, noise) => ((double)quality, (0.3 * quality) + (5e-5 * quality * quality) + noise));

    /// <summary>Families with ties, twins, loss makers, duration limits and every distribution.</summary>
    public static Gen<FamilyDraft> OfSize(int least, int most) =>
        from points in Gen.OneOfConst(OnGrid, Twinned, Scattered, Scattered)
        from limited in Gen.Bool
        from season in Gen.OneOfConst<double?>(null, 30, 60)
        from customers in Customers
        from products in Product(points, limited, mayBeFreeToHold: season is not null).Array[least, most]
        select new FamilyDraft
        {
            Demand = 100,
            SeasonLength = season,
            Customers = customers,
            Products = [.. products.Select((product, index) => product with { Id = $"P{index + 1}" })],
        };

    /// <summary>Checks a property on the same families in every run, and prints the family that breaks it.</summary>
    public static void Check(this Gen<FamilyDraft> families, int count, Action<Family> property, uint seed = 1)
    {
        var random = new PCG(seed, 20_131_016);
        for (int k = 0; k < count * Scale; k++)
        {
            var family = Family.From(families.Generate(random, null, out _), Repository.Today);
            if (Record.Exception(() => property(family)) is { } failure)
            {
                Assert.Fail($"Family {k}: {Encoding.UTF8.GetString(FamilyJsonWriter.Write(family))}\n{failure}");
            }
        }
    }

    /// <summary>Sell-out times within the limits, often tied or at a limit.</summary>
    public static double[] Times(Family family, Random random) =>
    [
        .. family.Products.Select(p => Math.Clamp(
            random.Next(4) switch { 0 => 0, 1 => 10 * random.Next(8), _ => 80 * random.NextDouble() }, p.MinDuration, p.MaxDuration)),
    ];

    private static Gen<ProductDraft> Product(Gen<(double Quality, double Price)> points, bool limited, bool mayBeFreeToHold) =>
        from point in points
        from margin in Gen.Int[-2, 15]
        from holding in Gen.Int[mayBeFreeToHold ? 0 : 1, 12]
        from min in limited ? Gen.OneOfConst<double?>(null, null, 10, 20, 30) : Gen.Const((double?)null)
        from extra in limited ? Gen.OneOfConst<double?>(null, null, 0, 10, 25) : Gen.Const((double?)null)
        select new ProductDraft
        {
            Quality = point.Quality,
            Price = point.Price,
            MinDuration = min,
            MaxDuration = (min ?? 0) + extra,
            Special = new ComponentDraft { Cost = Math.Max(0, point.Price - (20 * margin)), Holding = holding / 2.0 },
        };
}
