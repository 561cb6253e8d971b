namespace Ato.Tests;

/// <summary>Seeded families of any size with logit customers.</summary>
internal static class GeneratedLogit
{
    public static IReadOnlyList<string> Kinds { get; } = ["banded", "scattered", "skewed"];

    /// <param name="kind">
    /// banded: each segment has its own band of prices. scattered: every segment spans prices of 300 to 6,000, so cheap products with
    /// little holding are withheld at first and wanted later. skewed: as scattered, with a few best sellers and a long tail.
    /// </param>
    public static Family Family(string kind, int products, int segments = 20, double loyalty = 0.5, int seed = 1)
    {
        var random = new Random(seed);
        double[] weights = [.. Enumerable.Range(0, products).Select(_ => kind == "skewed" ? Math.Exp(Between(0, 6)) : Between(0.2, 1))];
        double total = weights.Sum();
        return Planning.Family.From(
            new FamilyDraft
            {
                Name = $"logit {kind}-{products}",
                Demand = 1000,
                TimeUnit = "day",
                SeasonLength = 70,
                Customers = new() { Model = "logit", Loyalty = loyalty },
                Common = new() { Cost = 20, Holding = 0.1 },
                Products = [.. Enumerable.Range(0, products).Select(Product)],
            },
            Repository.Today);

        double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());

        ProductDraft Product(int index)
        {
            int segment = random.Next(segments);
            double price = kind == "banded" ? 500 * Math.Pow(10, (double)segment / segments) * Between(0.7, 1.4) : Between(300, 6_000);
            double cost = price * Between(0.68, 0.85);
            return new ProductDraft
            {
                Id = $"P{index + 1}",
                Share = 0.6 * weights[index] / total,
                Segment = $"S{segment + 1}",
                Price = Math.Round(price, 2),
                Special = new() { Cost = Math.Round(cost, 2), Holding = Math.Round(cost * Between(0.002, 0.006), 4) },
            };
        }
    }
}
