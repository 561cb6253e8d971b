using System.Text.Json.Nodes;

namespace Ato.EndToEnd.Tests;

internal static class Families
{
    /// <summary>The first products of a large case. With 12, <c>exhaustive</c> computes for many seconds.</summary>
    public static string Slow(int products = 12)
    {
        var family = JsonNode.Parse(Repository.CaseBytes("bench/tight-25"))!;
        family["products"] = new JsonArray([.. family["products"]!.AsArray().Take(products).Select(product => product!.DeepClone())]);
        return family.ToJsonString();
    }
}
