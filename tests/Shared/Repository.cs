using System.Text;
using System.Text.Json.Nodes;

namespace Ato.Tests;

/// <summary>The checkout's samples, and its families with known answers.</summary>
internal static class Repository
{
    public static DateOnly Today { get; } = new(2027, 1, 1);

    public static string Root { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public static JsonObject Expected { get; } = JsonNode.Parse(File.ReadAllText(CasePath("expected")))!.AsObject();

    public static string CasePath(string name) => Path.Combine(Root, "tests", "cases", $"{name}.json");

    public static string SamplePath(string file) => Path.Combine(Root, "samples", file);

    public static byte[] CaseBytes(string name) => File.ReadAllBytes(CasePath(name));

    public static Family Case(string name) => FamilyFile.Parse(CaseBytes(name)).ToFamily(Today);

    public static double Optimum(string name) => (double)Expected[name]!["optimum"]!;

    public static Family Parse(string text) => FamilyFile.Parse(Encoding.UTF8.GetBytes(text)).ToFamily(Today);

    public static Family With(this Family family, Func<FamilyDraft, FamilyDraft> change) => Family.From(change(family.Draft), family.Today);

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "AtoFunctions.sln")) ? folder.FullName : FindRoot(folder.Parent!);
}
