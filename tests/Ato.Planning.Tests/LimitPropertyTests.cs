using CsCheck;

namespace Ato.Planning.Tests;

/// <summary>Purchasing limits against a search that shares nothing with the solver: random starts and a pattern search.</summary>
public class LimitPropertyTests
{
    private static readonly Gen<ComponentDraft> Shared =
        from cost in Gen.OneOfConst(10.0, 40)
        from holding in Gen.OneOfConst(0, 0.5)
        from onHand in Gen.OneOfConst<double?>(null, null, 150, 900)
        from salvage in Gen.OneOfConst<double?>(null, 0.3, 1)
        from minOrder in Gen.OneOfConst<double?>(null, null, 400, 2_000)
        from maxPurchase in Gen.OneOfConst<double?>(null, null, 0, 300, 1_000)
        select new ComponentDraft { Cost = cost, Holding = holding, OnHand = onHand, Salvage = salvage * cost, MinOrder = minOrder, MaxPurchase = maxPurchase };

    private static readonly Gen<FamilyDraft> Limited =
        from family in RandomFamilies.OfSize(1, 4)
        from components in Shared.Array[2]
        from counts in Gen.Int[0, 2].Array[8]
        from fixedCosts in Gen.OneOfConst<double?>(null, null, 3_000, 20_000).Array[4]
        from budget in Gen.OneOfConst<double?>(null, null, 0, 150_000, 600_000)
        select family with
        {
            Budget = budget,
            Components = [.. components.Select((c, k) => c with { Id = $"C{k}" })],
            Products = [.. family.Products.Select((p, k) => p with
            {
                FixedCost = fixedCosts[k],
                Parts = [new("C0", counts[2 * k]), new("C1", counts[(2 * k) + 1])],
                Special = p.Special! with { Cost = Math.Max(0, p.Special.Cost!.Value - 40) },
            })],
        };

    private static readonly Gen<FamilyDraft> Satisfiable = Limited.Select(f => f with { Products = [.. f.Products.Select(p => p with { MinDuration = null })] });

    [Fact]
    public void Exact_UnderLimits_IsFeasibleProvenAndUnbeaten() => Limited.Check(250, family =>
    {
        double? rival = Rival(family);
        if (Record.Exception(() => family.SolveWithoutWorths(mayStall: false)) is NoPlanException refusal)
        {
            Assert.Null(rival);
            Assert.StartsWith("The limits cannot all hold. The minDuration of P", refusal.Message);
            return;
        }

        var plan = family.Solve();

        Near.Equal(plan.Profit, Profit(family, plan.Times(), slack: 1e-9), 1e-8);
        Assert.Equal(PlanStatus.Optimal, plan.Status);
        Near.AtMost(rival ?? plan.Profit, plan.Profit, 1e-6);
        Near.AtMost(rival ?? plan.Profit, plan.UpperBound, 1e-8);
    });

    /// <summary>Families with many limits are planned week by week. Here small ones are, against their proofs.</summary>
    [Fact]
    public void Weeks_OnAFamilyWithAProof_GivesATrueBound() => Satisfiable.Check(80, seed: 5, property: family =>
        Near.AtMost(family.SolveWithoutWorths().Profit, family.SolveWeekly().UpperBound, 1e-7));

    [Fact]
    public void Chunks_UnderLimits_GiveTheSameProfit() => Satisfiable.Check(60, seed: 2, property: family =>
        Near.Equal(family.Solve().Profit, family.SolveInChunks(Method.Exact, chunks: 3, slice: 1).Profit, 1e-6));

    [Fact]
    public void Limits_FarOff_ChangeNoProfit() => RandomFamilies.OfSize(1, 8).Check(300, seed: 3, property: family =>
        Assert.Equal(family.Solve().Profit, family.With(f => f with { Budget = 1e12 }).Solve().Profit, tolerance: 1e-6 * (1 + Math.Abs(family.Solve().Profit))));

    /// <summary>The definitions of docs/internals/model.md on top of equation 6; null for a plan that passes a limit.</summary>
    private static double? Profit(Family family, double[] sellUntil, double slack = 0)
    {
        var (revenue, holding, use) = Equation6.Evaluate(family, sellUntil);
        double[] buy = [.. family.Components.Zip(use, (c, used) => used <= (c.OnHand * (1 + slack)) + slack ? 0 : Math.Max(used - c.OnHand, c.MinOrder))];
        double spend = family.Components.Zip(buy, (c, bought) => c.Cost * bought).Sum();
        return spend > family.Budget * (1 + slack) || family.Components.Zip(buy).Any(c => c.Second > c.First.MaxPurchase * (1 + slack)) ? null
            : revenue - holding - spend + family.Components.Select((c, k) => c.Salvage * (c.OnHand + buy[k] - use[k])).Sum()
                - family.Products.Where((_, i) => sellUntil[i] > 0).Sum(p => p.FixedCost);
    }

    private static double? Rival(Family family)
    {
        var random = new Random(1);
        var starts = Enumerable.Range(0, 60).Select(k => Within(RandomFamilies.Times(family, random).Select(time => time / (1 + (k % 6 * 2)))))
            .Select(times => (Times: times, Profit: Profit(family, times))).Where(start => start.Profit is not null);
        return starts.OrderByDescending(start => start.Profit).Take(3).Max(start =>
        {
            var (times, best) = start;
            for (double step = 16; step > 1e-4; step /= 2)
            {
                for (int tries = 0; tries < 12; tries++)
                {
                    double[] moved = Within(times.Select(time => random.Next(2) == 0 ? time : time + (step * ((2 * random.NextDouble()) - 1))));
                    (times, best, tries) = Profit(family, moved) is { } profit && profit > best ? (moved, profit, tries / 2) : (times, best, tries);
                }
            }

            return best;
        });

        double[] Within(IEnumerable<double> times) => [.. times.Zip(family.Products, (time, p) => Math.Clamp(time, p.MinDuration, p.MaxDuration))];
    }
}
