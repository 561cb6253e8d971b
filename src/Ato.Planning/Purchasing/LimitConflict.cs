namespace Ato.Planning;

/// <summary>Names the limits that cannot all hold. Offering nothing meets every cap, so a minDuration is always one side.</summary>
internal static class LimitConflict
{
    public static string Describe(Supply supply, bool isProven)
    {
        var lineup = supply.Lineup;
        var least = new Purchases(lineup, new Season(lineup, lineup.Earliest));
        Product[] forced = [.. lineup.Family.Products.Where(p => p.MinDuration > 0)];
        List<string> conflicts = [.. supply.Overbought(least).Take(5).Select(over =>
        {
            var (component, line) = over;
            string stock = component.OnHand > 0 ? $" with {Words.Number(component.OnHand)} on hand" : "", minimum = component.MinOrder > line.Use - component.OnHand ? $", its minOrder is {Words.Number(component.MinOrder)}" : "";
            return $"{Requires(forced.Where(p => p.Parts.Any(part => part.Component == component)))} {Words.Number(line.Use)} of {component.Id}{stock}{minimum}, and its maxPurchase is {Words.Number(component.MaxPurchase!.Value)}.";
        })];
        if (supply.IsOverBudget(least))
        {
            string[] minimums = [.. lineup.Family.Components.Zip(least.Components).Where(c => c.First.MinOrder > 0 && c.Second.Buy == c.First.MinOrder).Select(c => c.First.Id)];
            conflicts.Add($"{Requires(forced)} purchases of {Words.Whole(least.Totals.Purchases)}{(minimums.Length > 0 ? $", with the minOrder of {Words.List(minimums)}" : "")}, and the budget is {Words.Whole(lineup.Family.Budget!.Value)}.");
        }

        return isProven
            ? $"The limits cannot all hold. {string.Join(' ', conflicts)} Offering other products beside them does not help."
            : $"The search stopped before it found a plan within the limits, or proved that there is none. {string.Join(' ', conflicts)}";

        static string Requires(IEnumerable<Product> products) => $"The minDuration of {Words.List(products.Select(p => p.Id))} needs";
    }
}
