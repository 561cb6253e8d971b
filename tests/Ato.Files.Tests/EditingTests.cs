using System.Text;
using System.Text.Json.Nodes;
using Ato.Files.Checks;
using Ato.Files.Editing;

namespace Ato.Files.Tests;

/// <summary>A family's way into the grid's sheets, and back into its file.</summary>
public class EditingTests
{
    [Fact]
    public void Sheets_OfEveryCaseAndSample_ComeBackAsTheSameFamilyInEveryFormat()
    {
        var cases = Repository.Expected.Select(entry => entry.Key).Where(name => !name.StartsWith("bench/", StringComparison.Ordinal));
        var samples = Directory.GetFiles(Repository.SamplePath(""), "*.csv");
        Assert.All([.. cases.Select(Repository.CasePath), .. samples], path =>
        {
            var family = FamilyFile.Parse(File.ReadAllBytes(path), Path.GetFileName(path)).ToFamily(Repository.Today);

            var edited = EditableFamily.Read(Json.Write(EditableFamily.Of(family.Draft)), null).ToFamily(Repository.Today);

            Assert.Equal(family.Content(), edited.Content());
            Assert.All(["a.csv", "a.xlsx", "a.json"], name =>
                Assert.Equal(family.Content(), FamilyFile.Parse(EditedFile.Write(edited, name), name).ToFamily(Repository.Today).Content()));
        });
    }

    [Fact]
    public void Problem_InASheet_HasItsCell()
    {
        var sheets = JsonNode.Parse(Json.Write(EditableFamily.Of(Repository.Case("planner/laptops").Draft)))!;
        var products = sheets["sheets"]![1]!;
        int price = products["columns"]!.AsArray().Select(column => (string?)column!["header"]).ToList().IndexOf("price");
        products["rows"]![2]![price] = "dear";

        var problem = Assert.Single(Validation.OfSheets(Json.Write(sheets), Repository.Today, Method.Exact).Problems);

        Assert.Equal(new CellAddress("Products", Row: 4, price), problem.Cell);
    }

    [Theory]
    [InlineData("")]
    [InlineData("null")]
    [InlineData("{}")]
    [InlineData("""{"sheets": [null]}""")]
    [InlineData("""{"sheets": [{"name": "Products", "columns": [{"header": "id"}], "rows": [["A", 1]]}]}""")]
    [InlineData("""{"sheets": [{"name": "Products", "columns": [null], "rows": [null]}]}""")]
    public void Sheets_OfAnotherShape_AreRefused(string json)
    {
        var validation = Validation.OfSheets(Encoding.UTF8.GetBytes(json), Repository.Today, Method.Exact);

        Assert.StartsWith("The body must be the sheets", Assert.Single(validation.Problems).Detail);
    }
}
