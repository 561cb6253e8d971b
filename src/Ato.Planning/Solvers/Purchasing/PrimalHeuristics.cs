using Ato.Planning.Seasons;
using Ato.Planning.Solvers.Branching;
using Ato.Planning.Solvers.Running;

namespace Ato.Planning.Solvers.Purchasing;

/// <summary>The ways of finding plans under purchasing limits. Each gives what it finds to the incumbent.</summary>
internal sealed class PrimalHeuristics(LimitModel model, Incumbent incumbent, Stint stint)
{
    // A fine polish seldom adds more than this part of the profit to a rough one, or near a profit of 0 this part of the money scale.
    private const double FinePolishGain = 0.003;
    private const double FinePolishGainNearZero = 1e-7;

    private readonly Season season = model.Season;
    private readonly Checkpointer checkpoints = stint.Checkpoints;
    private readonly SellOutEvaluator evaluator = new(model.Season);
    private readonly Polisher polisher = new(model, stint);

    /// <summary>Tries the plans that take no time, so that there is one to show even if the time ends within the first box.</summary>
    public void TryFirstPlans()
    {
        Consider([.. season.Earliest]);
        polisher.Shorten(FirstEstimates.OneProductPlan(season), incumbent);
    }

    /// <summary>Rounds a master solution to sell-out times, and polishes those into plans.</summary>
    public void Round(MasterSolution solution, LagrangianRelaxation dual)
    {
        bool[] buys = [.. model.Terms.Select((terms, k) => solution.Bought[k] > terms.MinOrder / 2)];
        Round(new RoundingInProgress(new Queue<double[]>(solution.MeanTimes(dual.Ranges)), buys), dual);
    }

    /// <summary>Finishes a rounding that the last slice left undone, if there is one.</summary>
    public void ResumeRounding(LagrangianRelaxation dual)
    {
        if (checkpoints.Resume<RoundingInProgress>() is { } rounding)
        {
            Round(rounding, dual);
        }
    }

    private void Consider(double[] sellUntil) => incumbent.Consider(sellUntil, evaluator.EvaluateAndTrim(sellUntil).FeasibleProfit);

    private void Round(RoundingInProgress rounding, LagrangianRelaxation dual)
    {
        using var saving = checkpoints.Saving(() => rounding);
        while (rounding.Starts.TryPeek(out double[]? start) && dual.Bound > incumbent.Cutoff)
        {
            // A rough polish shows whether a fine one is worth its time.
            rounding.Promising ??= PolishRoughly(start, rounding.Buys);
            if (rounding.Promising is { } promising)
            {
                polisher.Improve(promising, rounding.Buys, TrustRegion.Fine, incumbent);
            }

            rounding.Promising = null;
            rounding.Starts.Dequeue();
        }
    }

    /// <summary>Returns the polished times, or null if a fine polish could not make them the best plan.</summary>
    private double[]? PolishRoughly(double[] start, bool[] buys)
    {
        var own = new Incumbent(season.Lineup, null, gap: 0);
        polisher.Improve(start, buys, TrustRegion.Rough, own);
        if (own.Best is not { } rough)
        {
            return null;
        }

        double hopedFor = rough.Profit + (FinePolishGain * Math.Abs(rough.Profit)) + (FinePolishGainNearZero * model.MoneyScale);
        return hopedFor >= incumbent.Cutoff ? season.Lineup.ToPositions(rough.SellUntil) : null;
    }

    /// <param name="Starts">The sell-out times that are still to be polished.</param>
    /// <param name="Buys">Whether any is bought of each limited component.</param>
    private sealed record RoundingInProgress(Queue<double[]> Starts, bool[] Buys)
    {
        /// <summary>The first start after its rough polish, once that has shown promise.</summary>
        public double[]? Promising { get; set; }
    }
}
