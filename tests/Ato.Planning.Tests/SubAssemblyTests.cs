using Ato.Planning.Families;

namespace Ato.Planning.Tests;

public class SubAssemblyTests
{
    private static readonly FamilyDraft Bikes = new()
    {
        Demand = 100,
        SeasonLength = 10,
        Components = [Bought("rim", 5), Bought("spoke", 0.5), Made("wheel", ("rim", 1), ("spoke", 30))],
        Products = [new() { Id = "A", Quality = 200, Price = 100, Parts = [new("wheel", 2), new("spoke", 4)] }],
    };

    public static TheoryData<int> Seeds { get; } = [.. Enumerable.Range(0, 40)];

    /// <summary>Odd seeds have sub-assemblies too wide to be flattened once for all, and every third has stock.</summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public void RandomBills_GiveThePlanOfTheirRecursiveExpansion(int seed)
    {
        var nested = RandomDraft(new Random(seed), bought: seed % 2 == 0 ? 6 : 150, hasStock: seed % 3 == 0);

        var (family, flat) = (Build(nested), Build(Expanded(nested)));

        Assert.Equal(flat.Components.Select(c => (c.Id, c.Cost, c.OnHand)), family.Components.Select(c => (c.Id, c.Cost, c.OnHand)));
        Assert.Equal(flat.Products.Select(BillOf), family.Products.Select(BillOf));
        var (plan, expected) = (family.Solve(), flat.Solve());
        Assert.True(expected.Profit > 0);
        Near.Equal(expected.Profit, plan.Profit, 1e-5);
    }

    [Theory]
    [InlineData("x:x", "x uses x.", "/components/3/parts/x")]
    [InlineData("x:y y:z z:y", "cycle: y uses z uses y.", "/components/5/parts/y")]
    [InlineData("x:y y:z z:x", "x uses y uses z uses x.", "/components/5/parts/x")]
    public void Cycle_UsedOrNot_IsShown(string lines, string shown, string path)
    {
        var looped = lines.Split(' ').Select(line => Made(line[..1], ("rim", 1), (line[2..], 1)));
        var unused = Bikes with { Components = [.. Bikes.Components, .. looped] };

        Assert.All([unused, Using(unused, "x")], draft =>
        {
            var problem = Assert.Single(Family.Check(draft));
            Assert.Contains(shown, problem.Detail);
            Assert.Equal(path, problem.Path);
        });
    }

    [Fact]
    public void Cycle_ThroughEveryComponent_IsCutShort()
    {
        var ring = Enumerable.Range(0, Limits.Components).Select(k => Made($"s{k}", ($"s{(k + 1) % Limits.Components}", 1)));

        var problem = Assert.Single(Family.Check(Using(Bikes with { Components = [.. ring] }, "s0")));

        Assert.Contains("s20, and through 19,979 more back to s0.", problem.Detail);
    }

    [Fact]
    public void CountOfZero_OnItself_IsNoCycle() =>
        Near.Equal(12, Build(WithWheel(_ => Made("wheel", ("wheel", 0), ("rim", 1)))).Products[0].UnitCost);

    [Fact]
    public void TwentyLevels_MultiplyTheirCounts() =>
        Assert.Equal(1 << 20, Assert.Single(Build(Lattice(levels: 20, width: 1, bought: 1, count: 2)).Products[0].Parts).Count);

    [Theory]
    [InlineData(21, "21 levels")]
    [InlineData(15_000, "15,000 levels")]
    public void DeeperBill_IsRefusedByName(int levels, string found) => Assert.EndsWith(
        $"\"s{levels}-0\" has {found} of sub-assemblies; the limit is 20 levels.",
        Assert.Single(Family.Check(Lattice(levels, width: 1, bought: 1, count: 1))).Detail);

    [Theory]
    [InlineData(1e3)]
    [InlineData(1e15)]
    [InlineData(1e-15)]
    public void CountOverAllLevels_OutOfRange_IsRefused(double count) => Assert.Contains(
        "whose count over all levels", Assert.Single(Family.Check(Lattice(levels: 20, width: 1, bought: 1, count))).Detail);

    /// <summary>There are 8^20 paths to each bought component.</summary>
    [Theory]
    [InlineData(8)]
    [InlineData(200)]
    public void DeepAndSharedBill_FollowsEachLineAtMostOnce(int bought)
    {
        var draft = Lattice(levels: 20, width: 8, bought, count: 0.125);
        var flattener = new BillFlattener(AssemblyGraph.Of(draft)!);

        var lines = flattener.Flatten(draft.Products[0].Parts);

        Assert.Equal(Enumerable.Repeat(0.125, bought), lines.Select(line => line.Count));
        Assert.InRange(flattener.Steps, bought, draft.Components.Sum(c => c.Parts?.Count ?? 0) + bought + 1);
    }

    [Fact]
    public void SubAssemblyOfManyProducts_CostsEachOnlyItsBoughtLines()
    {
        var draft = Lattice(levels: 20, width: 30, bought: 5, count: 1);
        var flattener = new BillFlattener(AssemblyGraph.Of(draft)!);

        int lines = Enumerable.Range(0, 1000).Sum(_ => flattener.Flatten(draft.Products[0].Parts).Length);

        Assert.Equal((5000, 6000), (lines, flattener.Steps));
    }

    [Fact]
    public void Stock_CountsAsItsParts_AndWarns()
    {
        var family = Build(WithWheel(wheel => wheel with { OnHand = 100 }));

        var plan = family.Solve();

        // Half of 1,000 customers buy, and each takes two wheels and four more spokes.
        Near.Equal(1000 - 100, plan.Component("rim").Buy, 1e-6);
        Near.Equal(32_000 - 3000, plan.Component("spoke").Buy, 1e-6);
        Near.Equal(5, plan.Limits!.Single(limit => limit.Component == "rim").Worth, 1e-4);
        Assert.Contains("sub-assembly wheel is counted as stock of the parts", Assert.Single(family.Warnings));
    }

    [Theory]
    [InlineData("leadTime")]
    [InlineData("minOrder")]
    [InlineData("maxPurchase")]
    [InlineData("deliverEvery")]
    [InlineData("packSize")]
    [InlineData("salvage")]
    [InlineData("onOrder")]
    public void TermOfSupply_IsRefusedByName(string key)
    {
        var draft = WithWheel(wheel => key == "onOrder"
            ? wheel with { OnOrder = [new(new SeasonTime(1), 2)] }
            : NumberFields.OfComponent.Single(field => field.Name == key).With(wheel, 2));

        var problem = Assert.Single(Family.Check(draft));

        Assert.Equal($"/components/2/{key}", problem.Path);
        Assert.Contains($"takes no {key}", problem.Detail);
    }

    [Fact]
    public void FieldsWithNoEffect_Warn()
    {
        Assert.Contains("maxPurchase of 0 of the sub-assembly wheel", Warning(wheel => wheel with { MaxPurchase = 0 }));
        Assert.Contains("supplier of the sub-assembly wheel", Warning(wheel => wheel with { Supplier = "Acme" }));
        Assert.Contains("holdingRate of wheel has no effect", Warning(wheel => wheel with { HoldingRate = 0.2 }));
        Assert.Contains("every part has a count of 0", Warning(_ => Made("wheel", ("rim", 0))));

        static string Warning(Func<ComponentDraft, ComponentDraft> change) =>
            Assert.Single(Build(WithWheel(change) with { TimeUnit = "week" }).Warnings);
    }

    [Fact]
    public void BadLines_AreRefusedAtTheirPlace()
    {
        var wheel = Made("wheel", ("rims", 1), ("spoke", -1), ("rim", 1), ("rim", 1));

        var problems = Family.Check(WithWheel(_ => wheel) with { Common = Bought("common", 1) with { Parts = [new("rim", 1)] } });

        Assert.Equal(
            ["/common/parts", "/components/2/parts/rims", "/components/2/parts/spoke", "/components/2/parts/rim"],
            problems.Select(problem => problem.Path));
    }

    [Fact]
    public void Scenario_ReachesPartsAndAssembly_ButNotTheBill()
    {
        var changes = new FamilyChanges(Build(Bikes));

        Assert.Equal(52, changes.Apply([new("cost", Component: "rim", Factor: 2)]).Products[0].UnitCost);
        Assert.Equal(48, changes.Apply([new("cost", Component: "wheel", Value: 3)]).Products[0].UnitCost);
        Assert.Equal(7, changes.Apply([new("onHand", Component: "wheel", Value: 7)]).Components[0].OnHand);
        Assert.Contains("bill of materials", changes.Fault(new("parts", Component: "wheel", Value: 1))!.Value.Detail);
        Assert.Contains("\"wheel\"?", changes.Fault(new("cost", Component: "weel", Value: 1))!.Value.Detail);
    }

    [Fact]
    public void Explanation_IsThatOfTheFlatFamily()
    {
        var draft = WithWheel(wheel => wheel with { Cost = 2, Holding = 0.125 });
        ProductDraft loser = new() { Id = "B", Quality = 260, Price = 140, Parts = [new("wheel", 6)] };
        draft = draft with { Products = [.. draft.Products, loser] };

        var (nested, flat) = (Explain(draft), Explain(Expanded(draft)));

        Near.Equal(Assert.Single(flat.NearMisses).CostCut, Assert.Single(nested.NearMisses).CostCut, 1e-6);
        Assert.Contains(nested.Tornado, bar => bar.Name == "wheel cost");
        Assert.All(flat.Tornado, bar => Near.Equal(bar.Higher!.Value, nested.Tornado.Single(own => own.Name == bar.Name).Higher));

        static Explanation Explain(FamilyDraft draft) =>
            Explainer.Explain(Build(draft), Build(draft).Solve(), new SolveOptions()).Explanation!;
    }

    private static Family Build(FamilyDraft draft) => Family.From(draft, Repository.Today);

    private static ComponentDraft Bought(string id, double cost) => new() { Id = id, Cost = cost, Holding = cost / 128 };

    private static ComponentDraft Made(string id, params (string Id, double Count)[] parts) =>
        new() { Id = id, Parts = [.. parts.Select(part => new PartDraft(part.Id, part.Count))] };

    private static FamilyDraft WithWheel(Func<ComponentDraft, ComponentDraft> change) =>
        Bikes with { Components = [.. Bikes.Components.Select(c => c.Id == "wheel" ? change(c) : c)] };

    private static FamilyDraft Using(FamilyDraft draft, string id) =>
        draft with { Products = [draft.Products[0] with { Parts = [new(id, 1)] }] };

    private static string BillOf(Product product) =>
        string.Join(", ", product.Parts.Select(part => $"{part.Component.Id} × {part.Count}").Order(StringComparer.Ordinal));

    /// <summary>Each sub-assembly uses all that stands on the level below it.</summary>
    private static FamilyDraft Lattice(int levels, int width, int bought, double count)
    {
        var made = Enumerable.Range(1, levels)
            .SelectMany(level => Ids(level).Select(id => Made(id, [.. Ids(level - 1).Select(p => (p, count))])));
        return Using(Bikes with { Components = [.. made.Reverse(), .. Ids(0).Select(id => Bought(id, 1))] }, $"s{levels}-0");

        IEnumerable<string> Ids(int level) => Enumerable.Range(0, level == 0 ? bought : width).Select(k => $"s{level}-{k}");
    }

    /// <summary>The counts are halves, so that their sums are exact in any order.</summary>
    private static FamilyDraft RandomDraft(Random random, int bought, bool hasStock)
    {
        List<ComponentDraft> components = [.. Enumerable.Range(0, bought).Select(k => Bought($"b{k}", random.Next(1, 9)))];
        for (int k = 0; k < 8; k++)
        {
            double? stock = hasStock && bought < 10 && random.Next(3) == 0 ? random.Next(20) : null;
            components.Add(new() { Id = $"s{k}", Parts = Bill(), Cost = random.Next(3) == 0 ? 2 : null, OnHand = stock });
        }

        var products = Enumerable.Range(1, 3).Select(k => new ProductDraft { Id = $"P{k}", Quality = 1, Price = 1, Parts = Bill() });
        var draft = Bikes with { Products = [.. products], Components = [.. components.OrderBy(_ => random.Next())] };
        var costs = Expanded(draft).Products
            .Select(p => p.Parts.Sum(part => part.Count * components.Find(c => c.Id == part.Component)!.Cost));
        var priced = draft.Products.Zip(
            costs, (p, cost) => p with { Price = (1.2 * cost) + 9, Quality = (2 + random.NextDouble()) * (cost + 9) });
        return draft with { Products = [.. priced] };

        PartDraft[] Bill() =>
            [.. components.Where((_, k) => k == 0 || random.Next(2) == 0).Select(c => new PartDraft(c.Id!, random.Next(5) / 2.0))];
    }

    /// <summary>Writes out the sub-assemblies by following every path.</summary>
    private static FamilyDraft Expanded(FamilyDraft draft)
    {
        var byId = draft.Components.ToDictionary(c => c.Id!);
        var stock = draft.Components.SelectMany(c => Paths(c.Id!, c.OnHand ?? 0)).ToLookup(line => line.Component, line => line.Count);
        var kept = draft.Components.Where(c => c.Cost is not null);
        return draft with
        {
            Components = [.. kept.Select(c => c with { Parts = null, Holding = c.Holding ?? 0, OnHand = stock[c.Id!].Sum() })],
            Products = [.. draft.Products.Select(p => p with { Parts = Summed(p.Parts.SelectMany(l => Paths(l.Component, l.Count))) })],
        };

        IEnumerable<PartDraft> Paths(string id, double? units) => (byId[id].Parts ?? [])
            .SelectMany(part => Paths(part.Component, units * part.Count))
            .Concat(byId[id].Cost is null ? [] : [new PartDraft(id, units)]);

        static PartDraft[] Summed(IEnumerable<PartDraft> lines) =>
            [.. lines.GroupBy(line => line.Component).Select(same => new PartDraft(same.Key, same.Sum(line => line.Count)))];
    }
}
