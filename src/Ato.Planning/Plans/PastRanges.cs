using Ato.Planning.Seasons;

namespace Ato.Planning.Plans;

/// <summary>Compares a plan with keeping last season's range, for a family that gives shares.</summary>
internal static class PastRanges
{
    /// <summary>Returns null if the family has no shares, or no time to sell in.</summary>
    public static PastRange? Of(SeasonRecord plan)
    {
        var family = plan.Season.Family;
        double until = family.SeasonLength ?? plan.SellUntil.Max();

        // A valid family gives a share for every product or for none.
        if (family.Products[0].PastShare is null || until == 0)
        {
            return null;
        }

        // Last season's range is bought for the forecast, and is then played in the same seasons as the plan.
        var season = plan.Season.IsLimitedToOrders ? new Season(family) : plan.Season;
        var kept = SeasonRecord.OfSellOuts(season, season.Lineup.Column(product => Math.Min(product.MaxDuration, until)));
        double profit = plan.Decisions.IsForKnownDemand ? kept.Account.Profit : Replay.Of(plan.Season, kept).MeanProfit();
        double customers = season.Demand.Customers(0, until);
        double[] units = season.Lineup.ToInputOrder(kept.Units);
        var volumes = family.Products.Select((product, k) => new PastVolume(product.Id, product.PastShare!.Value * customers, units[k]));
        return new PastRange(until, profit, plan.Account.Profit - profit, kept.Account.FeasibleProfit is not null, [.. volumes]);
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
