namespace Ato.Planning;

/// <summary>The components of which a plan uses the last unit that their limits give, and when it does.</summary>
internal sealed class RunOuts
{
    private const double AtLimit = 1e-6;

    private readonly Dictionary<Component, string> causes = [];
    private readonly Dictionary<Component, double> lastUse = [];

    public RunOuts(Lineup lineup, Season season, Purchases purchases)
    {
        foreach (var (component, line) in lineup.Family.Components.Zip(purchases.Components))
        {
            if (component.IsLimited && Cause(component, line) is { } cause)
            {
                causes[component] = cause;
            }
        }

        for (int i = 1; i <= lineup.Count && causes.Count > 0; i++)
        {
            foreach (var (component, _) in season.Units[i] > 0 ? lineup[i].Parts : [])
            {
                lastUse[component] = Math.Max(lastUse.GetValueOrDefault(component), season.SellUntil[i]);
            }
        }
    }

    /// <summary>In words, which of a product's parts runs out just when the product ends; null if none does.</summary>
    public string? Ending(Product product, double end) =>
        product.Parts.FirstOrDefault(part => causes.ContainsKey(part.Component) && lastUse.GetValueOrDefault(part.Component) <= end * (1 + AtLimit)) is { } last ? causes[last.Component] : null;

    private static string? Cause(Component component, PlannedComponent line) =>
        line.Use < (component.OnHand + line.Buy) * (1 - AtLimit) ? null
        : line.Buy == 0 ? $"the stock of {component.Id} runs out"
        : line.Buy >= component.MaxPurchase * (1 - AtLimit) ? $"the maxPurchase of {component.Id} is used up"
        : line.Buy <= component.MinOrder * (1 + AtLimit) ? $"the minOrder of {component.Id} is used up"
        : null;
}
