using Ato.Planning.Solvers.Purchasing;

namespace Ato.Planning.Solvers;

/// <summary>
/// How patient each kind of search is. Effort is counted in boxes, each weighed by its cost. A million is about half a minute.
/// </summary>
/// <remarks>A rule notes the gap at its first mark, so its first comparison comes at twice the efforts here.</remarks>
internal static class StallRules
{
    /// <summary>
    /// For a few limits, such as a budget. The first comparison comes after 2 million over a box's cost, and at least 128 boxes.
    /// Each doubling must close 10% of the gap.
    /// </summary>
    private const long EffortWithFewLimits = 1_000_000;

    /// <summary>
    /// Without limits, the gap can lie flat for thousands of boxes and then close. So only a hopeless search ends: one in which a doubling
    /// closes less than 3% of the gap. The first comparison comes after 16,384 boxes, or 6 million over the products if that is more.
    /// </summary>
    public static StallRule WithoutLimits(int products) => new(Math.Max(8_192, 3 * EffortWithFewLimits / products), LeastGain: 0.03);

    /// <summary>The cost of a box grows with the products and with the limited components.</summary>
    public static StallRule UnderLimits(LimitModel model) =>
        new(Math.Max(64, EffortWithFewLimits / (model.Season.Count * (model.Count + 1L))), LeastGain: 0.1);
}
