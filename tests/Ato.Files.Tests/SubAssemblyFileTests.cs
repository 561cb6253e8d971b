using System.Text;
using System.Text.Json.Nodes;

namespace Ato.Files.Tests;

/// <summary>Sub-assemblies and holding rates, in JSON and in the feed.</summary>
public class SubAssemblyFileTests
{
    private const string Text = """
        {"formatVersion": 1, "demand": 100, "timeUnit": "month", "holdingRate": 0.12, "common": {"cost": 10, "holdingRate": 0.6},
         "components": [{"id": "wheel", "parts": {"rim": 1, "spoke": 30}}, {"id": "rim", "cost": 50},
                        {"id": "spoke", "cost": 1, "holding": 0.25}],
         "products": [{"id": "A", "quality": 900, "price": 500, "cost": 20, "holdingRate": 0.3, "parts": {"wheel": 2}}]}
        """;

    private static readonly Family Bikes = Repository.Parse(Text);

    [Fact]
    public void Json_IsWrittenAsItWasGiven()
    {
        byte[] written = FamilyJsonWriter.Write(Bikes);

        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(Text), JsonNode.Parse(written)), Encoding.UTF8.GetString(written));
        var product = FamilyJsonWriter.ReadBack(written, Repository.Today, []).Products[0];
        Assert.Equal(190, product.UnitCost);
        Near.Equal(17, product.Holding);
    }

    [Theory]
    [InlineData("\"rim\": 1,", "\"wheel\": 1,", "/components/0/parts/wheel")]
    [InlineData("\"rim\": 1,", "\"rim\": \"some\",", "/components/0/parts/rim")]
    [InlineData("{\"rim\": 1, \"spoke\": 30}", "[1]", "/components/0/parts")]
    [InlineData("{\"rim\": 1, \"spoke\": 30}", "{}", "/components/0/cost")]
    [InlineData("\"cost\": 10,", "\"cost\": 10, \"parts\": {},", "/common/parts")]
    [InlineData("\"id\": \"A\"", "\"id\": \"wheel\"", "/products/0/id")]
    public void Json_BadBill_IsRefusedAtItsPlace(string given, string bad, string path) =>
        Assert.Contains(path, Reading.Problems(Text.Replace(given, bad, StringComparison.Ordinal)).Select(problem => problem.Path));

    [Theory]
    [InlineData("id,cost\nrim,100", 290, 18)]
    [InlineData("id,cost\nspoke,2", 250, 17)]
    [InlineData("id,cost\nwheel,5", 200, 17.1)]
    [InlineData("id,holdingRate\nspoke,0.6", 190, 5)]
    [InlineData("id,holdingRate\nrim,24%", 190, 18)]
    [InlineData("id,holding\nA,2\ncommon,1", 190, 19)]
    [InlineData("id,holding,holdingRate,family\nrim,,0.24,a\nrim,9,,", 190, 18)]
    public void Feed_MovesCostAndHolding(string feed, double cost, double holding)
    {
        var product = Apply(feed).Products[0];

        Near.Equal(cost, product.UnitCost);
        Near.Equal(holding, product.Holding);
    }

    [Fact]
    public void Feed_StockOfASubAssembly_AddsToItsParts() =>
        Assert.Equal([0, 14, 120, 0], Apply("id,onHand\nwheel,4\nrim,10").Components.Select(component => component.OnHand));

    [Fact]
    public void Feed_RolledUpCostOfASubAssembly_Warns() =>
        Assert.StartsWith("The cost of the sub-assembly wheel looks", Assert.Single(Apply("id,cost\nwheel,80").Warnings));

    [Theory]
    [InlineData("id,leadTime\nwheel,3", "takes no leadTime")]
    [InlineData("id,holding,holdingRate\nrim,1,0.2", "both a holding and a holdingRate")]
    [InlineData("id,holdingRate\nrim,25", "write 25% as 0.25")]
    [InlineData("id,holding,holdingRate,onOrder,due\nrim,1,,5,1\nrim,,0.2,5,2", "another holding in row 2")]
    public void Feed_BadRow_IsRefused(string feed, string cause) =>
        Assert.Contains(cause, Assert.Single(Assert.Throws<InvalidInputException>(() => Apply(feed)).Problems).Detail);

    private static Family Apply(string feed) => ComponentFeed.Parse(Encoding.UTF8.GetBytes(feed)).Apply(Bikes, "a");
}
