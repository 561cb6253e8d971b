using Ato.Planning.Seasons;
using Ato.Planning.Supply;

namespace Ato.Planning.Plans;

/// <summary>Says why a plan offers nothing. That is more often a slip in the file than a true answer, so it names what to check.</summary>
internal static class EmptyPlans
{
    /// <summary>Returns a cause that shows in the family itself, whatever the search has found, or null if there is none.</summary>
    public static string? PlainCause(Season season)
    {
        var lineup = season.Lineup;
        int[] inSeason = [.. lineup.Positions.Where(position => lineup[position].MaxDuration > 0)];
        if (inSeason.Length == 0)
        {
            return season.Family.SeasonLength == 0
                ? "no selling time is left"
                : "no selling time is left within any product's maxDuration. For no limit, leave the maxDuration out";
        }

        int[] wanted = Array.FindAll(inSeason, position => season.Customers.ShareAlone(position) > 0);
        if (wanted.Length == 0)
        {
            string why = season.Customers.WhyNobodyBuys(Array.ConvertAll(inSeason, p => lineup[p]));
            string check = season.Family.Logit is null ? "qualities and prices" : "prices and past prices";
            return $"no customer will pay any product's price. {why}. Check that the {check} are on one scale";
        }

        var products = Array.ConvertAll(wanted, position => lineup[position]);
        if (Array.TrueForAll(products, product => product.Margin <= 0))
        {
            return $"every product that customers would buy costs at least its price. {DearestPart(products)}";
        }

        if (Unobtainable(season, Array.FindAll(products, product => product.BestMargin > 0)) is { } lacking)
        {
            return lacking;
        }

        return Array.TrueForAll(wanted, position => season.LastEarningTime(position) == 0)
            ? "no product can be launched and supplied while customers still come"
            : null;
    }

    /// <summary>Returns what is left to blame when a finished search finds nothing, and there is no plain cause.</summary>
    public static string RemainingCause(Family family, Method method)
    {
        if (method == Method.Paper)
        {
            return "the paper's method finds nothing to offer";
        }

        const string Cause = "no product can earn anything within the purchasing limits and fixed costs";
        List<string> suspects = [];
        if (family.Products.Where(product => product.FixedCost > 0).MinBy(product => product.FixedCost) is { } cheapest)
        {
            suspects.Add($"the lowest fixedCost is {Words.Number(cheapest.FixedCost)}, of {cheapest.Id}");
        }

        var used = family.Products.SelectMany(product => product.Parts).Select(part => part.Component);
        if (used.MaxBy(component => component.MinOrder * component.Cost) is { MinOrder: > 0 } bulky)
        {
            suspects.Add($"the minOrder of {bulky.Id} costs {Words.Number(bulky.MinOrder * bulky.Cost)}");
        }

        if (family.Budget is { } budget)
        {
            suspects.Add($"the budget is {Words.Number(budget)}");
        }

        suspects.Add($"the demand is {Words.Number(family.Demand)} customers a {family.TimeUnit ?? "time unit"}");
        return suspects.Count > 1 ? $"{Cause}. Check their units: {string.Join("; ", suspects)}" : Cause;
    }

    /// <summary>Names a limit that keeps one of a product's parts from being had at all, or returns null if there is none.</summary>
    public static string? WhyUnobtainable(Season season, Product product) =>
        product.Parts.Select(part => WhyUnobtainable(season, part.Component)).FirstOrDefault(reason => reason is not null);

    /// <summary>A part that spoils every margin also spoils that of the product that comes closest to having one.</summary>
    private static string DearestPart(Product[] products)
    {
        var closest = products.MinBy(product => product.UnitCost / product.Price)!;
        if (closest.AssemblyCost >= closest.UnitCost)
        {
            return $"Assembling {closest.Id} costs {Words.Number(closest.AssemblyCost)}, and it sells for {Words.Number(closest.Price)}. "
                + "Check that the assemblyCost is for one unit";
        }

        var (component, count) = closest.Parts.MaxBy(part => part.Count * part.Component.Cost)!;
        string figures = $"{closest.Id} costs {Words.Number(closest.UnitCost)} and sells for {Words.Number(closest.Price)}";
        string dearest = component.Id == closest.Id
            ? $"its own cost of {Words.Number(component.Cost)}"
            : $"{component.Id}, {Words.Number(count)} at {Words.Number(component.Cost)} each";
        string check = component.Id == closest.Id && closest.Parts.Count > 1
            ? "Check that this cost leaves out the other parts, which are added to it, and is in the currency of the price"
            : "Check that costs are for one unit, not a pack or a hundred, that counts are in that unit, and that prices are in that money";
        return $"{figures}, and its dearest part is {dearest}. {check}";
    }

    /// <summary>Names the limits that keep a part of each product from being had at all. Returns null if some product has none.</summary>
    private static string? Unobtainable(Season season, Product[] products)
    {
        var reasons = Array.ConvertAll(products, product => WhyUnobtainable(season, product));
        if (Array.Exists(reasons, reason => reason is null))
        {
            return null;
        }

        return $"every product with a margin needs a part that cannot be bought, since {Words.List(reasons.Distinct()!)}. "
            + "For no limit, leave the field out";
    }

    private static string? WhyUnobtainable(Season season, Component part)
    {
        double? budget = season.Family.Budget;
        var packs = PackTerms.Of(part);
        double leastOrder = Math.Max(packs.Least, packs.Pack);
        return part switch
        {
            { OnHand: > 0 } or { OnOrder.Count: > 0 } => null,
            { MaxPurchase: 0 } => $"the maxPurchase of {part.Id} is 0",
            _ when part.MinOrder > part.MaxPurchase => $"the minOrder of {part.Id} is above its maxPurchase",
            { Cost: > 0 } when budget == 0 => "the budget is 0",
            _ when part.MinOrder * part.Cost > budget => $"the minOrder of {part.Id} costs more than the budget",

            // A search for known demand counts in single units, and its orders are rounded afterwards.
            _ when !season.IsLimitedToOrders => null,
            _ when packs.Most == 0 => $"the least order of {part.Id} in whole packs, {Words.Number(leastOrder)}, is above its maxPurchase",
            _ when leastOrder * part.Cost > budget =>
                $"the least order of {part.Id} in whole packs, {Words.Number(leastOrder)}, costs more than the budget",
            _ => null,
        };
    }
}
