namespace Ato.Architecture.Tests;

public class LayoutTests
{
    private static readonly Lazy<CodeMap> Planning = new(() => new CodeMap("Ato.Planning", "src/Ato.Planning"));

    [Fact]
    public void Planning_HasJustTheFoldersThatAreLayers()
    {
        var folders = Planning.Value.Types.SelectMany(places => places).Select(place => place.Folder).Distinct();

        Assert.Equal(Rules.Layers.Order(), folders.Order());
    }

    [Fact]
    public void Planning_EveryPublicType_IsFoundInAFile() =>
        AssertNone(typeof(Planner).Assembly.GetExportedTypes().Where(t => !t.IsNested && !Planning.Value.Types.Contains(t.FullName!)));

    [Fact]
    public void Planning_Folders_DependOneWay() => AssertNone(Rules.UsesOfLaterLayers(Planning.Value));

    [Fact]
    public void Planning_EachChoiceModel_IsKnownOnlyToTheFactory() => AssertNone(Rules.LeaksOfAChoiceModel(Planning.Value));

    [Theory]
    [InlineData("Ato.Files", "src/Ato.Files")]
    [InlineData("Ato.Workflows", "src/Ato.Workflows")]
    [InlineData("ato", "src/Ato.Cli")]
    [InlineData("Ato.Functions", "src/Ato.Functions")]
    public void OtherProjects_Folders_FormNoCycle(string assembly, string folder)
    {
        var code = new CodeMap(assembly, folder);

        Assert.NotEmpty(code.Uses);
        AssertNone(Rules.UsesInCycles(code));
    }

    [Fact]
    public void Source_Lines_FitAReviewPane()
    {
        var files = Directory.EnumerateFiles(Path.Combine(Repository.Root, "src"), "*.cs", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(Repository.Root, file))
            .Where(file => !file.Split(Path.DirectorySeparatorChar).Any(folder => folder is "bin" or "obj"))
            .ToList();

        Assert.NotEmpty(files);
        AssertNone(files.SelectMany(file => Rules.LongLines(file, File.ReadLines(Path.Combine(Repository.Root, file)))));
    }

    /// <summary>Lists every breach in full, where <c>Assert.Empty</c> would cut the list short.</summary>
    private static void AssertNone(IEnumerable<object> breaches)
    {
        string[] lines = [.. breaches.Select(breach => $"{breach}").Order(StringComparer.Ordinal)];
        Assert.True(lines.Length == 0, string.Join('\n', lines));
    }
}
