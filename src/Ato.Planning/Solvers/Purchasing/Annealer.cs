using Ato.Planning.Seasons;
using Ato.Planning.Solvers.Running;

namespace Ato.Planning.Solvers.Purchasing;

/// <summary>
/// Looks for plans by simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) over <see cref="StopRules"/>. With stock of
/// many products the relaxation rations each in a way that no plan can, so plans that are rounded from it are poor.
/// </summary>
internal sealed class Annealer(LimitModel model, Stint stint)
{
    // The temperature is the loss that a move may typically make, as a part of what one product earns on average.
    private const double FirstTemperature = 0.02;
    private const double LastTemperature = 2e-5;

    /// <summary>
    /// Early on, money that a move frees is credited at this multiple of its shadow price, so that it can go to better uses.
    /// </summary>
    private const double BudgetCredit = 1.2;

    // The first rules close the season earlier by this factor at a time, down to this part of the horizon.
    private const double ClosingFactor = 0.8;
    private const double EarliestClosing = 1e-3;

    /// <summary>A resumed annealing takes a new seed. Multiplying its step by this prime keeps that far from the seeds before it.</summary>
    private const int SeedStride = 7_919;

    /// <summary>A relaxation whose use is within this part of the stock is taken to use just that.</summary>
    private const double LeastDeparture = 0.2;

    private readonly Season season = model.Season;
    private readonly SellOutEvaluator evaluator = new(model.Season);

    /// <summary>The products that are most likely to sell past their stock, by position.</summary>
    public int[] Favoured { get; set; } = [];

    /// <summary>Returns the best of a few simple ways to sell the stock.</summary>
    public StopRules FirstRules()
    {
        StopRules[] ways =
        [
            StopRuleMaker.SellTheStock(model, sharedStockEnds: false, sellsUnstocked: false),
            StopRuleMaker.SellTheStock(model, sharedStockEnds: false, sellsUnstocked: true),
            StopRuleMaker.SellTheStock(model, sharedStockEnds: true, sellsUnstocked: false),
        ];

        // On a calendar, stock mostly bridges the time until more arrives, and ends nothing.
        if (model.HasPipelines)
        {
            ways = [.. ways, ways[1] with { UseLimits = Array.ConvertAll(season.Bills.Terms, StopRuleMaker.HighestUse) }];
        }

        return ways.Select(CloseEarly).MaxBy(way => way.Merit).Rules;
    }

    /// <summary>
    /// Sells the stock, and follows a relaxation where that pays. Products for which it buys more go on past their stock, and those whose
    /// stock it leaves are dropped. The largest departures are tried first.
    /// </summary>
    /// <param name="uses">What the relaxation uses of each resource, or NaN where that is not known.</param>
    public StopRules FollowUses(double[] uses)
    {
        var terms = season.Bills.Terms;
        var best = StopRuleMaker.SellTheStock(model, sharedStockEnds: false, sellsUnstocked: false);
        double merit = Judge(best).Merit;
        var known = Enumerable.Range(0, terms.Length).Where(k => Math.Abs(uses[k] - terms[k].Stock) > LeastDeparture * terms[k].Stock);
        foreach (int k in known.OrderBy(k => -Math.Abs(uses[k] - terms[k].Stock)).TakeWhile(_ => !stint.IsOver))
        {
            int user = season.Bills.Users[k][0];
            if (uses[k] > terms[k].Stock)
            {
                Try(rules => StopRuleMaker.BuyOn(rules, season, k));
            }
            else
            {
                Try(rules => rules.Deadlines[user] = 0);
            }
        }

        return best;

        void Try(Action<StopRules> change)
        {
            var trial = best.Copy();
            change(trial);
            if (Judge(trial).Merit is var own && own > merit)
            {
                (best, merit) = (trial, own);
            }
        }
    }

    /// <summary>
    /// Gives the best plan that it meets to the incumbent, and returns its times. They pass a limit if all that it met did.
    /// </summary>
    /// <param name="shareOfTime">The most that it takes of the time that is left.</param>
    public double[] Improve(
        Func<StopRules> start, Incumbent incumbent, long moves, double shareOfTime, int seed, double budgetMultiplier = 0)
    {
        using var kept = stint.Keep(
            () => new AnnealingState(start(), Schedule.Of(moves, stint.Deadline, shareOfTime), new double[season.Count + 1]));
        var state = kept.Value;
        try
        {
            Anneal(state, new Random(unchecked(seed + (SeedStride * (int)state.Schedule.StepsTaken))), budgetMultiplier);
        }
        finally
        {
            // A run may be stopped before its next slice, so the plan so far is handed over when a slice ends too.
            incumbent.Consider(state.BestPlan, evaluator.EvaluateAndTrim(state.BestPlan).FeasibleProfit);
        }

        return state.BestPlan;
    }

    private void Anneal(AnnealingState state, Random random, double budgetMultiplier)
    {
        var moves = new AnnealingMoves(season, random, Favoured);
        var trial = state.Rules.Copy();
        var current = Judge(state.Rules);
        Accept();
        while (state.Schedule.Progress(stint.Deadline) is { } progress)
        {
            moves.Change(trial);
            var judged = Judge(trial);
            double earnedPerProduct = Math.Max(0, state.BestMerit - model.StockValue) / season.Count;
            double temperature = FirstTemperature * Math.Pow(LastTemperature / FirstTemperature, progress) * earnedPerProduct;
            double credit = BudgetCredit * budgetMultiplier * (1 - progress) * (judged.Unspent - current.Unspent);

            // This is the Metropolis rule: a loss is accepted with the probability exp(−loss / temperature).
            if (judged.Merit + credit >= current.Merit + (temperature * Math.Log(1 - random.NextDouble())))
            {
                current = judged;
                trial.CopyTo(state.Rules);
                Accept();
            }
            else
            {
                state.Rules.CopyTo(trial);
            }

            state.Schedule.StepsTaken++;
            stint.StepDone();
        }

        void Accept()
        {
            moves.StartFrom(evaluator);
            if (current.Merit > state.BestMerit)
            {
                state.BestMerit = current.Merit;
                evaluator.SellUntil.CopyTo(state.BestPlan, 0);
            }
        }
    }

    /// <summary>Closes the season earlier and earlier, until the limits hold and closing earlier no longer pays.</summary>
    private (StopRules Rules, double Merit) CloseEarly(StopRules open)
    {
        var best = (Rules: open, Judge(open).Merit);
        for (double close = ClosingFactor * evaluator.SellUntil.Max(); close > EarliestClosing * season.Horizon; close *= ClosingFactor)
        {
            var rules = open with { Deadlines = Array.ConvertAll(open.Deadlines, deadline => Math.Min(deadline, close)) };
            double merit = Judge(rules).Merit;
            if (merit < best.Merit)
            {
                break;
            }

            best = (rules, merit);
        }

        return best;
    }

    /// <summary>The merit is the profit. Where a limit is passed it is below every profit, and falls as the excess grows.</summary>
    private (double Merit, double Unspent) Judge(StopRules rules)
    {
        var account = evaluator.Evaluate(rules);
        double unspent = season.Family.Budget is { } budget ? budget - account.Purchases : 0;
        if (account.FeasibleProfit is { } profit)
        {
            return (profit, unspent);
        }

        double excess = Math.Max(0, -unspent);
        for (int k = 0; k < evaluator.Bought.Length; k++)
        {
            excess += Math.Max(0, evaluator.Bought[k] - model.Terms[k].MostBought) * model.MoneyScale / model.UseScales[k];
        }

        return (model.ProfitFloor - excess, 0);
    }

    /// <param name="Rules">The rules that were last accepted.</param>
    private sealed record AnnealingState(StopRules Rules, Schedule Schedule, double[] BestPlan)
    {
        public double BestMerit { get; set; } = double.NegativeInfinity;
    }
}
