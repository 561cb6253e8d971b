using Ato.Planning.Seasons;

namespace Ato.Planning.Plans;

/// <summary>The components of which a plan uses the last unit that their limits give, and when it does.</summary>
internal sealed class RunOuts
{
    /// <summary>A use or a time this close, relatively, to a limit is at it. A proven plan comes at least this close.</summary>
    private const double AtLimit = 1e-6;

    private readonly Dictionary<Component, string> causes = [];
    private readonly Dictionary<Component, double> lastUse = [];

    public RunOuts(Season season, SeasonRecord record)
    {
        foreach (var purchase in record.Purchases)
        {
            if (purchase.Component.IsLimited && Cause(purchase) is { } cause)
            {
                causes[purchase.Component] = cause;
            }
        }

        foreach (var (k, component) in season.Bills.Limited.Index())
        {
            lastUse[component] = season.Bills.Users[k].Max(user => record.Units[user] > 0 ? record.SellUntil[user] : 0);
        }
    }

    /// <summary>Says which of a product's parts runs out just when the product ends, or returns null if none does.</summary>
    public string? Ending(Product product, double end) => product.Parts
        .Select(part => part.Component)
        .Where(component => causes.ContainsKey(component) && lastUse[component] <= end * (1 + AtLimit))
        .Select(component => causes[component])
        .FirstOrDefault();

    private static string? Cause(Purchase purchase)
    {
        var (component, terms, use, buy, _) = purchase;
        if (use < (terms.Stock + buy) * (1 - AtLimit))
        {
            return null;
        }

        if (buy == 0)
        {
            return $"the stock of {component.Id} runs out";
        }

        if (buy >= terms.MaxPurchase * (1 - AtLimit))
        {
            return $"the most that can be bought of {component.Id} is used up";
        }

        return buy <= terms.MinOrder * (1 + AtLimit) ? $"the minimum order of {component.Id} is used up" : null;
    }
}
