namespace Ato.Planning;

/// <summary>Works a plan out from its sell-out times, trusting nothing else from the search but its bound.</summary>
internal sealed class PlanBuilder(Lineup lineup, Method method, IReadOnlyList<double> sellUntil, double? bound)
{
    private const double ProofGap = 1e-9, ProofGapUnderLimits = 1e-6;

    /// <summary>Sales this much smaller than the whole come from rounding, or from the hair between two twins.</summary>
    private const double Sliver = 1e-11;

    private readonly Family family = lineup.Family;

    /// <param name="stopped">Why the search is unfinished, as a sentence with no full stop.</param>
    public Plan Build(PlanStats stats, string? stopped = null)
    {
        var season = WithoutIdleProducts(new Season(lineup, lineup.ToPositions(sellUntil)));
        var purchases = new Purchases(lineup, season);
        double profit = purchases.Profit;
        double? upperBound = bound is null ? null : Math.Max(bound.Value, profit);

        // Where costs cancel the revenue, a profit near 0 is known only to the revenue's last digits. Multipliers that
        // price all sales away are found only to some more.
        double tolerance = family.HasPurchasingLimits
            ? Math.Max(ProofGapUnderLimits * Math.Abs(profit), 1e-11 * family.Demand * lineup.Horizon * lineup.Price.Max())
            : Math.Max(ProofGap * Math.Abs(profit), 1e-13 * (season.Revenue + season.HoldingCost));
        var status = upperBound is null ? PlanStatus.Paper
            : upperBound - profit <= tolerance ? PlanStatus.Optimal
            : PlanStatus.Feasible;
        var reasons = new Reasons(lineup, season, purchases, status);
        var products = new PlannedProduct[lineup.Count];
        for (int i = 1; i <= lineup.Count; i++)
        {
            products[lineup.InputIndex(i)] = new PlannedProduct(
                lineup[i].Id, lineup.Quality[i], lineup.Price[i], reasons.FirstSale(i), season.SellUntil[i], season.Units[i], reasons.For(i));
        }

        var plan = new Plan
        {
            Family = family.Name,
            Method = method,
            Status = status,
            Profit = profit,
            UpperBound = upperBound,
            Currency = family.Currency,
            TimeUnit = family.TimeUnit,
            QualitiesAreInferred = family.QualitiesAreInferred,
            Totals = purchases.Totals,
            Products = products,
            Components = purchases.Components,
            Phases = Phases(season),
            Warnings = [],
            Stats = stats,
        };
        return plan with { Warnings = [.. family.Warnings, .. PlanWarnings.Of(family, plan, stopped)] };
    }

    /// <summary>A product that sells nothing is not offered, or only for as long as it must be.</summary>
    private Season WithoutIdleProducts(Season season)
    {
        double all = season.Units.Sum();
        double[] times = [.. season.SellUntil];
        List<int> forcedTwins = [];
        for (int i = 1; i <= lineup.Count; i++)
        {
            if (times[i] > lineup.Earliest[i] && season.Units[i] <= Sliver * all && !MovesProfit(i))
            {
                var (first, end) = lineup.Twins(i);
                if (lineup.Earliest[i] > 0 && end - first > 1)
                {
                    forcedTwins.Add(i);
                }
                else
                {
                    times[i] = lineup.Earliest[i];
                }
            }
        }

        // Ending a forced twin earlier could put it in front of the twin that should sell.
        foreach (int i in forcedTwins)
        {
            var (first, end) = lineup.Twins(i);
            double overtaken = Enumerable.Range(first, end - first).Where(twin => twin != i && times[twin] <= times[i]).Select(twin => times[twin]).DefaultIfEmpty().Max();
            times[i] = overtaken < lineup.Earliest[i] ? lineup.Earliest[i] : times[i];
        }

        return times.AsSpan().SequenceEqual(season.SellUntil) ? season : new Season(lineup, times);

        bool MovesProfit(int i) => season.Units[i] * lineup.Price[i] > Sliver * season.Revenue;
    }

    private List<PlannedPhase> Phases(Season season)
    {
        List<PlannedPhase> phases = [];
        foreach (var stretch in season.Stretches)
        {
            if (phases.Count > 0 && stretch.IsSliver)
            {
                phases[^1] = phases[^1] with { End = stretch.End };
            }
            else
            {
                phases.Add(new PlannedPhase(stretch.Start, stretch.End, stretch.Shares.Selling.ToDictionary(s => lineup[s.Position].Id, s => s.Share)));
            }
        }

        return phases;
    }
}
