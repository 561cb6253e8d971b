using Ato.Planning.Seasons;
using Ato.Planning.Supply;

namespace Ato.Planning.Plans;

/// <summary>Says what whole packs do to a plan, where a planner would not expect it.</summary>
internal static class PackWarnings
{
    /// <summary>Rounding up is worth a warning if it costs more than this part of the profit.</summary>
    private const double NoticeableLoss = 0.05;

    /// <summary>A product counts as cut if its sales fall by more than this part.</summary>
    private const double NoticeableCut = 1e-6;

    public static IEnumerable<string> Of(SeasonRecord record, PlacedOrders placed)
    {
        if (!placed.AreCut && record.Account.Profit - placed.Profit <= NoticeableLoss * Math.Abs(record.Account.Profit))
        {
            yield break;
        }

        var lines = record.Purchases.Select((purchase, k) => (Purchase: purchase, Order: placed.TotalOf(k))).ToList();
        var cut = lines.Where(line => PlacedOrders.IsShort(line.Purchase, line.Order)).Select(line => line.Purchase).ToList();
        string earnings = $"earn {Words.Whole(placed.Profit)}, against the profit of {Words.Whole(record.Account.Profit)}";
        if (cut.Count > 0)
        {
            yield return $"Orders are rounded down to whole packs for {Names(cut)} to keep within {LimitsInTheWay(record, cut)}. "
                + $"They {Shortage(record, placed)}{earnings}.";
        }
        else
        {
            var (purchase, order) = lines.MaxBy(line => (line.Order - line.Purchase.Buy) * line.Purchase.Terms.Cost);
            yield return $"In whole packs the orders {earnings}. The dearest surplus is of {purchase.Component.Id}: "
                + $"{Words.Number(order)} are ordered, and {Words.Number(purchase.Buy)} needed.";
        }

        var unorderable = lines.Where(line => line.Order == 0 && HasMinimumBetweenPacks(line.Purchase)).Select(line => line.Purchase);
        if (unorderable.ToList() is { Count: > 0 } missing)
        {
            yield return $"No whole number of packs of {Names(missing)} meets the minOrder within those limits, so none is ordered. "
                + "Make the minOrder a multiple of the packSize, and ato will plan around it.";
        }
    }

    private static bool HasMinimumBetweenPacks(Purchase purchase) =>
        purchase.Buy > 0 && PackTerms.Of(purchase.Component).Least > purchase.Terms.MinOrder * (1 + PurchaseTerms.Rounding);

    private static string LimitsInTheWay(SeasonRecord record, List<Purchase> cut)
    {
        var capped = cut.Where(purchase => PackTerms.Of(purchase.Component) is var packs && packs.Covering(purchase.Buy) > packs.Most);
        double spendInPacks = record.Purchases.Sum(purchase =>
            PackTerms.Of(purchase.Component) is var packs ? Math.Min(packs.Most, packs.Covering(purchase.Buy)) * purchase.Terms.Cost : 0);
        List<string> limits = capped.Any() ? [$"the maxPurchase of {Names(capped)}"] : [];
        if (spendInPacks > KitCuts.MostSpend(record.Season.Family) || limits.Count == 0)
        {
            limits.Add("the budget");
        }

        return string.Join(" and ", limits);
    }

    /// <summary>Returns the clause that names the products of which fewer can be built, the largest loss of revenue first.</summary>
    private static string Shortage(SeasonRecord record, PlacedOrders placed)
    {
        var lineup = record.Season.Lineup;
        var fewer = lineup.Positions
            .Where(position => placed.Units[position] < record.Units[position] * (1 - NoticeableCut))
            .Select(position => (Product: lineup[position], Units: record.Units[position] - placed.Units[position]))
            .OrderByDescending(own => own.Units * own.Product.Price)
            .Select(own => $"{Words.Whole(own.Units)} fewer of {own.Product.Id}")
            .ToList();
        return fewer.Count > 0 ? $"build {Words.List(fewer)}, and " : "";
    }

    private static string Names(IEnumerable<Purchase> purchases) => Words.List(purchases.Select(purchase => purchase.Component.Id));
}
