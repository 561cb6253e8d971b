using Ato.Planning.Analyses.Risks;
using Ato.Planning.Families;
using Ato.Planning.Plans;

namespace Ato.Planning;

/// <summary>A quick look at what an error in the forecast does to a plan. <see cref="Simulator"/> gives the full picture.</summary>
public static class RiskAnalysis
{
    /// <summary>The spread comes from this many equally likely levels of demand.</summary>
    private const int Levels = 200;

    /// <summary>Returns the spread of the profit with smooth arrivals, if the orders and the withdrawal times stay as planned.</summary>
    /// <exception cref="ArgumentException">The plan is another family's, or the demandCv is out of range.</exception>
    public static ProfitRange RangeOf(Family family, Plan plan, double demandCv)
    {
        PlanGuard.BelongsTo(plan, family);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Guard.NotNegative(demandCv), Limits.DemandCv);
        double[] profits = Replay.Of(family, plan).Profits(demandCv, Levels);
        return ProfitRanges.Of(profits, alongside: profits);
    }
}
