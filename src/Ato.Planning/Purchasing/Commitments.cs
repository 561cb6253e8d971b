namespace Ato.Planning;

/// <summary>What a box has settled about buying and fixed costs. What it has not is relaxed.</summary>
internal sealed class Commitments
{
    private readonly Supply supply;

    /// <param name="bought">For each limited component: whether any is bought, or null while that is open.</param>
    public Commitments(Supply supply, Func<int, bool?> bought)
    {
        this.supply = supply;
        Least = [.. supply.Limited.Select((c, k) => bought(k) == true ? c.MinOrder : 0)];
        Most = [.. supply.Limited.Select((c, k) => bought(k) == false ? 0 : c.MostBought)];
    }

    /// <summary>The range of each limited component's purchase.</summary>
    public double[] Least { get; }

    public double[] Most { get; }

    /// <summary>The profit that does not depend on the selling: stock sold off, less the loss on minimum orders.</summary>
    public double Constant => supply.StockValue - supply.Limited.Select((c, k) => Least[k] * (c.Cost - c.Salvage)).Sum();

    /// <summary>The budget that the minimum orders leave; null when there is none.</summary>
    public double? Budget => supply.Lineup.Family.Budget - supply.Limited.Select((c, k) => Least[k] * c.Cost).Sum();

    public static Commitments Of(Supply supply, IReadOnlyList<Cut> cuts) =>
        new(supply, k => cuts.Contains(new Cut(CutKind.Bought, k)) ? true : cuts.Contains(new Cut(CutKind.NotBought, k)) ? false : null);

    /// <summary>What buying one more unit costs beyond its salvage, at a multiplier on the budget.</summary>
    public static double Dearness(Component component, double budget) => ((1 + budget) * component.Cost) - component.Salvage;

    /// <summary>
    /// Lowers multipliers until buying without end no longer pays, and raises those of limits that allow nothing, since
    /// that can only lower the bound.
    /// </summary>
    public Scarcity Admissible(Scarcity scarcity)
    {
        double budget = Budget == 0 ? Math.Max(scarcity.Budget, 1e3) : scarcity.Budget;
        return new(
            [.. supply.Limited.Select((c, k) => double.IsInfinity(Most[k]) ? Math.Min(scarcity.Components[k], Dearness(c, budget))
                : c.OnHand + Most[k] == 0 ? Math.Max(scarcity.Components[k], 1e3 * supply.MoneyScale / supply.UseScales[k])
                : scarcity.Components[k])],
            budget);
    }

    /// <summary>The most that the buying side can earn at admissible multipliers. With the selling side's best, this bounds the box.</summary>
    public double Worth(Scarcity scarcity) => Constant + (scarcity.Budget * (Budget ?? 0)) + supply.Limited.Select((c, k) =>
        (scarcity.Components[k] * (c.OnHand + Least[k]))
        + (scarcity.Components[k] - Dearness(c, scarcity.Budget) is > 0 and var gain ? gain * (Most[k] - Least[k]) : 0)).Sum();
}
