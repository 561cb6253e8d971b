using Ato.Planning.Solvers.Purchasing;

namespace Ato.Planning.Solvers;

/// <summary>
/// How patient each kind of search is. Effort is counted in boxes, each weighed by its cost. A million is about half a minute.
/// </summary>
internal static class StallRules
{
    private const long EffortWithManyLimits = 125_000;
    private const long EffortWithFewLimits = 1_000_000;

    /// <summary>With this many products and scarce components, a box takes seconds, and the first holds nearly all the gain.</summary>
    private const int TooManyToBranchOn = 100;

    /// <summary>Without limits, the gap can lie flat for thousands of boxes and then close. So only a hopeless search ends.</summary>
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

    /// <summary>Returns the effort of solving one box, or of polishing one plan. Pipelines make it about four times as much.</summary>
    public static long BoxCost(LimitModel model) => model.Season.Count * (model.Count + 1L) * (model.HasPipelines ? 4 : 1);
}
