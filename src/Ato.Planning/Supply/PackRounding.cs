namespace Ato.Planning.Supply;

/// <summary>
/// The one rounding of a plan's purchases to whole packs. It rounds up. Where that would pass a cap or the budget, the orders are for
/// fewer kits, so that they keep every limit and no part is bought for a product that cannot be built.
/// </summary>
internal sealed class PackRounding
{
    /// <summary>The other way of rounding is tried for this many components, those whose packs matter most.</summary>
    private const int MostTriedBothWays = 40;

    private readonly Family family;
    private readonly double[][] exact;
    private readonly double[] bought;
    private readonly PackTerms[] terms;
    private double[] totals;

    /// <param name="exact">For each of the family's components, its deliveries in order of time.</param>
    /// <param name="use">The use of each component that its stock and those deliveries are to allow.</param>
    /// <param name="kits">Gives what the parts are for. It is called only if a limit is in the way.</param>
    public PackRounding(Family family, double[][] exact, double[] use, Func<Kits[]> kits)
    {
        this.family = family;
        this.exact = exact;
        bought = new double[exact.Length];
        terms = new PackTerms[exact.Length];
        totals = new double[exact.Length];
        for (int k = 0; k < exact.Length; k++)
        {
            bought[k] = exact[k].Sum();
            terms[k] = PackTerms.Of(family.Components[k]);
            totals[k] = terms[k].Covering(bought[k]);
        }

        if (!KeepsLimits(totals))
        {
            double[] needs = [.. family.Components.Select((component, k) => NeedOf(component, use[k], bought[k]))];
            var cuts = new KitCuts(family, needs, use, kits());
            cuts.KeepToLimits();
            totals = cuts.Orders;
        }
    }

    /// <summary>The season's order of each component.</summary>
    public IReadOnlyList<double> Totals => totals;

    /// <summary>Returns each component's deliveries in whole packs, one for each exact delivery. Some may be 0.</summary>
    public double[][] Deliveries() => DeliveriesOf(totals);

    /// <summary>Tries rounding single components the other way, within the limits, and keeps each change that raises a score.</summary>
    /// <param name="score">Scores the deliveries of all components.</param>
    public void Improve(Func<double[][], double> score)
    {
        double best = score(Deliveries());
        var byWeight = Enumerable.Range(0, bought.Length).Where(k => bought[k] > 0).OrderByDescending(k => terms[k].Pack / bought[k]);
        foreach (int k in byWeight.Take(MostTriedBothWays))
        {
            double up = terms[k].Covering(bought[k]);
            double[] other = [.. totals];
            other[k] = totals[k] == up ? terms[k].Within(bought[k]) : up;
            if (other[k] != totals[k] && KeepsLimits(other) && score(DeliveriesOf(other)) is var found && found > best)
            {
                totals = other;
                best = found;
            }
        }
    }

    /// <summary>Returns the part of a purchase that the use calls for, without what a minimum order has added.</summary>
    private static double NeedOf(Component component, double use, double bought)
    {
        var terms = PurchaseTerms.InWholePacks(component);
        double spare = bought <= terms.MinOrder * (1 + PurchaseTerms.Rounding) ? terms.Leftover(use, bought) : 0;

        // More is left over than was bought only where an open order comes too late to be used.
        return Math.Min(use, spare < bought ? bought - spare : bought);
    }

    private double[][] DeliveriesOf(double[] orders) => [.. terms.Select((own, k) => own.Deal(orders[k], exact[k]))];

    private bool KeepsLimits(double[] orders)
    {
        double spend = 0;
        bool keepsCaps = true;
        for (int k = 0; k < orders.Length; k++)
        {
            spend += orders[k] * family.Components[k].Cost;
            keepsCaps &= orders[k] <= terms[k].Most;
        }

        return keepsCaps && spend <= KitCuts.MostSpend(family);
    }
}
