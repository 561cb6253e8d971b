namespace Ato.Benchmarks;

/// <summary>50 products with a budget and three supply caps, beside the same family with none.</summary>
internal static class LimitsBenchmark
{
    private const int Caps = 3;

    public static void Run()
    {
        Measure.Header("Family", "No limits", "Allowed", "Within 0.1%", "Proven", "Nodes", "Limits that bind");
        foreach (var given in Generated.Kinds.Select(kind => Generated.Family(kind, 50)).Prepend(Repository.Case("bench/tight-50")))
        {
            var free = WithSharedParts(given);
            var (seconds, plan) = ExactBenchmark.Prove(free);
            var family = Limited(free, plan);
            Plan? limited = null;
            double proven = Measure.Warm(() => limited = Planner.Solve(family, new SolveOptions { TimeLimit = TimeSpan.FromSeconds(20) }));
            Measure.Require(limited!.Limits![0].Binding, "the budget to bind");
            Measure.Row(
                given.Name, Measure.Time(seconds), Measure.Time(Math.Max(10, 1_000 * seconds)), Measure.Time(Measure.Warm(() => SolveNearly(family))),
                limited.Status == PlanStatus.Optimal ? Measure.Time(proven) : "no", limited.Stats.Nodes, $"{limited.Limits.Count(limit => limit.Binding)} of {Caps + 1}");
        }
    }

    /// <summary>Each product takes one of three shared parts, in turn, out of its own cost.</summary>
    private static Family WithSharedParts(Family family) => family.With(f => f with
    {
        Components = [.. Enumerable.Range(0, Caps).Select(k => new ComponentDraft { Id = $"part-{k}", Cost = 15, Holding = 0 })],
        Products = [.. f.Products.Select((p, k) => p with { Parts = [new($"part-{k % Caps}", 1)], Special = p.Special! with { Cost = Math.Max(0, p.Special.Cost!.Value - 15) } })],
    });

    /// <summary>Each part is capped at a fifth of the free plan's units, and the budget is 80% of what the plan then spends.</summary>
    private static Family Limited(Family free, Plan plan)
    {
        var capped = free.With(f => f with { Components = [.. f.Components.Select(c => c with { MaxPurchase = Math.Round(plan.Products.Sum(p => p.Units) / 5) })] });
        return capped.With(f => f with { Budget = Math.Round(0.8 * Planner.Solve(capped, new SolveOptions { TimeLimit = TimeSpan.FromSeconds(5) }).Totals.Purchases) });
    }

    private static void SolveNearly(Family family)
    {
        var search = Search.Create(family, Method.Exact);
        for (var findings = search.Start(); !(findings.BoxBound <= findings.Best?.Profit * 1.001);)
        {
            Measure.Require(!findings.Rest.IsEmpty, "the gap to close");
            findings = findings.Merge([search.Solve(findings.Rest, findings.Best, new Allowance { Work = 1 })]);
        }
    }
}
