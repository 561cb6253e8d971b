namespace Ato.Planning;

/// <summary>Why a plan is as it is, and what it hangs on. The figures come from changing the family.</summary>
/// <param name="Without">Each offered product, or of very many those with the most revenue, by how much it is missed.</param>
/// <param name="NearMisses">The left-out products that a cut in cost would bring in, the smallest cut first.</param>
/// <param name="Gains">Against simpler ways to plan, where those apply.</param>
/// <param name="Tornado">Prices, costs and demand, the largest swing first.</param>
/// <param name="IsComplete">False when the time limit left figures out. Those that are given are proven.</param>
public sealed record Explanation(
    IReadOnlyList<ProductWorth> Without,
    IReadOnlyList<NearMiss> NearMisses,
    IReadOnlyList<PlanGain> Gains,
    IReadOnlyList<Sensitivity> Tornado,
    bool IsComplete);

/// <param name="ProfitLost">Negative for a product that only its minDuration keeps in.</param>
public sealed record ProductWorth(string Id, double ProfitLost);

/// <param name="CostCut">Off the cost of one unit of this product alone.</param>
public sealed record NearMiss(string Id, double CostCut, double UnitCost);

/// <param name="Over"><c>everything</c>, for all products through the whole season, or <c>paper</c>.</param>
/// <param name="Profit">That other plan's.</param>
public sealed record PlanGain(string Over, double Profit, double Gain);

/// <summary>
/// The change in the best profit with an input 10% lower, and 10% higher; for <c>loyalty</c>, 0.1 lower and higher. Null where there is
/// then no plan.
/// </summary>
public sealed record Sensitivity(string Name, double? Lower, double? Higher)
{
    /// <summary>The change in profit with the input 10% lower, if the orders and the withdrawal times stay as they are.</summary>
    public double? CommittedLower { get; init; }

    /// <summary>The same with the input 10% higher.</summary>
    public double? CommittedHigher { get; init; }
}
