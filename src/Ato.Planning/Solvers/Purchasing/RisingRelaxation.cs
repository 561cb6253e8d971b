using Ato.Planning.Customers;
using Ato.Planning.Seasons;
using Ato.Planning.Solvers.Running;

namespace Ato.Planning.Solvers.Purchasing;

/// <summary>A limited component that only one product uses, and whose multiplier may therefore rise with time.</summary>
internal readonly record struct OwnStock(int Resource, int Position, double Count);

/// <summary>
/// A bound on all plans that is much tighter than the <see cref="LagrangianRelaxation"/> where many products have stock. That one
/// may keep a product off sale until its stock earns most, while in a plan it is on sale from the start.
/// </summary>
/// <remarks>
/// Let the multiplier λ(t) of a product's own stock q rise with time. A product that is withdrawn at T has paid at most q·λ(T) for its
/// stock. That is q·λ(0), and the rise q·λ′ for each moment of being on sale. So the product gets that rise as a reward while it is
/// on sale, and each instant takes its best offer with those rewards. A product that is held back forgoes them. Multipliers are given
/// at <see cref="Stages"/> + 1 knots, and are linear in the customers between them. A constant one gives the usual bound.
/// </remarks>
internal sealed class RisingRelaxation
{
    public const int Stages = 16;

    /// <summary>Most stock sells early, so the k-th knot lies after the part (k/K)^this of the customers.</summary>
    private const double KnotSpacing = 1.5;

    /// <summary>The bound takes the chord over each of this many pieces of a stage. Its excess falls with their number squared.</summary>
    private const int PiecesOfAStage = 8;

    /// <summary>The last stage begins no later than after this part of the customers, so that it has some.</summary>
    private const double LatestLastKnot = 0.95;

    private readonly LimitModel model;
    private readonly Season season;
    private readonly PurchaseBounds purchases;
    private readonly Multipliers flat;
    private readonly RewardedFinder finder;
    private readonly RewardedProbe[] probes;
    private readonly double[][] marginsByPeriod;

    /// <summary>The time of each knot, and the customers who arrive in each stage.</summary>
    private readonly double[] knots;
    private readonly double[] customers;

    /// <param name="flat">The multipliers of all other limits, which stay as they are.</param>
    /// <param name="lastSale">About when a good plan ends. The last stage covers the rest of the horizon.</param>
    public RisingRelaxation(LimitModel model, PurchaseBounds purchases, Multipliers flat, RewardedFinder finder, double lastSale)
    {
        this.model = model;
        this.purchases = purchases;
        this.flat = flat;
        this.finder = finder;
        season = model.Season;
        Stocks = OwnStocksOf(model);
        probes = [.. Enumerable.Range(0, Stages).Select(_ => new RewardedProbe(season.Count))];
        var others = WithOwn(_ => 0);
        marginsByPeriod = [.. season.PeriodsInPlay.Select(own => new Sourcing(model, own.Period, others).AdjustedMargins())];

        var demand = season.Demand;
        double all = demand.Customers(0, season.Horizon);
        double early = Math.Clamp(demand.Customers(0, lastSale), (1 - LatestLastKnot) * all, LatestLastKnot * all);
        var parts = Enumerable.Range(0, Stages).Select(k => Math.Pow(k / (Stages - 1.0), KnotSpacing));
        knots = [.. parts.Select(part => Math.Min(demand.TimeAfter(0, part * early), season.Horizon)), season.Horizon];
        customers = [.. Enumerable.Range(0, Stages).Select(k => demand.Customers(knots[k], knots[k + 1]))];
    }

    public OwnStock[] Stocks { get; }

    /// <summary>Whether customers arrive in every stage, without which no reward could be paid in it.</summary>
    public bool IsUsable => Array.TrueForAll(customers, count => count > 0);

    /// <summary>The components whose multipliers can rise. Their product must be on sale at every moment until it is withdrawn.</summary>
    public static OwnStock[] OwnStocksOf(LimitModel model)
    {
        var bills = model.Season.Bills;
        HashSet<int> pipelines = [.. bills.Pipelines.Select(pipeline => pipeline.Component)];
        var periods = model.Season.PeriodsInPlay.Select(own => own.Period).ToList();
        var stocks =
            from position in model.Season.Lineup.Positions
            where periods.TrueForAll(period => period.IsReady(position))
            from part in bills.LimitedParts[position]
            where bills.Users[part.Component].Length == 1 && model.IsRationed(part.Component) && !pipelines.Contains(part.Component)
            select new OwnStock(part.Component, position, part.Count);
        return [.. stocks];
    }

    /// <summary>Solves one instant of each stage. That gives an estimate of the bound's subgradient, and no bound.</summary>
    /// <param name="rising">For each own stock, its multiplier at each knot.</param>
    /// <param name="part">Where in its stage each instant lies, from 0 to 1.</param>
    /// <param name="slopes">Gets the subgradient, in the shape of <paramref name="rising"/>.</param>
    /// <param name="uses">Gets the use of each own stock.</param>
    public void Sample(double[][] rising, double part, double[][] slopes, double[] uses)
    {
        for (int stage = 0; stage < Stages; stage++)
        {
            double time = Math.Min(season.Demand.TimeAfter(knots[stage], part * customers[stage]), knots[stage + 1]);
            Load(probes[stage], rising, stage, time, opening: Math.Min(time, Math.BitDecrement(season.Horizon)));
        }

        finder.Estimate(probes);
        for (int k = 0; k < Stocks.Length; k++)
        {
            uses[k] = WriteSlopes(Stocks[k], rising[k], part, slopes[k]);
        }
    }

    /// <summary>Returns a profit that no plan passes, or infinity if time runs out.</summary>
    /// <remarks>Between two cuts each offer's rate is a line in time. So the best rate is convex, and lies under its chord.</remarks>
    public double Bound(double[][] rising, Stint stint)
    {
        using var kept = stint.Keep(() => new RisingBoundInProgress { Bound = purchases.DualValue(WithOwn(k => rising[k][0])) });
        var sum = kept.Value;
        foreach (var batch in Pieces().Skip(sum.Pieces).Chunk(Stages / 2))
        {
            if (stint.IsOver)
            {
                return double.PositiveInfinity;
            }

            foreach (var (k, (stage, start, end)) in batch.Index())
            {
                Load(probes[2 * k], rising, stage, start, opening: start);
                Load(probes[(2 * k) + 1], rising, stage, end, opening: start);
            }

            finder.Solve(probes.AsSpan(0, 2 * batch.Length));
            foreach (var (k, (_, start, end)) in batch.Index())
            {
                sum.Bound += season.Demand.Customers(start, end) * (probes[2 * k].Rate + probes[(2 * k) + 1].Rate) / 2;
            }

            sum.Pieces += batch.Length;
            stint.StepDone();
        }

        return sum.Bound;
    }

    private Multipliers WithOwn(Func<int, double> multiplierOf)
    {
        double[] resources = [.. flat.Resources];
        for (int k = 0; k < Stocks.Length; k++)
        {
            resources[Stocks[k].Resource] = multiplierOf(k);
        }

        return flat with { Resources = resources };
    }

    /// <summary>Cuts the stages evenly, and wherever a period or a step of demand begins.</summary>
    private IEnumerable<(int Stage, double Start, double End)> Pieces()
    {
        double[] dates = [.. season.Periods.Select(period => period.Start), .. season.Demand.StepStarts];
        for (int stage = 0; stage < Stages; stage++)
        {
            var (start, end) = (knots[stage], knots[stage + 1]);
            int count = stage < Stages - 1 ? PiecesOfAStage : PiecesOfAStage * PiecesOfAStage;
            var even = Enumerable.Range(0, count).Select(k => start + ((end - start) * k / count));
            double[] cuts = [.. even.Concat(dates.Where(date => start < date && date < end)).Append(end).Distinct().Order()];
            for (int k = 1; k < cuts.Length; k++)
            {
                yield return (stage, cuts[k - 1], cuts[k]);
            }
        }
    }

    /// <param name="opening">The time whose period, and whose products on sale, hold for the probe.</param>
    private void Load(RewardedProbe probe, double[][] rising, int stage, double time, double opening)
    {
        var period = season.PeriodAt(opening);
        double[] margins = marginsByPeriod[period.Index];
        for (int position = 1; position < margins.Length; position++)
        {
            probe.Margins[position] = margins[position] - (season.Holding[position] * time);
            probe.Rewards[position] = 0;
            probe.IsClosed[position] = period.IsClosed(position) || season.Latest[position] <= opening;
        }

        double part = season.Demand.Customers(knots[stage], time) / customers[stage];
        for (int k = 0; k < Stocks.Length; k++)
        {
            var (resource, position, count) = Stocks[k];
            var (first, last) = (rising[k][stage], rising[k][stage + 1]);
            probe.Margins[position] -= count * double.Lerp(first, last, part);
            if (last > first && !probe.IsClosed[position])
            {
                probe.Rewards[position] += (Payment(resource, last) - Payment(resource, first)) / customers[stage];
            }
        }
    }

    /// <summary>The most that a product can pay for a resource at a multiplier, beyond what buying it costs.</summary>
    private double Payment(int resource, double multiplier)
    {
        double gain = multiplier - model.BreakEven(resource, flat.Budget);
        return (multiplier * model.Terms[resource].Stock) + (gain > 0 ? gain * purchases.Most[resource] : 0);
    }

    /// <summary>A higher multiplier at a knot raises the reward before it, lowers that after it, and costs the sales around it.</summary>
    /// <returns>The stock's use.</returns>
    private double WriteSlopes(OwnStock stock, double[] rising, double part, double[] slopes)
    {
        double breakEven = model.BreakEven(stock.Resource, flat.Budget);
        double onHand = model.Terms[stock.Resource].Stock;
        double wasOnSale = 1;
        double usedBefore = 0;
        double total = 0;
        for (int knot = 0; knot <= Stages; knot++)
        {
            double isOnSale = knot < Stages && probes[knot].IsOnSale[stock.Position] ? 1 : 0;
            double used = knot < Stages ? stock.Count * probes[knot].Shares[stock.Position] * customers[knot] : 0;
            double supply = onHand + (rising[knot] > breakEven ? purchases.Most[stock.Resource] : 0);
            slopes[knot] = (supply * (wasOnSale - isOnSale)) - (part * usedBefore) - ((1 - part) * used);
            (wasOnSale, usedBefore) = (isOnSale, used);
            total += used;
        }

        return total;
    }

    /// <summary>The pieces that have been added up so far, and their sum. It is no bound until it has them all.</summary>
    private sealed class RisingBoundInProgress
    {
        public int Pieces { get; set; }
        public double Bound { get; set; }
    }
}
