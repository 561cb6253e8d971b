using System.Reflection;
using System.Runtime.CompilerServices;

namespace Ato.Planning.Tests;

/// <summary>The public entry points refuse a bad argument, and name it.</summary>
public class GuardTests
{
    private static readonly Family Laptops = Repository.Case("planner/laptops");
    private static readonly Family Other = Repository.Case("paper/table1-1450");
    private static readonly Plan LaptopsPlan = Laptops.Solve();
    private static readonly SolveOptions Options = new();
    private static readonly Search Exact = Search.Create(Laptops, Method.Exact);
    private static readonly Findings Solved = Exact.Solve(Exact.Start().Rest, null, new Allowance());
    private static readonly Simulator Simulator = new(Laptops, LaptopsPlan, new SimulationOptions());
    private static readonly Replications OneSeason = Simulator.Run(0);
    private static readonly Change MoreDemand = new("demand", Factor: 1.1);
    private static readonly ScenarioSet Set = new([new Scenario("more", [MoreDemand])], []);
    private static readonly FamilyChanges Changes = new(Laptops);

    /// <summary>A valid value of each type that a public member takes or is called on.</summary>
    private static readonly object[] Valid =
    [
        "text", 1, 1L, 0.5, true, Method.Exact, Repository.Today, CancellationToken.None, new Allowance(),
        Laptops, Laptops.Draft, LaptopsPlan, Options, Exact, Solved, Solved.Rest, Solved.Best!, Simulator, new SimulationOptions(),
        OneSeason, MoreDemand, Set, Changes, new Problem("", "Wrong."), NumberFields.OfFamily[0],
        new List<string> { "text" }, new List<Problem>(), new List<Change> { MoreDemand }, new List<Findings> { Solved },
        new List<Replications> { OneSeason }, new List<OwnOrder>(), new ScenarioResult("base", "optimal"),
    ];

    public static TheoryData<double> BadAmounts => [double.NaN, double.PositiveInfinity, double.NegativeInfinity, -1];

    public static TheoryData<string> ReferenceParameters => [.. NonNullableParameters().Select(Describe)];

    [Theory]
    [MemberData(nameof(ReferenceParameters))]
    public void PublicMember_GivenNull_NamesTheArgument(string description)
    {
        var parameter = NonNullableParameters().Single(candidate => Describe(candidate) == description);
        var member = (MethodBase)parameter.Member;
        object?[] arguments = [.. member.GetParameters().Select(p => p.Position == parameter.Position ? null : ValidOf(p.ParameterType))];

        Assert.Throws<ArgumentNullException>(parameter.Name, () => Call(member, arguments));
    }

    [Fact]
    public void Options_OutOfRange_AreRefused()
    {
        var negative = TimeSpan.FromTicks(-1);

        Refuses("Method", () => new SolveOptions { Method = (Method)3 });
        Refuses("TimeLimit", () => new SolveOptions { TimeLimit = negative });
        Refuses("Threads", () => Options with { Threads = 0 });
        Refuses("TimeLimit", () => new Allowance { TimeLimit = negative });
        Refuses("Slice", () => new Allowance { Slice = negative });
        Refuses("Work", () => new Allowance { Work = 0 });
        Refuses("OpenBoxes", () => new Allowance { OpenBoxes = 0 });
    }

    [Fact]
    public void Method_ThatIsUndefined_IsRefused()
    {
        Refuses("method", () => ((Method)3).Name());
        Refuses("method", () => Search.Create(Laptops, (Method)(-1)));
        Assert.Throws<ArgumentOutOfRangeException>("method", () => Explainer.Check((Method)3));
    }

    [Fact]
    public void Count_OutOfRange_IsRefused()
    {
        Refuses("threads", () => Exact.Solve(Chunk.Empty, null, new Allowance(), threads: 0));
        Refuses("chunks", () => Exact.Finish(Solved, 1, chunks: -1));
        Refuses("count", () => Chunk.Empty.Split(0));
        Refuses("options.Runs", () => new Simulator(Laptops, LaptopsPlan, new SimulationOptions(Runs: 0)));
        Refuses("index", () => Simulator.Run(-1));
        Refuses("index", () => ScenarioResult.Solve(Changes, Set, -1, Options));
        Refuses("index", () => ScenarioResult.Solve(Changes, Set, 2, Options));
        Refuses("index", () => Set.At(2));
    }

    [Fact]
    public void ScenarioSet_AtANegativeIndex_Refuses() => Refuses("index", () => new ScenarioSet([], []).At(-1));

    [Theory]
    [InlineData("planner/laptops")]
    [InlineData("planner/laptops-beta")]
    [InlineData("planner/laptops-lognormal")]
    [InlineData("planner/laptops-table")]
    public void CustomerTypes_GivenNaNOrAFractionOutOfRange_Refuse(string name)
    {
        var customers = Repository.Case(name).Customers;

        Refuses("fraction", () => customers.Quantile(double.NaN));
        Refuses("fraction", () => customers.Quantile(-0.1));
        Refuses("fraction", () => customers.Quantile(1.1));
        Refuses("type", () => customers.MassAbove(double.NaN));
    }

    [Theory]
    [MemberData(nameof(BadAmounts))]
    public void Amount_NegativeOrNotFinite_IsRefused(double bad)
    {
        var badTime = LaptopsPlan with { Products = [.. LaptopsPlan.Products.Select(p => p with { SellUntil = bad })] };
        var badOrder = LaptopsPlan with { Components = [.. LaptopsPlan.Components.Select(c => c with { Order = bad })] };
        var badCandidate = new Candidate(1, [.. Laptops.Products.Select(_ => bad)]);

        Refuses("options.DemandCv", () => new Simulator(Laptops, LaptopsPlan, new SimulationOptions(DemandCv: bad)));
        Refuses("plan", () => new Simulator(Laptops, badTime, new SimulationOptions()));
        Refuses("plan", () => Explainer.Explain(Laptops, badOrder, Options));
        Refuses("solveSeconds", () => Exact.Finish(Solved, bad, 1));
        Refuses("best", () => Exact.Solve(Chunk.Empty, badCandidate, new Allowance()));
        var refusal = Assert.Throws<InvalidInputException>(() => Laptops.With(draft => draft with { Demand = bad }));
        Assert.Equal("/demand", Assert.Single(refusal.Problems).Path);
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void Profit_ThatIsNotFinite_IsRefused(double bad)
    {
        Refuses("baseProfit", () => new ScenarioResult("more", "optimal", 1).Against(bad));
        Refuses("findings", () => Exact.Finish(Solved with { Best = Solved.Best! with { Profit = bad } }, 1, 1));
    }

    [Fact]
    public void Plan_OfAnotherFamily_IsRefused()
    {
        var repriced = Changes.Apply([new Change("price", Laptops.Products[0].Id, Factor: 1.01)]);

        foreach (var family in new[] { Other, repriced })
        {
            Refuses("plan", () => new Simulator(family, LaptopsPlan, new SimulationOptions()));
            Refuses("plan", () => Explainer.Explain(family, LaptopsPlan, Options));
        }
    }

    [Fact]
    public void Work_OfAnotherSearch_IsRefused()
    {
        var orders = Search.Create(Laptops, Method.Exhaustive);
        var pastTheLastProduct = new Chunk([], [new Box(1, [new Cut(CutKind.EndsBy, Laptops.Products.Count + 1)])]);

        Refuses("chunk", () => Exact.Solve(orders.Start().Rest, null, new Allowance()));
        Refuses("chunk", () => Exact.Solve(pastTheLastProduct, null, new Allowance()));
        Refuses("chunk", () => Exact.Solve(new Chunk([], [new Box(double.NaN, [])]), null, new Allowance()));
        Refuses("chunk", () => orders.Solve(new Chunk([new RankRange(0, long.MaxValue)], []), null, new Allowance()));
        Refuses("findings", () => Search.Create(Other, Method.Exact).Finish(Solved, 1, 1));
    }

    [Fact]
    public void Replications_ThatAreMissingOrOfAnotherPlan_AreRefused()
    {
        var foreign = OneSeason with { Sold = [.. OneSeason.Sold, 0] };

        Refuses("parts", () => Replications.Join([]));
        Refuses("parts", () => Replications.Join([OneSeason, null!]));
        Refuses("parts", () => Replications.Join([OneSeason, foreign]));
        Refuses("all", () => Simulator.Summarise(foreign));
        Refuses("all", () => Simulator.Summarise(OneSeason with { Profits = [] }));
    }

    private static void Refuses(string argument, Func<object> call) =>
        Assert.Equal(argument, Assert.ThrowsAny<ArgumentException>(call).ParamName);

    /// <summary>
    /// Leaves out the constructors of records, whose data is checked by the member that it is handed to, and an exception's message,
    /// which may be null throughout .NET.
    /// </summary>
    private static IEnumerable<ParameterInfo> NonNullableParameters()
    {
        const BindingFlags Own = BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;
        var nullability = new NullabilityInfoContext();
        return
            from exported in typeof(Planner).Assembly.GetExportedTypes()
            let type = exported == typeof(NumberField<>) ? typeof(NumberField<FamilyDraft>) : exported
            let isRecord = type.GetMethod("<Clone>$") is not null
            from member in type.GetMethods(Own).Where(m => !m.IsSpecialName).Concat<MethodBase>(isRecord ? [] : type.GetConstructors())
            where !member.IsDefined(typeof(CompilerGeneratedAttribute))
            from parameter in member.GetParameters()
            where !parameter.ParameterType.IsValueType && nullability.Create(parameter).WriteState == NullabilityState.NotNull
            where !(type.IsSubclassOf(typeof(Exception)) && parameter.Name == "message")
            select parameter;
    }

    private static string Describe(ParameterInfo parameter)
    {
        var member = (MethodBase)parameter.Member;
        var arguments = member.GetParameters().Select(p => p.Position == parameter.Position ? $"{p.Name}: null" : p.Name);
        return $"{member.DeclaringType!.Name}.{member.Name}({string.Join(", ", arguments)})";
    }

    private static object ValidOf(Type type) =>
        Array.Find(Valid, type.IsInstanceOfType) ?? throw new InvalidOperationException($"Add a {type} to {nameof(Valid)}.");

    private static object? Call(MethodBase member, object?[] arguments)
    {
        const BindingFlags Unwrapped = BindingFlags.DoNotWrapExceptions;
        if (member is ConstructorInfo constructor)
        {
            return constructor.Invoke(Unwrapped, binder: null, arguments, culture: null);
        }

        return member.Invoke(member.IsStatic ? null : ValidOf(member.DeclaringType!), Unwrapped, binder: null, arguments, culture: null);
    }
}
