using Ato.Planning.Customers;
using Ato.Planning.Seasons;
using Ato.Planning.Solvers.Weeks;

namespace Ato.Planning.Analyses.Explaining;

/// <summary>Finds the left-out products that are nearest to being offered, and the cut in cost that each needs.</summary>
/// <param name="baseProfit">What the replanner earns with no cut.</param>
internal sealed class NearMisses(Season season, Plan plan, double baseProfit, Replanner replanner)
{
    // Each product takes a few searches. So the number that are tried is this figure over the family's products, within these limits.
    private const int Work = 1_200;
    private const int FewestProductsTried = 3;
    private const int MostProductsTried = 8;

    private const int MostSteps = 30;

    /// <summary>The products to try are picked by an estimate, which looks at this many stretches of the season.</summary>
    private const int MostStretches = 50;

    // A cut is found to this part of the product's price, or week by week to the second.
    private const double Precision = 1e-5;
    private const double WeeklyPrecision = 2e-3;

    /// <summary>The id of the part that carries a cut. No id of a user's has a control character.</summary>
    private const string Rebate = "\u0001rebate";

    private readonly Lineup lineup = season.Lineup;

    public List<NearMiss> Find()
    {
        double[] sellUntil = lineup.ToPositions([.. plan.Products.Select(product => product.SellUntil)]);
        var stretches = SeasonRecord.OfSellOuts(season, sellUntil).Stretches
            .Take(MostStretches)
            .DefaultIfEmpty(new Stretch(0, 0, new MarketShares([], [])))
            .ToList();
        var nearest = lineup.Positions
            .Where(position => sellUntil[position] == 0 && season.Backlog.Units[position] == 0)
            .Where(position => lineup[position].MaxDuration > 0 && season.Customers.ShareAlone(position) > 0)
            .OrderBy(position => stretches.Min(stretch => EstimatedCut(position, stretch)))
            .Take(Math.Clamp(Work / lineup.Count, FewestProductsTried, MostProductsTried));
        List<NearMiss> misses = [];
        foreach (int position in nearest)
        {
            if (LeastCut(position) is { } cut)
            {
                misses.Add(new NearMiss(lineup[position].Id, cut, lineup[position].UnitCost));
            }
        }

        return [.. misses.OrderBy(miss => miss.CostCut)];
    }

    /// <summary>
    /// Returns the cut at which adding the product to a stretch's offer would just pay, or infinity if nobody would take it.
    /// </summary>
    private double EstimatedCut(int position, Stretch stretch)
    {
        var period = season.PeriodAt(stretch.Start);
        var (share, gain) = season.Customers.Entry(position, stretch.Shares.Offer, period.Margins);
        return !period.IsClosed(position) && share > MarketShares.Negligible ? -gain.At(stretch.Start) / share : double.PositiveInfinity;
    }

    /// <summary>
    /// The best profit is convex in the cut, and its slope is the product's units. So Newton's steps from a cut that is surely enough
    /// come down to the least that is (Dinkelbach, 1967). Returns null if even free parts would not bring the product in.
    /// </summary>
    private double? LeastCut(int position)
    {
        double precision = (WeeksSolver.Takes(season.Family) ? WeeklyPrecision : Precision) * lineup[position].Price;
        double cut = lineup[position].UnitCost;
        double tooLittle = 0;
        double? enough = null;
        for (int step = 0; step < MostSteps && (enough is null || enough - tooLittle > precision); step++)
        {
            if (replanner.Solve(() => WithCut(position, cut), product: lineup.InputIndex(position)) is not { } cheaper)
            {
                return null;
            }

            double next = 0;
            if (cheaper.Units > 0)
            {
                // A step to the very threshold may find a tie, so it stops just short. Each step must still get somewhere.
                enough = cut;
                double threshold = cut - ((cheaper.Profit - baseProfit) / cheaper.Units);
                next = Math.Min(threshold + (precision / 2), cut - (0.75 * precision));
            }
            else if (enough is null)
            {
                return null;
            }
            else
            {
                tooLittle = cut;
            }

            // Under a budget a step can overshoot, and then this bisects.
            cut = next > tooLittle ? next : (tooLittle + enough.Value) / 2;
        }

        return enough;
    }

    /// <summary>The cut is a part with a negative cost, so that products which share this one's parts do not gain from it.</summary>
    private Family WithCut(int position, double cut)
    {
        var draft = FamilyChanges.Calibrated(season.Family, season.Family.Draft);
        ProductDraft[] products = [.. draft.Products];
        ref var product = ref products[lineup.InputIndex(position)];
        product = product with { Parts = [.. product.Parts, new PartDraft(Rebate, 1)] };

        // With nothing to hold, any margin at all would sell for ever.
        if (lineup[position].Holding == 0 && double.IsInfinity(lineup[position].MaxDuration))
        {
            product = product with { MaxDuration = Math.Max(1, season.Horizon) };
        }

        // Its one delivery adds no date to the calendar.
        double? deliverEvery = draft.DeliverEvery is null ? null : Limits.LargestNumber;
        var rebate = new ComponentDraft { Id = Rebate, Cost = -cut, Holding = 0, DeliverEvery = deliverEvery };
        return Family.Unchecked(draft with { Components = [.. draft.Components, rebate], Products = products }, season.Family.Today);
    }
}
