using System.Globalization;
using System.Text.Json;
using Ato.Files.Input;
using Ato.Files.JsonReading;

namespace Ato.Files;

/// <summary>A scenarios file, or the body of a request for scenarios, which also says what to apply them to.</summary>
public sealed class ScenarioFile
{
    // These bound the memory that one scenario, and the values of all the sweeps, can take.
    private const int MostChanges = 100_000;
    private const int MostSweeps = 20;

    /// <summary>A range keeps its last value when rounding leaves it short by less than this fraction of a step.</summary>
    private const double StepTolerance = 1e-9;

    /// <summary>More valid changes than fit in the largest file.</summary>
    private const int MostChangesInAll = 750_000;

    private static readonly string[] ChangeKeys = ["product", "component", "field", "value", "factor"];

    private readonly JsonInput input = new();

    private ScenarioFile(JsonSlice root)
    {
        var members = input.Members(root, "", ["scenarios", "sweeps", "family", "method"]);
        CountChanges(members.GetValueOrDefault("scenarios"));
        var scenarios = input.Items(members, "", "scenarios", Limits.Scenarios, Scenario);
        var sweeps = input.Items(members, "", "sweeps", MostSweeps, Sweep);
        Set = new ScenarioSet(scenarios, sweeps);

        string? method = input.Text(members, "", "method");
        Method = method is null ? null : Methods.Parse(method);
        if (method is not null && Method is null)
        {
            input.Add("/method", $"The method must be exact, exhaustive or paper, but is {Words.Quote(method)}.");
        }

        if (members.TryGetValue("family", out var family) && family.Kind == JsonTokenType.StartObject)
        {
            Family = Under("/family", () => new FamilyFile(FamilyJson.Read(family)));
        }
        else
        {
            FamilyName = input.Text(members, "", "family");
        }
    }

    public ScenarioSet Set { get; }
    public Method? Method { get; }

    /// <summary>The family, when it is given inline.</summary>
    public FamilyFile? Family { get; }

    /// <summary>The name of a dropped family file, when that is given instead.</summary>
    public string? FamilyName { get; }

    /// <exception cref="InvalidInputException">The file is too large, or is not JSON.</exception>
    public static ScenarioFile Parse(byte[] content)
    {
        ArgumentNullException.ThrowIfNull(content);
        ReadingLimits.CheckFileSize(content.Length);
        return JsonInput.Parse(TextDecoder.Decode(content, Accepted.Scenarios).Text, root => new ScenarioFile(root));
    }

    /// <summary>Gives the base family, once both it and the scenarios are known to be good.</summary>
    /// <exception cref="InvalidInputException">
    /// Lists the problems of both, with the family's warnings. The family's problems stand under <c>/family</c>.
    /// </exception>
    public Family Check(Func<Family> family)
    {
        ArgumentNullException.ThrowIfNull(family);
        Family? valid = null;
        try
        {
            valid = Under("/family", family) ?? throw new ArgumentException("The function gave no family.", nameof(family));

            // A change or sweep with a value that could not be read is not also reported as breaking a rule.
            HashSet<string> unread = [.. input.Problems.Select(ParentPath)];

            // Its field is still judged if only the value is at fault, since a text there mostly means a field that is no number.
            HashSet<string> unnamed = [.. input.Problems.Where(problem => !IsOf(problem, "/value")).Select(ParentPath)];
            InvalidInputException.ThrowIfAny(
                [.. Set.Check(valid).Where(problem => !(IsOf(problem, "/field") ? unnamed : unread).Contains(ParentPath(problem)))]);

            // The handler below puts the problems of reading before any others.
            return input.Problems.Count == 0 ? valid : throw new InvalidInputException([]);
        }
        catch (InvalidInputException invalid)
        {
            // A change may fail for want of a column that the family's reading ignored.
            throw new InvalidInputException([.. input.Problems, .. invalid.Problems]) { Warnings = valid?.Warnings ?? invalid.Warnings };
        }
    }

    private static bool IsOf(Problem problem, string key) => problem.Path.EndsWith(key, StringComparison.Ordinal);

    private static string ParentPath(Problem problem) => problem.Path[..Math.Max(0, problem.Path.LastIndexOf('/'))];

    /// <summary>Refuses too many changes before any is read. A list that is too long by itself is left for its own limit.</summary>
    private static void CountChanges(JsonSlice scenarios)
    {
        if (scenarios is not { Kind: JsonTokenType.StartArray, Count: <= Limits.Scenarios })
        {
            return;
        }

        int changes = 0;
        foreach (var (index, scenario) in scenarios.Children().Index())
        {
            var members = scenario is { Kind: JsonTokenType.StartObject, Count: <= Limits.Components } ? scenario.Children() : [];
            for (int k = 0; k < members.Length; k += 2)
            {
                int count = members[k + 1].Count;
                if (count is > 0 and <= MostChanges && members[k].Text() == "changes")
                {
                    changes += count;
                }
            }

            if (changes > MostChangesInAll)
            {
                string detail = $"The file passes the limit of {Words.Number(MostChangesInAll)} changes in all.";
                throw new InvalidInputException($"/scenarios/{index}/changes", detail);
            }
        }
    }

    /// <summary>Reads something whose problems belong under a JSON pointer.</summary>
    private static T Under<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidInputException invalid)
        {
            var moved = invalid.Problems.Select(problem => problem with { Path = path + problem.Path });
            throw new InvalidInputException([.. moved]) { Warnings = invalid.Warnings };
        }
    }

    /// <summary>Rounds to twelve digits, so that 0.1 + 2 × 0.1 is the 0.3 that was meant.</summary>
    private static double Rounded(double value) =>
        double.Parse(value.ToString("G12", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private Scenario Scenario(JsonSlice element, string path)
    {
        var members = input.Members(element, path, ["name", "changes"]);
        string name = input.Text(members, path, "name") ?? "";
        if (name.Length is 0 or > Limits.TextLength || name.Any(c => char.IsControl(c) || c >= '\uFFFE'))
        {
            input.Add($"{path}/name", $"A scenario needs a name of at most {Limits.TextLength} characters, on one line.");
        }

        return new Scenario(name, input.Items(members, path, "changes", MostChanges, Change));
    }

    private Change Change(JsonSlice element, string path)
    {
        var members = input.Members(element, path, ChangeKeys);
        return new Change(
            Field(members, path),
            input.Text(members, path, "product"),
            input.Text(members, path, "component"),
            Finite(members, path, "value"),
            Finite(members, path, "factor"));
    }

    private Sweep Sweep(JsonSlice element, string path)
    {
        var members = input.Members(element, path, ["product", "component", "field", "values", "from", "to", "step"]);
        int before = input.Problems.Count;
        var values = input.Items(members, path, "values", Limits.Scenarios, (value, own) => Finite(input.Number(value, own), own) ?? 0);
        double? from = Finite(members, path, "from");
        double? to = Finite(members, path, "to");
        double? step = Finite(members, path, "step");
        bool hasPartOfRange = from is not null || to is not null || step is not null;
        if (values.Count == 0 && from is not null && to is not null && step is not null)
        {
            values = Range(from.Value, to.Value, step.Value, path);
        }
        else if ((values.Count == 0 || hasPartOfRange) && input.Problems.Count == before)
        {
            input.Add($"{path}/values", "A sweep needs either values, or from, to and step.");
        }

        return new Sweep(Field(members, path), input.Text(members, path, "product"), input.Text(members, path, "component"), values);
    }

    private List<double> Range(double from, double to, double step, string path)
    {
        double steps = Math.Floor(((to - from) / step) + StepTolerance);
        if (steps is >= 0 and < Limits.Scenarios)
        {
            return [.. Enumerable.Range(0, (int)steps + 1).Select(k => Rounded(from + (k * step)))];
        }

        input.Add($"{path}/step", step != 0 && steps >= 0
            ? $"The sweep has {Words.Number(steps + 1)} values; the limit is {Words.Number(Limits.Scenarios)} scenarios a run."
            : $"A step of {Words.Exact(step)} does not lead from {Words.Exact(from)} to {Words.Exact(to)}.");
        return [];
    }

    private string Field(Dictionary<string, JsonSlice> members, string path)
    {
        if (!members.ContainsKey("field"))
        {
            input.Add($"{path}/field", "The field to change is missing.");
        }

        return input.Text(members, path, "field") ?? "";
    }

    private double? Finite(Dictionary<string, JsonSlice> members, string path, string key) =>
        input.Number(members, path, key) is { } number ? Finite(number, $"{path}/{key}") : null;

    private double? Finite(double? number, string path)
    {
        if (number is { } value && !(Math.Abs(value) <= Limits.LargestNumber))
        {
            input.Add(path, "This must be a finite number, of at most 1e15.");
            return null;
        }

        return number;
    }
}
