using Ato.Planning.Seasons;
using Ato.Planning.Supply;

namespace Ato.Planning.Solvers.Purchasing;

/// <summary>Makes the <see cref="StopRules"/> that annealing starts from.</summary>
internal static class StopRuleMaker
{
    /// <summary>A use this close to a limit, relatively, is at it. A polished plan comes at least this close.</summary>
    public const double AtLimit = 1e-6;

    /// <summary>A use limit stays this part below its cap, so that rounding cannot pass the cap.</summary>
    private const double Safety = 1e-10;

    /// <summary>The highest use limit that a component's limits allow.</summary>
    public static double HighestUse(PurchaseTerms terms) => (terms.Stock + terms.MostBought) * (1 - Safety);

    /// <summary>Each product sells until its stock is gone or its margin is, and none places a minimum order for itself alone.</summary>
    /// <param name="sharedStockEnds">Whether stock that several products use ends them too. If not, more of it is bought.</param>
    /// <param name="sellsUnstocked">Whether products that no stock ends are sold at all.</param>
    public static StopRules SellTheStock(LimitModel model, bool sharedStockEnds, bool sellsUnstocked)
    {
        var season = model.Season;
        bool[] endsItsUsers = [.. season.Bills.Terms.Select((terms, k) =>
            season.Bills.Users[k].Length == 1 ? terms.Stock + terms.MinOrder > 0 : sharedStockEnds && terms.Stock > 0)];
        double[] deadlines = new double[season.Count + 1];
        foreach (int position in season.Lineup.Positions)
        {
            bool isSold = sellsUnstocked || season.Bills.LimitedParts[position].Any(part => endsItsUsers[part.Component]);
            if (isSold && model.NetMargins[position] > 0)
            {
                double marginIsGone = season.Family.HasCalendar
                    ? season.LastEarningTime(position)
                    : model.NetMargins[position] / season.Holding[position];
                deadlines[position] = Math.Min(season.Latest[position], marginIsGone);
            }
        }

        double UseLimitOf(PurchaseTerms terms, int k) => endsItsUsers[k] ? Math.Min(HighestUse(terms), terms.Stock) : HighestUse(terms);
        double[] useLimits = [.. season.Bills.Terms.Select(UseLimitOf)];

        // Of twins, the one that is dearest to hold is sold first.
        return new StopRules(deadlines, useLimits, Array.ConvertAll(season.Holding, holding => -holding));
    }

    /// <summary>Lets a component's first user go on past the stock, for as long as it earns anything with parts that are bought.</summary>
    public static void BuyOn(StopRules rules, Season season, int component)
    {
        int user = season.Bills.Users[component][0];
        var margin = season.Periods[0].Margins.Of(user);
        rules.UseLimits[component] = HighestUse(season.Bills.Terms[component]);
        double latest = season.Latest[user];
        rules.Deadlines[user] = margin.Decline > 0 ? Math.Clamp(margin.Initial / margin.Decline, 0, latest) : latest;
    }

    /// <summary>
    /// Returns rules that give a plan. Where its use of a component stops at a limit, a use limit ends the last users, not a deadline.
    /// </summary>
    public static StopRules FromPlan(Season season, double[] sellUntil, double atLimit = AtLimit)
    {
        var evaluator = new SellOutEvaluator(season);
        evaluator.Evaluate(sellUntil);
        var rules = new StopRules([.. sellUntil], Array.ConvertAll(season.Bills.Terms, HighestUse), [.. sellUntil]);
        foreach (var (k, terms) in season.Bills.Terms.Index())
        {
            if (LimitReached(terms, evaluator.Use[k], atLimit) is not { } useLimit)
            {
                continue;
            }

            rules.UseLimits[k] = useLimit;
            int[] users = season.Bills.Users[k];
            double lastUse = users.Max(user => sellUntil[user]);
            foreach (int user in users.Where(user => sellUntil[user] == lastUse))
            {
                rules.Deadlines[user] = season.Latest[user];
            }
        }

        return rules;
    }

    /// <summary>Returns the stock, the stock and a minimum order, or the highest use limit, if the use is at one of them.</summary>
    private static double? LimitReached(PurchaseTerms terms, double use, double atLimit)
    {
        double highest = HighestUse(terms);
        foreach (double limit in new[] { terms.Stock, terms.Stock + terms.MinOrder, highest })
        {
            if (Math.Abs(use - limit) <= atLimit * use && (limit > 0 || highest == 0))
            {
                return Math.Min(limit, highest);
            }
        }

        return null;
    }
}
