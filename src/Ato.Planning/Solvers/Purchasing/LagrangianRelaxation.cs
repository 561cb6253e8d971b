using Ato.Planning.Customers;
using Ato.Planning.Seasons;
using Ato.Planning.Solvers.Branching;
using Ato.Planning.Solvers.Running;

namespace Ato.Planning.Solvers.Purchasing;

/// <summary>
/// The Lagrangian relaxation (Geoffrion, 1974) of one box. With a price on each limit in place of the limit itself, selling and
/// buying fall apart. The best selling is the usual relaxation at adjusted margins, and the best buying is a closed formula.
/// Their sum bounds every plan in the box, whatever the multipliers are. This keeps the lowest bound so far.
/// </summary>
internal sealed class LagrangianRelaxation
{
    private readonly Season season;
    private readonly Relaxation relaxation;
    private readonly Stint stint;
    private readonly CostedSales sales;
    private readonly double[] shares;

    /// <param name="start">The multipliers to try first.</param>
    /// <param name="bound">The bound that they are known to give, or infinity.</param>
    public LagrangianRelaxation(
        LimitModel model, Node box, SellOutRanges ranges, Relaxation relaxation, Multipliers start, double bound, Stint stint)
    {
        Model = model;
        Ranges = ranges;
        Purchases = PurchaseBounds.Of(model, box.Branches);
        FixedCosts = new RelaxedFixedCosts(ranges, box.Branches);
        Multipliers = start;
        Bound = bound;
        season = model.Season;
        this.relaxation = relaxation;
        this.stint = stint;
        sales = new CostedSales(season);
        shares = new double[season.Count];
    }

    public LimitModel Model { get; }
    public SellOutRanges Ranges { get; }
    public PurchaseBounds Purchases { get; }
    public RelaxedFixedCosts FixedCosts { get; }

    /// <summary>The lowest bound so far.</summary>
    public double Bound { get; private set; }

    /// <summary>The multipliers that gave that bound.</summary>
    public Multipliers Multipliers { get; private set; }

    /// <summary>
    /// Solves the relaxation at some multipliers, and returns its best selling as a column. Returns null if time runs out.
    /// </summary>
    public Column? Solve(Multipliers wanted)
    {
        // A relaxation that is resumed holds only for the multipliers that it began with.
        using var kept = stint.Keep(() => Purchases.Project(wanted));
        var multipliers = kept.Value;
        var adjusted = season.PeriodsInPlay.Select(own => Model.AdjustedMargins(own.Period, multipliers));
        Margins[] margins = [.. adjusted.Select(own => new Margins(own, season.Holding, FixedCosts.Amortised))];
        var selling = relaxation.Solve(Ranges, period => margins[period.Index], stint);
        double bound = selling.Bound + Purchases.DualValue(multipliers) - FixedCosts.Certain;
        if (bound < Bound)
        {
            Bound = bound;
            Multipliers = multipliers;
        }

        return selling.IsComplete ? new Column(selling.Phases, UseOf(selling.Phases), bound) : null;
    }

    private ResourceUse UseOf(Phase[] phases)
    {
        var use = new ResourceUse.Builder(Model.Count) { Earnings = FixedCosts.Amortised is null ? 0 : -FixedCosts.PaidIn(phases).Sum() };
        for (int next = 0; next < phases.Length;)
        {
            var period = season.PeriodAt(phases[next].Start);
            sales.Clear();
            for (; next < phases.Length && phases[next].Start < period.End; next++)
            {
                Book(phases[next], period);
            }

            Model.AddUse(sales, use);
        }

        return use.Build();
    }

    private void Book(Phase phase, Period period)
    {
        int[] offer = phase.Offer.Positions;
        season.Customers.WriteShares(offer, shares);
        for (int k = 0; k < offer.Length; k++)
        {
            sales.Add(offer[k], shares[k], phase.Start, phase.End, period);
        }
    }
}
