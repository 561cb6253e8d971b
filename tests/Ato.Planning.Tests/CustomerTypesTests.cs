namespace Ato.Planning.Tests;

public class CustomerTypesTests
{
    [Theory]
    [InlineData("""{"min": 0.2, "max": 0.6}""", 0.3, 0.75)]
    [InlineData("""{"distribution": "beta", "alpha": 2, "beta": 1, "min": 1, "max": 3}""", 2, 0.75)] // F = x²
    [InlineData("""{"distribution": "lognormal", "median": 2, "sigma": 0.6931471805599453}""", 4, 0.15865525393145707)] // One sigma up
    [InlineData("""{"distribution": "table", "points": [[0.2, 0], [0.5, 0.6], [1, 1]]}""", 0.75, 0.2)]
    public void MassAbove_MatchesTheClosedForm_AndQuantileInvertsIt(string customers, double type, double mass)
    {
        var types = Repository.Parse($$"""{"demand": 1, "customers": {{customers}}, "products": [{"id": "A", "quality": 9, "price": 1, "holding": 1}]}""").Customers;

        Near.Equal(mass, types.MassAbove(type), 1e-12);
        Near.Equal(type, types.Quantile(1 - mass), 1e-12);
        Assert.Equal((1, 0), (types.MassAbove(0), types.MassAbove(types.Top)));
    }
}
