using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Ato.Files.Tests;

/// <summary>One example of each kind of file that planners keep, against what tests/cases/inputs/index.json expects of it.</summary>
public class PlannerInputTests
{
    private static readonly string Folder = Path.Combine(Repository.Root, "tests", "cases", "inputs");
    private static readonly JsonObject Index = JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, "index.json")))!.AsObject();

    public static IEnumerable<object[]> Files =>
        from kind in Index
        from way in Saving.Ways.Take((string?)kind.Value!["input"] == "input.csv" ? Saving.Ways.Count : 1)
        select new object[] { kind.Key, way };

    [Theory]
    [MemberData(nameof(Files))]
    public void Read_HoweverItIsSaved_GivesWhatIsExpected(string kind, string way)
    {
        string path = Path.Combine(Folder, kind, (string)Index[kind]!["input"]!);
        byte[] content = path.EndsWith(".csv", StringComparison.Ordinal) ? Saving.As(way, File.ReadAllText(path)) : File.ReadAllBytes(path);
        string mention = $@"(?i)\b(?:{string.Join('|', Index[kind]!["mention"]!.AsArray().Select(word => Regex.Escape((string)word!)))})\b";

        // Of those that may be refused, only a scale in a header can be read without a guess.
        switch ((string?)Index[kind]!["expect"])
        {
            case "warned":
                Assert.Matches(mention, string.Join('\n', Planner.Solve(Reading.Family(content)).Warnings));
                break;
            case "refused" or "same-or-refused" when kind != "header-unit":
                Assert.Matches(mention, Assert.Throws<InvalidInputException>(() => Reading.Family(content)).Message);
                break;
            default:
                Near.Equal(Planner.Solve(Repository.Case($"inputs/{kind}/clean")).Profit, Planner.Solve(Reading.Family(content)).Profit);
                break;
        }
    }
}
