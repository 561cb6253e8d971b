namespace Ato.Planning;

/// <summary>
/// What easing a limit gains when the plan's <see cref="StopRules"/> stay as they are, but for that component's level. It takes
/// one pass through the season. Near a best plan the other rules have little to gain, so it is close to planning again.
/// </summary>
internal sealed class RuleWorths
{
    private readonly Supply supply;
    private readonly StopRules rules;
    private readonly SellThrough planned, eased;
    private readonly Dictionary<string, int> indices;
    private readonly double basis;

    /// <param name="tolerance">A use this close to a limit, relatively, is at it.</param>
    public RuleWorths(Supply supply, double[] sellUntil, double tolerance, bool budgetBinds)
    {
        (this.supply, rules, planned, eased) = (supply, StopRules.Of(supply, sellUntil, tolerance), new SellThrough(supply), new SellThrough(supply));
        indices = supply.Limited.Index().ToDictionary(c => c.Item.Id, c => c.Index);
        planned.Run(rules);
        eased.Run(rules with { Deadlines = [.. rules.Deadlines.Select(deadline => 1.0001 * deadline)] });
        var (before, after) = (planned.Account(supply.Limited), eased.Account(supply.Limited));
        Budget = budgetBinds && after.Spend > before.Spend ? Math.Max(0, (after.Profit - before.Profit) / (after.Spend - before.Spend)) : 0;
        basis = Value(planned, supply.Limited);
    }

    /// <summary>What a unit of money earns when every product that is bought for sells a little longer.</summary>
    public double Budget { get; }

    /// <summary>The gain for each unit of <paramref name="step"/> in one of a component's limits.</summary>
    public double Of(string field, string id, double step)
    {
        // No product uses it.
        if (!indices.TryGetValue(id, out int k))
        {
            return 0;
        }

        var component = supply.Limited[k];
        Component[] terms = [.. supply.Limited];
        terms[k] = new Component(id, new ComponentDraft
        {
            Cost = component.Cost,
            Salvage = component.Salvage,
            OnHand = component.OnHand + (field == "onHand" ? step : 0),
            MinOrder = component.MinOrder + (field == "minOrder" ? step : 0),
            MaxPurchase = component.MaxPurchase + (field == "maxPurchase" ? step : 0),
        });
        var moved = rules.Copy();
        moved.Levels[k] += step;
        eased.Run(moved);
        return Math.Max(0, Math.Max(Value(planned, terms), Value(eased, terms)) - basis) / step;
    }

    private double Value(SellThrough season, Component[] terms) =>
        season.Account(terms) is { Overbought: 0 } account ? account.Profit - (Budget * account.Spend) : supply.Floor;
}
