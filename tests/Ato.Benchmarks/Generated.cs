namespace Ato.Benchmarks;

/// <summary>Seeded families of any size, so that tuning does not fit the stored cases alone.</summary>
internal static class Generated
{
    public static IReadOnlyList<string> Kinds { get; } = ["ladder", "catalogue", "tight", "ties"];

    /// <param name="kind">
    /// ladder: prices on a curve, with scattered margins. catalogue: scattered prices too. tight: nearly every product is
    /// nearly worth offering. ties: a price list with few qualities and prices that end in 9, and so many twins.
    /// </param>
    public static Family Family(string kind, int products, int seed = 1)
    {
        var random = new Random(seed);
        return Planning.Family.From(
            new FamilyDraft
            {
                Name = $"generated {kind}-{products}",
                Demand = 1000,
                TimeUnit = "day",
                Common = new() { Cost = 20, Holding = 0.1 },
                Products = [.. Enumerable.Range(1, products).Select(Product)],
            },
            Repository.Today);

        double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());

        ProductDraft Product(int number)
        {
            double quality = kind == "ties" ? 250 * random.Next(4, 37) : random.Next(1000, 9000), curve = (0.3 * quality) + (quality * quality / 30_000);
            double price = kind switch { "catalogue" => curve * Between(0.97, 1.15), "ties" => (50 * Math.Ceiling(curve * Between(1, 1.08) / 50)) - 1, _ => curve };
            double margin = kind is "tight" or "ties" ? 8 * Math.Sqrt(quality) * (kind == "tight" ? Between(0.99, 1.01) : Between(0.9, 1.1)) : price * Between(0.15, 0.3);
            double life = kind == "tight" ? Between(59, 61) : Between(45, 110);
            return new ProductDraft
            {
                Id = $"P{number}",
                Quality = quality,
                Price = Math.Round(price, 2),
                Special = new() { Cost = Math.Round(price - margin - 20, 2), Holding = Math.Round((margin / life) - 0.1, 4) },
            };
        }
    }
}
