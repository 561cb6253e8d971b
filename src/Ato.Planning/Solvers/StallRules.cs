using Ato.Planning.Solvers.Purchasing;

namespace Ato.Planning.Solvers;

/// <summary>
/// How patient each kind of search is. Effort is counted in boxes, each weighed by its cost. A million is about half a minute.
/// </summary>
/// <remarks>
/// A rule notes the gap at its first mark, so its first comparison comes at twice the efforts here. The benchmark <c>patience</c>
/// measures the profit that a stall gives up with many limits. Run it after a change to those figures.
/// </remarks>
internal static class StallRules
{
    /// <summary>
    /// For stock or caps of a dozen components or more, and for any pipeline. The first comparison comes after 250,000 over a box's
    /// cost, and at least 4 boxes. Each doubling must close 25% of the gap, since the plans come from annealing and branching adds little.
    /// </summary>
    private const long EffortWithManyLimits = 125_000;

    /// <summary>
    /// For a few limits, such as a budget. The first comparison comes after 2 million over a box's cost, and at least 128 boxes.
    /// Each doubling must close 10% of the gap.
    /// </summary>
    private const long EffortWithFewLimits = 1_000_000;

    /// <summary>
    /// With this many products and scarce components, a box takes seconds, and the first holds nearly all the gain. So the search
    /// ends after that box, unless it is near a proof.
    /// </summary>
    private const int TooManyToBranchOn = 100;

    /// <summary>
    /// Without limits, the gap can lie flat for thousands of boxes and then close. So only a hopeless search ends: one in which a doubling
    /// closes less than 3% of the gap. The first comparison comes after 16,384 boxes, or 6 million over the products if that is more.
    /// </summary>
    public static StallRule WithoutLimits(int products) => new(Math.Max(8_192, 3 * EffortWithFewLimits / products), LeastGain: 0.03);

    public static StallRule UnderLimits(LimitModel model)
    {
        if (!model.HasManyLimits)
        {
            return new StallRule(Math.Max(64, EffortWithFewLimits / BoxCost(model)), LeastGain: 0.1);
        }

        int scarce = Enumerable.Range(0, model.Count).Count(k => model.IsRationed(k) && model.Terms[k].Stock < model.UseScales[k]);
        bool isTooLarge = Math.Min(scarce, model.Season.Count) >= TooManyToBranchOn;
        return new StallRule(isTooLarge ? 1 : Math.Max(2, EffortWithManyLimits / BoxCost(model)), LeastGain: 0.25)
        {
            KeepsToOneThread = true,
            EndsAtFirstMark = isTooLarge,
        };
    }

    /// <summary>
    /// Returns the effort of solving one box, or of polishing one plan. It grows with the products, and with the limited components and
    /// their dated lots. Pipelines make it about four times as much.
    /// </summary>
    public static long BoxCost(LimitModel model) => model.Season.Count * (model.Count + 1L) * (model.HasPipelines ? 4 : 1);
}
