using Ato.Planning.Seasons;

namespace Ato.Planning.Plans;

/// <summary>Compares a plan with keeping last season's range, for a family that gives shares.</summary>
internal static class PastRanges
{
    /// <summary>A valid family gives a share for every product or for none.</summary>
    public static bool HasShares(Family family) => family.Products[0].PastShare is not null;

    /// <summary>Returns null if the family has no shares, or no time to sell in.</summary>
    /// <param name="profitOf">Gives the profit of a season in which the range is kept.</param>
    public static PastRange? Of(Season season, Plan plan, Func<SeasonRecord, double> profitOf)
    {
        var family = season.Family;
        double until = family.SeasonLength ?? plan.Products.Max(product => product.SellUntil);
        if (!HasShares(family) || until == 0)
        {
            return null;
        }

        var kept = new SeasonEvaluator(season).Record(season.Lineup.Column(product => Math.Min(product.MaxDuration, until)));
        double customers = season.Demand.Customers(0, until);
        double[] units = season.Lineup.ToInputOrder(kept.Units);
        var volumes = family.Products.Select((product, k) => new PastVolume(product.Id, product.PastShare!.Value * customers, units[k]));
        double profit = profitOf(kept);
        return new PastRange(until, profit, plan.Profit - profit, kept.Account.FeasibleProfit is not null, [.. volumes]);
    }

    public static IEnumerable<string> Warnings(Plan plan)
    {
        string[] stretched =
        [
            .. plan.Products.Zip(plan.PastRange?.Products ?? [], (own, past) => (own.Id, Times: own.Units / past.PastUnits))
                .Where(product => product.Times >= PastVolume.SeveralTimes)
                .OrderByDescending(product => product.Times)
                .Select(product => $"{product.Id} ({Words.Number(Math.Round(product.Times, 1))} times)"),
        ];
        if (stretched.Length > 0)
        {
            yield return $"The plan counts on selling several times last season's volume of {Words.List(stretched)}. "
                + "Check that so many customers would really switch before you buy for it.";
        }
    }
}
