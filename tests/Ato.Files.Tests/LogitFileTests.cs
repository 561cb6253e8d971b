using System.Text;
using Ato.Files.Tables;

namespace Ato.Files.Tests;

public class LogitFileTests
{
    private const string Logit = "customers model,logit\ncustomers loyalty,0.6\n";
    private const string Shares = "demand,100\n\nid,share,price,cost,holding\nA,0.1,5,1,1\nB,0.2,5,1,1";

    [Theory]
    [InlineData(Logit + "customers priceElasticity,4", "segment,pastPrice")]
    [InlineData("Loyalty,60%\nPrice elasticity,4\nModel,Logit", "Market segment,Last season's price (USD)")]
    [InlineData("Customer model,LOGIT\nCustomer loyalty (%),60\nElasticity,4", "Product segment,previous_price")]
    public void Sheet_AsPeopleWriteIt_IsReadWithNoWarning(string settings, string headers)
    {
        string table = $"id,share,price,cost,holding,{headers}\nA,10%,5,1,1,007,6\nB,20%,5,1,1,Town,";

        Assert.All([$"{settings}\ndemand,100\n\n{table}", $"{table}\n\n{settings}\ndemand,100"], text =>
        {
            var family = Repository.Parse(text);

            Assert.Equal(new CustomersDraft { Model = "logit", Loyalty = 0.6, PriceElasticity = 4 }, family.Draft.Customers);
            Assert.Equal([("007", 6.0), ("Town", 5.0)], family.Products.Select(p => (p.Segment!, p.PastPrice)));
            Assert.Empty(family.Warnings);
        });
    }

    [Theory]
    [InlineData("Model,Roadster", "Category", "Town")]
    [InlineData("Customer model,2", "Model", "X")]
    [InlineData("Loyalty,80%", "Segment", "2027-01-01")]
    [InlineData("Royalty,5%", "Past price", "unknown")]
    [InlineData("Price elasticity,-2", "Part price", "3")]
    [InlineData("Customer loyalty,high", "Last price", "0")]
    public void Sheet_WithoutLogit_IgnoresSuchLabelsAndSaysSo(string setting, string header, string cell)
    {
        var plain = Repository.Parse("demand,100\n\nid,quality,price,cost,holding\nA,10,5,1,1");

        var family = Repository.Parse($"{setting}\ndemand,100\n\nid,quality,price,cost,holding,{header}\nA,10,5,1,1,{cell}");

        Assert.Equal(plain.Content(), family.Content());
        Assert.All([setting.Split(',')[0], header], label => Assert.Contains(family.Warnings, w => w.Contains($"\"{label}\"")));
    }

    [Fact]
    public void Segment_WithoutLogit_PointsToIt() => Assert.Contains(
        "set \"customers model\" to logit",
        Assert.Single(Repository.Parse("demand,100\n\nid,quality,price,cost,holding,segment\nA,10,5,1,1,Town").Warnings));

    [Fact]
    public void Column_OfAComponentNamedSegment_HoldsItsCount()
    {
        var family = Repository.Parse("demand,100\n\nid,quality,price,segment\nA,10,5,3\n\ncomponent,cost,holding\nsegment,1,1");

        Assert.Equal(3, Assert.Single(family.Draft.Products[0].Parts).Count);
    }

    [Theory]
    [InlineData(Logit + "demand,9\n\nid,share,price,pastPrice,holding\nA,0.1,5,6,1", "row 6, column C", "a priceElasticity")]
    [InlineData(Logit + "demand,9\n\nid,quality,price,holding\nA,10,5,1", "row 6, column B", "a share and no quality")]
    [InlineData(Logit + "demand,9\n\nid,share,price,holding\nA,70%,5,1\nB,30%,5,1", "row 6, column B", "of all potential customers")]
    [InlineData(Logit + "demand,9\n\nid,share,price,old price,holding\nA,0.1,5,x,1", "row 6, column D", "is not a number")]
    [InlineData(Logit + "demand,9\n\nid,share,price,past prise,holding\nA,0.1,5,6,1", "row 5, column D", "Did you mean \"pastPrice\"")]
    [InlineData("model,logit\nloyalty,60\n" + Shares, "row 2, column B", "Write 60% as 0.6")]
    [InlineData("model,logit\n" + Shares, "the setting \"customers loyalty\"", "need a loyalty")]
    [InlineData("customers model,logti\n" + Shares, "row 1, column B", "Did you mean \"logit\"")]
    [InlineData(Logit + "loyalty,0.5\n" + Shares, "row 3, column B", "already set")]
    public void Fault_IsRefusedAtItsCell(string text, string place, string advice)
    {
        var problem = Assert.Single(Reading.Problems(text));

        Assert.StartsWith(place, problem.Place);
        Assert.Contains(advice, problem.Detail);
    }

    [Fact]
    public void Sample_WrittenAsJsonOrAWorkbook_ReadsBackWithNoWarning()
    {
        var family = Reading.Family(File.ReadAllBytes(Repository.SamplePath("bikes.csv")));

        Assert.All([FamilyJsonWriter.Write(family), XlsxFile.Write(FamilyTables.Of(family.Draft))], written =>
        {
            Assert.Equal(family.Content(), Reading.Family(written).Content());
            Assert.Empty(Reading.Family(written).Warnings);
        });
    }

    [Fact]
    public void CsvTemplate_FilledInAsItSays_HasLogitCustomers()
    {
        string text = Encoding.UTF8.GetString(FamilyTemplate.Write(Format.Csv));
        (string Old, string New)[] edits =
        [
            ("model,,", "model,logit,"), ("loyalty,,", "loyalty,0.5,"), ("id,quality", "id,share"),
            (",2000,", ",0.1,"), (",2700,", ",0.15,"), (",3350,", ",0.05,"),
        ];

        var family = Repository.Parse(edits.Aggregate(text, (own, edit) => own.Replace(edit.Old, edit.New, StringComparison.Ordinal)));

        Assert.Equal(0.5, family.Logit!.Loyalty);
        Assert.Empty(family.Warnings);
    }

    [Theory]
    [InlineData("", "customers.loyalty", "0.7", "0.3")]
    [InlineData("", "customers.priceElasticity", "4}", "9}")]
    [InlineData("\"product\": \"P1\",", "pastPrice", "358.33", "400")]
    [InlineData("\"product\": \"P4\",", "price", "3816.17", "3700")]
    [InlineData("\"product\": \"P1\",", "share", "0.2238", "0.1")]
    public void Sweep_EqualsEditingTheFile(string owner, string field, string before, string after)
    {
        string text = File.ReadAllText(Repository.CasePath("logit/new-prices"));
        var file = ScenarioFile.Parse(Encoding.UTF8.GetBytes($$"""
            {"sweeps": [{ {{owner}} "field": "{{field}}", "values": [{{after.TrimEnd('}')}}] }]}
            """));
        var changes = new FamilyChanges(file.Check(() => Repository.Parse(text)));
        double edited = Planner.Solve(Repository.Parse(text.Replace(before, after, StringComparison.Ordinal))).Profit;

        Assert.NotEqual(edited, Repository.Optimum("logit/new-prices"), tolerance: 1);
        Near.Equal(edited, ScenarioResult.Solve(changes, file.Set, 1, new SolveOptions()).Plan!.Profit);
    }

    [Theory]
    [InlineData("""{"scenarios": [{"name": "a", "changes": [{"product": "P1", "field": "segment", "value": "b"}]}]}""")]
    [InlineData("""{"sweeps": [{"field": "customers.model", "values": ["logit", "vertical"]}]}""")]
    public void Change_ToAText_SaysThatTheFieldIsAName(string text)
    {
        var file = ScenarioFile.Parse(Encoding.UTF8.GetBytes(text));

        var refusal = Assert.Throws<InvalidInputException>(() => file.Check(() => Repository.Case("logit/five")));

        Assert.Contains(refusal.Problems, problem => problem.Detail.Contains("is a name"));
    }

    [Theory]
    [InlineData("P1", "segment", "segment is a name")]
    [InlineData(null, "customers.model", "customers.model is a name")]
    [InlineData(null, "loyalty", "Change customers.loyalty")]
    [InlineData("P1", "quality", "no quality to change")]
    public void Change_OfWhatIsNoNumberOfTheFamily_IsRefusedByName(string? product, string field, string advice) =>
        Assert.Contains(advice, new FamilyChanges(Repository.Case("logit/five")).Fault(new Change(field, product, Value: 1))?.Detail);
}
