using Ato.Planning.Seasons;

namespace Ato.Planning.Solvers.Purchasing;

/// <summary>Names the limits that cannot all hold. Offering nothing keeps to every limit, so a promise is always on one side.</summary>
internal static class LimitConflict
{
    private const int MostNamed = 5;

    public static string Describe(Season season, bool isProven)
    {
        var least = SeasonRecord.OfSellOuts(season, season.Earliest);
        var ordered = season.Backlog.Shipments.Select(shipment => shipment.Order.Product);
        Product[] forced = [.. season.Family.Products.Where(product => product.MinDuration > 0).Union(ordered)];
        var overbought = least.Purchases.Where(purchase => !purchase.Terms.Allows(purchase.Buy)).Take(MostNamed);
        List<string> conflicts = [.. overbought.Select(purchase => OverItsCap(purchase, forced))];
        if (!least.Account.KeepsBudget)
        {
            conflicts.Add(OverBudget(least, forced, season.Family.Budget!.Value));
        }

        string all = string.Join(' ', conflicts);
        return isProven
            ? $"The limits cannot all hold. {all} Offering other products beside them does not help."
            : $"The search stopped before it found a plan within the limits, or proved that there is none. {all}";
    }

    private static string OverItsCap(Purchase purchase, Product[] forced)
    {
        var (component, terms, use, _, _) = purchase;
        var users = forced.Where(product => product.Parts.Any(part => part.Component == component));
        string stock = terms.Stock > 0 ? $" with {Words.Number(terms.Stock)} on hand{(terms.OnOrder > 0 ? " or on order" : "")}" : "";
        string minimum = terms.MinOrder > use - terms.Stock ? $", its minOrder is {Words.Number(terms.MinOrder)}" : "";
        string most = Words.Number(terms.MaxPurchase);
        return $"{Needs(users)} {Words.Number(use)} of {component.Id}{stock}{minimum}, and its maxPurchase is {most}.";
    }

    private static string OverBudget(SeasonRecord least, Product[] forced, double budget)
    {
        string[] atMinimum = [.. least.Purchases.Where(p => p.Terms.MinOrder > 0 && p.Buy == p.Terms.MinOrder).Select(p => p.Component.Id)];
        string minimums = atMinimum.Length > 0 ? $", with the minOrder of {Words.List(atMinimum)}" : "";
        return $"{Needs(forced)} purchases of {Words.Whole(least.Account.Purchases)}{minimums}, and the budget is {Words.Whole(budget)}.";
    }

    private static string Needs(IEnumerable<Product> products)
    {
        var ids = products.ToLookup(product => product.MinDuration > 0, product => product.Id);
        string orders = $"customer orders for {Words.List(ids[false])}";
        return (ids[true].Any(), ids[false].Any()) switch
        {
            (false, true) => $"The {orders} need",
            (true, true) => $"The minDuration of {Words.List(ids[true])} and the {orders} need",
            _ => $"The minDuration of {Words.List(ids[true])} needs",
        };
    }
}
