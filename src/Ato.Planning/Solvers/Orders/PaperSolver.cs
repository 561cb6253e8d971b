using Ato.Planning.Seasons;

namespace Ato.Planning.Solvers.Orders;

/// <summary>The <c>paper</c> method: Steps 1 to 6 of Li and Huang (2013), section 4.</summary>
internal sealed class PaperSolver(Season season) : OrderSolver(season, Method.Paper, Shortlist(season), "the shortlist")
{
    private const string NoValidOrder = "The paper's method has no valid order";
    private const string UseExact = "Use the exact method, which finds the best plan of any family.";

    public override Solution Conclude(SearchResult search)
    {
        var lineup = Season.Lineup;
        string[] dropped = [.. lineup.Positions.Except(Positions).Where(p => Season.Earliest[p] > 0).Select(p => lineup[p].Id)];
        if (dropped.Length > 0)
        {
            string products = Words.List(dropped);
            throw new NoPlanException($"{NoValidOrder}: its shortlist drops {products}, which a minDuration requires. {UseExact}");
        }

        string? whyUnfinished = WhyUnfinished(search);
        if (search.State.Best is { } best)
        {
            return new Solution(DecisionsOf(best.SellUntil), Bound: null, whyUnfinished);
        }

        string cause = whyUnfinished is not null
            ? $"{whyUnfinished}, and none of them was valid."
            : $"{NoValidOrder}: in each of the {Words.Count(AllOrders, "order")} of its shortlist, "
                + "equation 12 gives times that are negative, out of order or past a duration limit.";
        throw new NoPlanException($"{cause} {UseExact}");
    }

    protected override OrderWalk NewWalk()
    {
        double[] maxDurations = Array.ConvertAll(Positions, position => Season.Lineup[position].MaxDuration);
        return new OrderWalk<Equation12>(new Equation12(Tables.Value, maxDurations), Positions.Length);
    }

    /// <summary>Step 1 keeps the products that have customers when all are in stock.</summary>
    private static int[] Shortlist(Season season) =>
        [.. season.Customers.SharesWith(season.Lineup.Positions).Selling.Select(share => share.Position)];
}
