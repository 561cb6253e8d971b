namespace Ato.Planning;

/// <summary>The ways of finding plans under purchasing limits. Each gives what it finds to the incumbent.</summary>
internal sealed class PlanFinder(Supply supply, Incumbent incumbent, Allowance allowance)
{
    private readonly Lineup lineup = supply.Lineup;
    private readonly Polisher polisher = new(supply, allowance);
    private readonly Annealer annealer = new(supply, allowance);

    // Whether the last annealing closed a hundredth of the gap. If not, branching gets more of the time.
    private bool annealingPays = true;

    /// <summary>Polishes the plans nearest to a box's mixture.</summary>
    public void Round(Mixture mixture, PricedBox box)
    {
        foreach (double[] start in mixture.MeanTimes(box.Durations).TakeWhile(_ => box.Bound > incumbent.Cutoff))
        {
            // A rough polish shows whether a fine one is worth its time.
            var own = new Incumbent(lineup, null, 0);
            polisher.Improve(start, Buys, own, radius: 0.02, finest: 0.002);
            if (own.Best is { } rough && rough.Profit + (0.003 * Math.Abs(rough.Profit)) + (1e-7 * supply.MoneyScale) >= incumbent.Cutoff)
            {
                polisher.Improve(lineup.ToPositions(rough.SellUntil), Buys, incumbent, radius: 0.002, finest: 1e-6);
            }
        }

        bool Buys(int component) => mixture.Bought[component] > supply.Limited[component].MinOrder / 2;
    }

    /// <summary>A short annealing, to have a good plan before any bound.</summary>
    public void AnnealFromStock() => supply.Offer(annealer.Improve(annealer.FirstRules(), moves: 10L * lineup.Count, share: 0.4, seed: 0), incumbent);

    /// <param name="effort">The boxes solved so far, so that annealing keeps the same share of a long search.</param>
    /// <param name="polishes">Whether its plan is then polished, as a proof needs.</param>
    public void AnnealFromBest(PricedBox box, int effort, int seed, bool polishes)
    {
        var rules = incumbent.Best is { } best ? StopRules.Of(supply, lineup.ToPositions(best.SellUntil)) : annealer.FirstRules();
        double before = incumbent.Cutoff;
        double[] plan = annealer.Improve(rules, moves: (annealingPays ? 50L : 10L) * effort * (lineup.Count + 5), share: 0.9, seed, box.Scarcity.Budget);
        supply.Offer(plan, incumbent);
        annealingPays = incumbent.Cutoff - before > 0.01 * (box.Bound - before);
        if (polishes)
        {
            double[] use = supply.Use(plan);
            polisher.Improve(plan, k => use[k] > supply.Limited[k].OnHand * (1 + Purchases.Rounding), incumbent, radius: 0.002, finest: 1e-6);
        }
    }
}
