namespace Ato.Architecture.Tests;

/// <summary>Shows that each rule fails when it is broken, on the small project in the folder Broken.</summary>
public class RuleTests
{
    private static readonly CodeMap Broken = new("Ato.Architecture.Tests", "tests/Ato.Architecture.Tests/Broken");

    [Fact]
    public void Layers_UsedTheWrongWay_AreFoundHoweverTheyAreUsed()
    {
        string[] expected =
        [
            "InAnAsyncMethod", "InAnIterator", "InALambda", "InALocalFunction", "InANestedType", "InASignature", "InATypeArgument",
            "OfAConstant",
        ];

        Assert.Equal(expected.Order(), Users(Rules.UsesOfLaterLayers(Broken)));
    }

    [Fact]
    public void VerticalModel_UsedFromOutside_IsFoundButForTheFactory()
    {
        var leaks = Rules.LeaksOfAChoiceModel(Broken).Select(use => $"{use.From.Name} uses {use.To.Name}");

        Assert.Equal(["ChoiceModel uses Hull", "Solver uses VerticalChoice"], leaks.Order());
    }

    [Fact]
    public void Cycle_ThroughThreeFolders_IsFoundWithoutTheUsesThatLeadIntoIt()
    {
        var steps = Rules.UsesInCycles(Broken).Select(use => $"{use.From.Folder} to {use.To.Folder}").Distinct();

        Assert.Contains(Broken.Uses, use => use is { From.Folder: Place.TopLevel, To.Folder: "Solvers" });
        Assert.Equal(["Customers to Families", "Families to Solvers", "Solvers to Customers"], steps.Order());
    }

    [Fact]
    public void Line_OneCharacterTooLong_IsFound() =>
        Assert.Equal(["A.cs:2 has 141 characters"], Rules.LongLines("A.cs", [new string('x', 140), new string('x', 141)]));

    private static IEnumerable<string> Users(IEnumerable<Use> uses) => uses.Select(use => use.From.Name).Distinct().Order();
}
