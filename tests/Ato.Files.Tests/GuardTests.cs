namespace Ato.Files.Tests;

public class GuardTests
{
    private const Format NoFormat = (Format)99;

    private static readonly Family Family = Repository.Case("paper/table1-1450");
    private static readonly Plan Plan = Planner.Solve(Family);
    private static readonly ScenarioSet NoScenarios = new([], []);
    private static readonly FeedReport NoFeed = new("absent", [], []);

    [Fact]
    public void Readers_Null_NamesTheArgument()
    {
        Null("content", () => FamilyFile.Parse(null!));
        Null("content", () => FamilyCheck.Of((byte[])null!, "a.csv", Repository.Today, Method.Exact));
        Null("content", () => ScenarioFile.Parse(null!));
        Null("family", () => ScenarioFile.Parse("{}"u8.ToArray()).Check(null!));
        Null("content", () => ComponentFeed.Parse(null!));
        Null("family", () => ComponentFeed.Empty.Apply(null!, "a.json"));
        Null("blobName", () => ComponentFeed.Empty.Apply(Family, null!));
        Null("blobName", () => ComponentFeed.Empty.RowsFor(Family, null!));
        Null("content", () => FamilyJsonWriter.ReadBack(null!, Repository.Today, []));
        Null("warnings", () => FamilyJsonWriter.ReadBack([], Repository.Today, null!));
        Invalid("family", () => ScenarioFile.Parse("{}"u8.ToArray()).Check(() => null!));
    }

    [Fact]
    public void Writers_Null_NamesTheArgument()
    {
        Null("family", () => FamilyJsonWriter.Write(null!));
        Null("value", () => Json.Write<Plan>(null!));
        Null("fileName", () => Formats.ContentTypeOf(null!));
        Null("plan", () => PlanFiles.Write(null!, Family, Format.Json));
        Null("family", () => PlanFiles.Write(Plan, null!, Format.Json));
        Null("plan", () => InsightTables.Of(null!, Family));
        Null("plan", () => PlanWords.Money(null!, 1));
        Null("plan", () => PlanWords.Decision(null!));
        Null("plan", () => PlanWords.Deductions(null!));
        Null("plan", () => PlanWords.Proof(null!));
        Null("plan", () => PlanWords.Effort(null!));
        Null("simulation", () => SimulationFiles.Write(null!, Format.Json));
        Null("simulation", () => SimulationFiles.Lead(null!));
        Null("simulation", () => SimulationFiles.Tables(null!));
        Null("family", () => new Comparison(null!, NoScenarios, null));
        Null("set", () => new Comparison(Family, null!, null));
        Null("name", () => PlanChange.Between(null!, "run", null, Plan));
        Null("runId", () => PlanChange.Between("a.json", null!, null, Plan));
        Null("after", () => PlanChange.Between("a.json", "run", Plan, null!));
    }

    [Fact]
    public void Records_BadValue_NamesTheArgument()
    {
        Null("Rows", () => new Table("Table", [], null!));
        Invalid("Columns", () => new Table("Table", [null!], []));
        Null("Header", () => new Column(null!));
        OutOfRange("Kind", () => new Column("Header", (ColumnKind)99));
        Null("Feed", () => new Digest(Repository.Today, "run", null!, [], [], []));
        Null("Errors", () => new FeedReport("absent", null!, []));
        Null("Error", () => new FailedFamily("a.json", null!));
        OutOfRange("Number", () => new FeedRow(0, null, new ComponentDraft()));
        OutOfRange("After", () => new OrderChange("gpu", 1, double.NaN));
        OutOfRange("Status", () => new PlanChange("a.json", "run", (PlanStatus)99, 1, null, [], [], []));
        OutOfRange("PreviousProfit", () => new PlanChange("a.json", "run", PlanStatus.Optimal, 1, double.NaN, [], [], []));
    }

    [Fact]
    public void Writers_UndefinedFormat_NamesTheArgument()
    {
        var simulator = new Simulator(Family, Plan, new SimulationOptions(Runs: 2));
        var simulation = simulator.Summarise(Replications.Join([simulator.Run(0), simulator.Run(1)]));

        OutOfRange("format", () => NoFormat.Name());
        OutOfRange("format", () => NoFormat.ContentType());
        OutOfRange("format", () => FamilyTemplate.Write(NoFormat));
        OutOfRange("format", () => PlanFiles.Write(Plan, Family, NoFormat));
        OutOfRange("format", () => SimulationFiles.Write(simulation, NoFormat));
        OutOfRange("format", () => new Comparison(Family, NoScenarios, null).Write(NoFormat));
        OutOfRange("format", () => new Digest(Repository.Today, "run", NoFeed, [], [], []).Write(NoFormat));
    }

    [Fact]
    public void Numbers_OutOfRange_NamesTheArgument()
    {
        Assert.Throws<ArgumentOutOfRangeException>("bytes", () => FamilyFile.CheckSize(-1));
        OutOfRange("amount", () => PlanWords.Money(Plan, double.NaN));
        OutOfRange("amount", () => PlanWords.Money(Plan, double.PositiveInfinity));
        Invalid("plan", () => PlanWords.Proof(Plan with { Status = PlanStatus.Feasible, UpperBound = null }));
    }

    [Fact]
    public void Writers_PlanOfAnotherFamily_NamesThePlan()
    {
        Family[] others =
        [
            Family.With(draft => draft with { Products = [.. draft.Products.Skip(1)] }),
            Family.With(draft => draft with { Products = [.. draft.Products.Reverse()] }),
            Family.With(draft => draft with { Products = [.. draft.Products.Select(p => p with { Price = p.Price + 1 })] }),
            Family.With(draft => draft with { Common = null }),
        ];

        foreach (var other in others)
        {
            Invalid("plan", () => InsightTables.Of(Plan, other));
            Assert.All(Enum.GetValues<Format>(), format => Invalid("plan", () => PlanFiles.Write(Plan, other, format)));
        }
    }

    [Fact]
    public async Task Comparison_Misused_SaysHow()
    {
        var other = Family.With(draft => draft with { Products = [.. draft.Products.Skip(1)] });
        var foreign = ScenarioResult.Solve(new FamilyChanges(other), NoScenarios, 0, new SolveOptions());
        await using var comparison = new Comparison(Family, NoScenarios, null);

        await Assert.ThrowsAsync<ArgumentNullException>("results", () => comparison.AddAsync(null!));
        await Assert.ThrowsAsync<ArgumentException>("results", () => comparison.AddAsync([null!]));
        await Assert.ThrowsAsync<ArgumentException>("results", () => comparison.AddAsync([foreign]));
        Assert.Throws<InvalidOperationException>(() => comparison.Write(Format.Html));
        Invalid("json", () => new Comparison(Family, NoScenarios, new MemoryStream([], writable: false)));
    }

    private static void Null(string name, Func<object> call) => Assert.Throws<ArgumentNullException>(name, call);

    private static void OutOfRange(string name, Func<object> call) => Assert.Throws<ArgumentOutOfRangeException>(name, call);

    private static void Invalid(string name, Func<object> call) => Assert.Throws<ArgumentException>(name, call);
}
