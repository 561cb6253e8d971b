using Ato.Planning.Solvers.Branching;

namespace Ato.Planning.Solvers.Purchasing;

/// <summary>
/// The range of each resource's purchase in a box. Until a branching decision says whether a resource is bought, its
/// minimum order is relaxed, and any amount up to its cap may be.
/// </summary>
internal sealed class PurchaseBounds
{
    /// <summary>A limit that allows nothing gets a multiplier this many times the natural size, which prices out every use of it.</summary>
    private const double Prohibitive = 1e3;

    private readonly LimitModel model;

    /// <param name="isBought">Says whether any of a resource is bought, or gives null while that is open.</param>
    public PurchaseBounds(LimitModel model, Func<int, bool?> isBought)
    {
        this.model = model;
        Least = [.. model.Terms.Select((terms, k) => isBought(k) == true ? terms.MinOrder : 0)];
        Most = [.. model.Terms.Select((terms, k) => isBought(k) == false ? 0 : terms.MostBought)];
        ConstantProfit = model.StockValue - model.Terms.Select((terms, k) => Least[k] * (terms.Cost - terms.Salvage)).Sum();
        BudgetLeft = model.Season.Family.Budget - model.Terms.Select((terms, k) => Least[k] * terms.Cost).Sum();
    }

    public double[] Least { get; }
    public double[] Most { get; }

    /// <summary>
    /// The profit that does not depend on the selling: the stock's salvage, less the loss on selling off the minimum orders.
    /// </summary>
    public double ConstantProfit { get; }

    /// <summary>The budget that the minimum orders leave, or null if there is no budget.</summary>
    public double? BudgetLeft { get; }

    public static PurchaseBounds Of(LimitModel model, IReadOnlyList<BranchingDecision> decisions)
    {
        bool?[] isBought = new bool?[model.Count];
        foreach (var decision in decisions.Where(decision => decision.Kind is BranchingKind.Bought or BranchingKind.NotBought))
        {
            isBought[decision.Index] = decision.Kind == BranchingKind.Bought;
        }

        return new PurchaseBounds(model, resource => isBought[resource]);
    }

    /// <summary>
    /// Returns the nearest multipliers that give a finite bound. Above its break-even an uncapped resource would be bought without end.
    /// A limit that allows nothing gets a prohibitive multiplier, since that can only lower the bound.
    /// </summary>
    public Multipliers Project(Multipliers given)
    {
        double budget = BudgetLeft == 0 ? Math.Max(given.Budget, Prohibitive) : given.Budget;
        double[] resources = [.. given.Resources];
        for (int k = 0; k < resources.Length; k++)
        {
            if (double.IsInfinity(Most[k]))
            {
                resources[k] = Math.Min(resources[k], model.BreakEven(k, budget));
            }
            else if (model.Terms[k].Stock + Most[k] == 0)
            {
                resources[k] = Math.Max(resources[k], Prohibitive * model.MoneyScale / model.UseScales[k]);
            }
        }

        return new Multipliers(resources, budget);
    }

    /// <summary>
    /// Solves the buying half of the Lagrangian relaxation. The buyer is paid the shadow price for every unit that is supplied, and
    /// for the budget. So the buyer buys the most that is allowed where that price passes the break-even, and the least elsewhere.
    /// </summary>
    public double DualValue(Multipliers multipliers)
    {
        double value = 0;
        for (int k = 0; k < Least.Length; k++)
        {
            double gainPerUnit = multipliers.Resources[k] - model.BreakEven(k, multipliers.Budget);
            value += multipliers.Resources[k] * (model.Terms[k].Stock + Least[k]);
            value += gainPerUnit > 0 ? gainPerUnit * (Most[k] - Least[k]) : 0;
        }

        return ConstantProfit + (multipliers.Budget * (BudgetLeft ?? 0)) + value;
    }
}
