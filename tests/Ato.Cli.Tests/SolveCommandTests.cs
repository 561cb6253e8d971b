using System.Text.Json.Nodes;

namespace Ato.Cli.Tests;

public sealed class SolveCommandTests : IDisposable
{
    private static readonly string Example = Repository.SamplePath("example.json");
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Solve_Table_LeadsWithTheDecision()
    {
        var outcome = await Outcome.OfAsync("solve", Example);

        Assert.Equal((0, ""), (outcome.Code, outcome.Error));
        Assert.StartsWith("example: offer 3 of 3 products for a profit of 2,110,836", outcome.Out);
        Assert.Contains("Proven optimal", outcome.Out);
        Assert.Contains("This plan assumes that demand is known.", outcome.Out);
    }

    [Fact]
    public async Task Solve_UncertainDemand_GivesMeansAndClaimsNoProof()
    {
        var outcome = await Outcome.OfAsync("solve", Repository.CasePath("risk/laptops"));

        Assert.Contains("for a mean profit of", outcome.Out);
        Assert.Contains("The plan for known demand promises 1,013,102", outcome.Out);
        Assert.Contains("Withdraw at", outcome.Out);
        Assert.DoesNotMatch("(?i)proven|optimal", outcome.Out);
    }

    [Fact]
    public async Task Solve_Json_HasTheContractsKeys()
    {
        var plan = JsonNode.Parse((await Outcome.OfAsync("solve", Example, "--format", "json")).Out)!;

        Assert.Equal(
            (1, "example", "exact", "optimal"),
            ((int)plan["formatVersion"]!, (string?)plan["family"], (string?)plan["method"], (string?)plan["status"]));
        HasKeys(plan, "profit", "upperBound", "warnings");
        HasKeys(plan["products"]![0]!, "id", "quality", "sellUntil", "units", "reason");
        HasKeys(plan["components"]![0]!, "id", "use", "buy", "order", "spend");
        HasKeys(plan["phases"]![0]!, "start", "end", "shares");
        HasKeys(plan["stats"]!, "solveSeconds", "chunks", "nodes");

        static void HasKeys(JsonNode node, params string[] keys) => Assert.Empty(keys.Except(node.AsObject().Select(member => member.Key)));
    }

    [Fact]
    public async Task Solve_Out_TakesTheFormatFromTheExtension()
    {
        var outcome = await Outcome.OfAsync("solve", Example, "--method", "paper", "--out", scratch["plan.json"]);

        Assert.Equal((0, ""), (outcome.Code, outcome.Out));
        Near.Equal(2103088.29926, Json.Read<Plan>(File.ReadAllBytes(scratch["plan.json"])).Profit);
    }

    [Fact]
    public async Task Solve_OutIsTheInput_LeavesItAlone()
    {
        string path = scratch.Write("family.json", File.ReadAllText(Example));

        Assert.Equal(2, (await Outcome.OfAsync("solve", path, "--out", path)).Code);
        Assert.Equal(File.ReadAllText(Example), File.ReadAllText(path));
    }

    [Fact]
    public async Task Solve_IdsLikeMarkup_StayText()
    {
        string path = scratch.Write("a.json", File.ReadAllText(Example).Replace("P1", "[red]x[/", StringComparison.Ordinal));

        Assert.Contains("[red]x[/", (await Outcome.OfAsync("solve", path)).Out);
    }

    [Theory]
    [InlineData("solve")]
    [InlineData("validate")]
    [InlineData("run")]
    public async Task Command_BadFamily_ListsEveryProblemAndExits2(string command)
    {
        var outcome = await Outcome.OfAsync(
            command, scratch.Write("bad.json", """{"demand": -1, "products": [{"id": "A", "quality": 1, "prize": 2}]}"""));

        Assert.Equal((2, ""), (outcome.Code, outcome.Out));
        Assert.Contains("3 problems", outcome.Error);
        Assert.Contains("/products/0/prize: The key \"prize\" is unknown. Did you mean \"price\"?", outcome.Error);
        Assert.DoesNotContain("   at ", outcome.Error);
    }

    [Theory]
    [InlineData("solve --method best", "best")]
    [InlineData("solve --time-limit NaN", "--time-limit must be a number from 0")]
    [InlineData("solve --threads 0", "--threads must be a whole number from 1")]
    [InlineData("solve --out no/such/plan.json", "does not exist")]
    [InlineData("solve --explain --method paper", "Use the exact method")]
    [InlineData("simulate --demand-cv 20", "from 0 to 2")]
    [InlineData("run --chunks 1000", "from 1 to 256")]
    [InlineData("run --storage nonsense", "not a storage connection string")]
    public async Task Command_BadOption_Exits2(string line, string cause)
    {
        var outcome = await Outcome.OfAsync([.. line.Split(' '), Example]);

        Assert.Equal(2, outcome.Code);
        Assert.Contains(cause, outcome.Error);
    }

    [Fact]
    public async Task Solve_MissingFile_Exits2() => Assert.Equal(2, (await Outcome.OfAsync("solve", scratch["none.json"])).Code);

    [Fact]
    public void Rehearsal_GoesThroughAWholePlan() => Assert.Contains("Proven optimal", Rehearsal.Play());

    [Fact]
    public async Task Solve_NoValidOrder_Exits3() =>
        Assert.Equal(3, (await Outcome.OfAsync("solve", Repository.CasePath("small/tight-6"), "--method", "paper")).Code);

    [Theory]
    [InlineData("starter.json")]
    [InlineData("starter.csv")]
    [InlineData("starter.XLSX")]
    public async Task Template_EachFormat_SolvesAsItIsAndIsNotOverwritten(string name)
    {
        Assert.Equal(0, (await Outcome.OfAsync("template", scratch[name])).Code);

        // The formats hold one family, and its longer search for uncertain demand has a test of its own.
        var outcome = await Outcome.OfAsync("solve", scratch[name], "--demand-cv", "0");
        Assert.StartsWith("starter: offer 3 of 3 products", outcome.Out);
        Assert.DoesNotContain("Warning", outcome.Out);
        Assert.Equal(2, (await Outcome.OfAsync("template", scratch[name])).Code);
    }

    [Fact]
    public async Task Scenarios_SampleSweep_IsThePapersTable1()
    {
        var outcome = await Outcome.OfAsync(
            "scenarios", Example, Repository.SamplePath("table1.scenarios.json"), "--method", "paper", "--format", "json");

        var scenarios = JsonNode.Parse(outcome.Out)!["scenarios"]!.AsArray();
        Assert.Equal([1_383_210, 1_774_141, 2_103_088, 1_851_893], scenarios.Select(entry => Math.Round((double)entry!["profit"]!)));
        Assert.Contains(
            "P1 price = 1350",
            (await Outcome.OfAsync("scenarios", Example, Repository.SamplePath("table1.scenarios.json"))).Out);
    }

    [Fact]
    public async Task Serve_BadSchedule_IsBadInput() =>
        Assert.Contains(
            "NCRONTAB",
            (await Assert.ThrowsAsync<InvalidInputException>(() => Task.Run(() => LocalTriggers.Schedule("nightly")))).Message);

    [Fact]
    public async Task Solve_LimitsThatCannotHold_Exits3AndNamesThem()
    {
        var outcome = await Outcome.OfAsync(
            "solve", scratch.Write("a.csv", "demand,100\nbudget,999\nid,quality,price,cost,holding,minDuration\nA,100,50,10,1,2"));

        Assert.Equal(3, outcome.Code);
        Assert.Contains("The minDuration of A needs purchases of 1,000, and the budget is 999.", outcome.Error);
    }

    [Fact]
    public async Task Guide_EachStep_Works()
    {
        string family = Repository.SamplePath("bikes.csv");

        var validated = await Outcome.OfAsync("validate", family);
        Assert.Contains("It has logit customers and 3 segments. The shares sum to 40% of the demand.", validated.Out);
        Assert.Equal("", validated.Error);
        Assert.Contains("Profit change if", (await Outcome.OfAsync("solve", family, "--explain")).Out);
        Assert.Contains("Over 2 seasons", (await Outcome.OfAsync("simulate", family, "--demand-cv", "0.2", "--runs", "2")).Out);
        Assert.StartsWith("id,use,buy,order", (await Outcome.OfAsync("solve", family, "--format", "csv")).Out);
    }

    [Fact]
    public async Task Simulate_LogitCustomersOnAnyNumberOfThreads_GivesOneResult()
    {
        string family = scratch.Write("pair.json", """
            {"demand": 10, "seasonLength": 10, "customers": {"model": "logit", "loyalty": 0.5},
             "products": [{"id": "A", "price": 100, "cost": 50, "holding": 1, "share": 0.1, "segment": "town"},
                          {"id": "B", "price": 120, "cost": 60, "holding": 2, "share": 0.4, "segment": "trail"}]}
            """);

        var one = await Outcome.OfAsync("simulate", family, "--demand-cv", "0.2", "--runs", "200", "--threads", "1");
        var three = await Outcome.OfAsync("simulate", family, "--demand-cv", "0.2", "--runs", "200", "--threads", "3");

        Assert.Contains("Over 200 seasons", one.Out);
        Assert.Equal(one.Out, three.Out);
    }

    [Fact]
    public async Task Solve_SharesOfVerticalCustomers_ShowsThem() =>
        Assert.Contains("Share given", (await Outcome.OfAsync("solve", Repository.SamplePath("last-season.csv"))).Out);

    [Fact]
    public async Task Validate_GoodFamily_CountsIt() =>
        Assert.StartsWith("example is valid: 3 products and 4 components.", (await Outcome.OfAsync("validate", Example)).Out);
}
