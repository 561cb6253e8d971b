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

    // Annealing's moves for each product and each box solved so far: when it has been paying, and when it has not.
    private const long LongAnnealing = 50;
    private const long ShortAnnealing = 10;

    // With pipelines, branching may end within a few boxes and leave a gap, so the plan rests on the first annealing. It then gets
    // as many moves as come to this work, in products times periods, which is about a second.
    private const long FirstWorkWithPipelines = 10_000_000;
    private const long MostFirstMovesWithPipelines = 40_000;

    // The one long annealing of a family with stock gets this many moves for each product, but no more than come to this work, in
    // products times periods.
    private const long MovesFromUses = 250;
    private const long MostWorkFromUses = 15_000_000;

    /// <summary>This many of the products for which a relaxation buys most are favoured to sell past their stock.</summary>
    private const int MostFavoured = 12;

    /// <summary>A short annealing of a large family gets no more moves than come to this work in products, for each box solved.</summary>
    private const long MostShortWork = 2_000_000;

    /// <summary>A very small family is annealed as if it had this many more products, since its moves are cheap.</summary>
    private const int SpareProducts = 5;

    /// <summary>An annealing pays if it closes this part of the gap between the best plan and the bound.</summary>
    private const double PayingShareOfGap = 0.01;

    // The most of the time left that the first annealing, and any later one, may take.
    private const double FirstShareOfTime = 0.4;
    private const double LaterShareOfTime = 0.9;

    private readonly Season season = model.Season;
    private readonly Checkpointer checkpoints = stint.Checkpoints;
    private readonly SellOutEvaluator evaluator = new(model.Season);
    private readonly Polisher polisher = new(model, stint);
    private readonly Annealer annealer = new(model, stint);

    /// <summary>Whether the last annealing paid. If it did not, branching gets more of the time.</summary>
    public bool AnnealingPays { get; set; } = true;

    /// <summary>Tries the plans that take no time, so that there is one to show even if the time ends within the first box.</summary>
    public void TryFirstPlans()
    {
        Consider([.. season.Earliest]);
        polisher.Shorten(FirstEstimates.OneProductPlan(season), incumbent);
        if (model.HasManyLimits)
        {
            evaluator.Evaluate(annealer.FirstRules());
            Consider([.. evaluator.SellUntil]);
        }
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

    /// <summary>Anneals briefly, to have a good plan before there is any bound.</summary>
    public void AnnealFromStock()
    {
        long moves = ShortMoves(season.Count);
        if (model.HasPipelines)
        {
            moves = Math.Max(moves, Math.Min(MostFirstMovesWithPipelines, FirstWorkWithPipelines / (season.Count * season.Periods.Length)));
        }

        annealer.Improve(annealer.FirstRules, incumbent, moves, FirstShareOfTime, seed: 0);
    }

    /// <summary>Anneals at length, from a plan that follows a relaxation.</summary>
    /// <param name="uses">What that relaxation uses of each resource.</param>
    public void AnnealFromUses(double[] uses, double budgetMultiplier)
    {
        long moves = Math.Min(MovesFromUses * season.Count, MostWorkFromUses / (season.Count * season.Periods.Length));
        var bills = season.Bills;
        var bought = Enumerable.Range(0, bills.Terms.Length).Where(k => uses[k] > bills.Terms[k].Stock);
        annealer.Favoured = [.. bought.OrderBy(k => bills.Terms[k].Stock - uses[k]).Take(MostFavoured).Select(k => bills.Users[k][0])];
        annealer.Improve(() => annealer.FollowUses(uses), incumbent, moves, LaterShareOfTime, seed: 1, budgetMultiplier);

        // This has found nearly all that annealing can, so the next one is short.
        AnnealingPays = false;
    }

    /// <param name="effort">The boxes solved so far, so that annealing keeps the same share of a long search.</param>
    /// <param name="polishes">Whether its plan is then polished, as a proof needs.</param>
    public void AnnealFromBest(LagrangianRelaxation dual, int effort, int seed, bool polishes)
    {
        using var kept = stint.Keep(() => new AnnealingAndPolish(incumbent.Cutoff));
        var state = kept.Value;
        if (state.Annealed is null)
        {
            int products = season.Count + SpareProducts;
            long moves = effort * (AnnealingPays ? LongAnnealing * products : ShortMoves(products));
            state.Annealed = annealer.Improve(RulesOfBestPlan, incumbent, moves, LaterShareOfTime, seed, dual.Multipliers.Budget);
            AnnealingPays = incumbent.Cutoff - state.CutoffBefore > PayingShareOfGap * (dual.Bound - state.CutoffBefore);
        }

        if (polishes)
        {
            evaluator.Evaluate(state.Annealed);
            polisher.Improve(state.Annealed, Array.ConvertAll(evaluator.Bought, bought => bought > 0), TrustRegion.Fine, incumbent);
        }
    }

    private static long ShortMoves(int products) => Math.Min(ShortAnnealing * products, MostShortWork / products);

    private void Consider(double[] sellUntil) => incumbent.Consider(sellUntil, evaluator.EvaluateAndTrim(sellUntil).FeasibleProfit);

    private StopRules RulesOfBestPlan() =>
        incumbent.Best is { } best ? StopRuleMaker.FromPlan(season, season.Lineup.ToPositions(best.SellUntil)) : annealer.FirstRules();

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

    private sealed record AnnealingAndPolish(double CutoffBefore)
    {
        public double[]? Annealed { get; set; }
    }
}
