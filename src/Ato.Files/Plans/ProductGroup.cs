using Ato.Files.Pages;

namespace Ato.Files.Plans;

/// <summary>Offered products that share one colour in a chart of shares.</summary>
/// <param name="Name">A product's id, or a segment.</param>
/// <param name="Label">Its entry in a legend.</param>
internal sealed record ProductGroup(string Name, string Label, string Colour, PlannedProduct[] Products)
{
    /// <summary>More colours than this could not be told apart.</summary>
    private const int MostGroups = 24;

    /// <summary>Gives each of a few products its own group. Many are grouped by segment, and the smallest of many segments join.</summary>
    public static ProductGroup[] Of(PlannedProduct[] offered)
    {
        if (offered.Length <= MostGroups)
        {
            return [.. offered.Select((product, k) => Alone(product, Colours.Of(k, offered.Length)))];
        }

        var segments = offered.GroupBy(product => product.Segment).ToList();
        var named = segments.OrderByDescending(segment => segment.Sum(product => product.Units))
            .Take(segments.Count > MostGroups ? MostGroups - 1 : MostGroups)
            .ToHashSet();
        string unnamed = segments.Count == 1 ? "all products" : "no segment";
        List<(string Name, PlannedProduct[] Products)> groups =
            [.. segments.Where(named.Contains).Select(segment => (segment.Key ?? unnamed, segment.ToArray()))];
        if (named.Count < segments.Count)
        {
            groups.Add(("other segments", [.. segments.Except(named).SelectMany(segment => segment)]));
        }

        return [.. groups.Select((group, k) => Together(group.Name, group.Products, Colours.Of(k, groups.Count)))];
    }

    /// <summary>Groups the paper's customers' products, in order of quality. Of many, neighbours join.</summary>
    public static ProductGroup[] ByQuality(PlannedProduct[] offered, Func<string, string> colourOf) =>
    [
        .. offered.Chunk(Math.Max(1, (offered.Length + MostGroups - 1) / MostGroups)).Select(run => run is [var only]
            ? Alone(only, colourOf(only.Id))
            : Together($"{run[0].Id} to {run[^1].Id}", run, colourOf(run[0].Id))),
    ];

    private static ProductGroup Alone(PlannedProduct product, string colour) =>
        new(product.Id, product.Segment is { } segment ? $"{product.Id} ({segment})" : product.Id, colour, [product]);

    private static ProductGroup Together(string name, PlannedProduct[] products, string colour) =>
        new(name, $"{name} ({Words.Count(products.Length, "product")})", colour, products);
}
