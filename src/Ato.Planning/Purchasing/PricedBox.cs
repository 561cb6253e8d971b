namespace Ato.Planning;

/// <summary>
/// One box's bound under purchasing limits, by column generation (Dantzig and Wolfe, 1960).
/// </summary>
/// <remarks>
/// Multipliers on the limits only shift the margins, so the usual relaxation gives the best selling at any of them, and
/// with it a true bound. A linear programme mixes the sellings found so far to meet the limits, and its duals are the next
/// multipliers. The mixture's profit rises and the bound falls until they meet.
/// </remarks>
internal sealed class PricedBox
{
    private readonly Supply supply;
    private readonly Commitments commitments;
    private readonly Func<Prices, Relaxed> relax;
    private readonly Rate[]? tolls;
    private readonly double fixedCosts;
    private readonly List<(Phase[] Phases, int Column)> sellings = [];
    private SupplyProgramme? programme;
    private Draw? first;
    private bool smoothed = true;

    public PricedBox(Supply supply, Durations durations, IReadOnlyList<Cut> cuts, Scarcity start, Func<Prices, Relaxed> relax)
    {
        (this.supply, this.relax, commitments, Scarcity) = (supply, relax, Commitments.Of(supply, cuts), start);
        var lineup = supply.Lineup;
        for (int i = 1; i <= lineup.Count; i++)
        {
            double cost = lineup[i].FixedCost, latest = durations.Latest[i];
            if (cost > 0 && (durations.Earliest[i] > 0 || cuts.Contains(new Cut(CutKind.Offered, i))))
            {
                fixedCosts += cost;
            }
            else if (cost > 0 && latest > 0)
            {
                // An open fixed cost is paid by the day, more at first, and in full only by selling as long as is allowed.
                double atStart = 2 * cost / latest / lineup.Family.Demand;
                (tolls ??= new Rate[lineup.Count + 1])[i] = new Rate(atStart, atStart / latest);
            }
        }
    }

    public double Bound { get; private set; } = double.PositiveInfinity;

    /// <summary>The multipliers that gave the bound.</summary>
    public Scarcity Scarcity { get; private set; }

    /// <summary>The mixture's profit. The bound can never fall below it.</summary>
    public double Reached => programme is { PassesALimit: false } ? programme.Profit - fixedCosts : double.NegativeInfinity;

    public int Steps => sellings.Count;

    public Mixture Mixture
    {
        get
        {
            var parts = sellings.Skip(1).Select(selling => (selling.Phases, Weight: programme!.Amount(selling.Column))).ToList();
            parts.Add((sellings[0].Phases, 1 - parts.Sum(part => part.Weight)));
            parts.RemoveAll(part => part.Weight < 1e-10);
            return new Mixture([.. parts.Select(part => (part.Phases, part.Weight / parts.Sum(all => all.Weight)))]);
        }
    }

    public double Bought(int component) => programme!.Bought(component);

    /// <summary>Tries one more set of multipliers. Returns false when that brought nothing, or time ran out.</summary>
    public bool Step(Allowance allowance)
    {
        // The duals jump about, so they are drawn halfway back to the best multipliers (Wentges, 1997).
        var scarcity = commitments.Admissible(programme is null ? Scarcity : Scarcity.Toward(programme.Scarcity, smoothed ? 0.5 : 1));
        var relaxed = relax(new Prices(supply.Margins(scarcity), tolls));
        double bound = (supply.Lineup.Family.Demand * relaxed.Bound) + commitments.Worth(scarcity) - fixedCosts;
        bool lower = bound < Bound;
        (Bound, Scarcity) = lower ? (bound, scarcity) : (Bound, Scarcity);
        if (!relaxed.IsComplete)
        {
            return false;
        }

        var draw = DrawOf(relaxed.Phases);
        var duals = programme?.Scarcity;
        double before = programme?.Profit ?? double.NegativeInfinity;
        programme ??= new SupplyProgramme(supply, commitments, first = draw, [1], penalty: 1);
        sellings.Add((relaxed.Phases, sellings.Count == 0 ? -1 : programme.Add(draw.Plus(first!, -1), (0, 1))));
        programme.Solve(allowance);
        bool higher = programme.Profit > before + (1e-15 * supply.MoneyScale), raised = programme.RaisePenalties(), wasSmoothed = smoothed;
        if (raised)
        {
            programme.Solve(allowance);
        }

        // The mixture is best only when a selling found at the plain duals moves neither it nor them.
        smoothed = higher;
        return higher || raised || wasSmoothed || duals!.Budget != programme.Scarcity.Budget || !duals.Components.SequenceEqual(programme.Scarcity.Components);
    }

    /// <summary>A minimum order that the mixture buys only in part, or else a fixed cost that it pays only in part.</summary>
    public Cut[]? BranchOnPurchases(Phase[] turns)
    {
        var (component, part) = supply.Limited.Select((c, k) => (k, Part: c.MinOrder > 0 ? Math.Min(Bought(k), c.MinOrder - Bought(k)) / Math.Min(c.MinOrder, supply.UseScales[k]) : 0))
            .Append((-1, 0)).MaxBy(c => c.Item2);
        if (part > 1e-11)
        {
            return [new(CutKind.NotBought, component), new(CutKind.Bought, component)];
        }

        double[] paid = new double[supply.Lineup.Count + 1];
        foreach (var (start, end, offer) in tolls is null ? [] : turns)
        {
            Array.ForEach(offer.Positions, i => paid[i] += supply.Lineup.Family.Demand * tolls![i].Over(start, end));
        }

        var (position, doubt) = paid.Select((own, i) => (i, own > 0 ? own * (1 - (own / supply.Lineup[i].FixedCost)) : 0)).MaxBy(p => p.Item2);
        return doubt > 1e-13 * supply.MoneyScale ? [new(CutKind.EndsBy, position, Time: 0), new(CutKind.Offered, position)] : null;
    }

    private Draw DrawOf(Phase[] phases)
    {
        var lineup = supply.Lineup;
        double[] units = new double[lineup.Count + 1];
        double costs = 0;
        foreach (var (start, end, offer) in phases)
        {
            double beyond = 0;
            for (int k = offer.Positions.Length - 1; k >= 0; k--)
            {
                int i = offer.Positions[k];
                double above = lineup.Customers.MassAbove(lineup.Type(k > 0 ? offer.Positions[k - 1] : 0, i)), sold = lineup.Family.Demand * (above - beyond) * (end - start);
                units[i] += sold;
                costs += (sold * lineup.Holding[i] * (start + end) / 2) + (lineup.Family.Demand * (tolls?[i].Over(start, end) ?? 0));
                beyond = above;
            }
        }

        var draw = supply.DrawOf(units.Index().Where(sale => sale.Item != 0));
        return draw with { Earnings = draw.Earnings - costs };
    }
}
