using Ato.Planning.Seasons;
using Ato.Planning.Solvers.Running;

namespace Ato.Planning.Solvers.Purchasing;

/// <summary>How far a sell-out time may move in one step of a polish, at first and at last, as a fraction of the horizon.</summary>
/// <remarks>When a polish ends, its profit is short of the local optimum by about the square of the last radius.</remarks>
internal sealed record TrustRegion(double FirstRadius, double LastRadius)
{
    public static TrustRegion Rough { get; } = new(0.02, 0.002);
    public static TrustRegion Fine { get; } = new(0.002, 1e-6);

    /// <summary>This is for the worth of a limit, which is a small difference between two profits.</summary>
    public static TrustRegion Finest { get; } = new(0.002, 1e-7);
}

/// <summary>
/// Moves a plan's sell-out times, within their order, so as to keep to the limits and earn more. This is successive linear programming
/// in a trust region (Griffith and Stewart, 1961): each <see cref="PolishStep"/> is kept only if the evaluator finds it better.
/// </summary>
internal sealed class Polisher(LimitModel model, Stint stint)
{
    private const int MostSteps = 40;

    /// <summary>The linear programme is dense, so a plan that offers more products than this is only shortened until it fits.</summary>
    private const int MostProducts = 300;

    // The radius halves after every third good step, shrinks after a bad one, and grows while the plan still passes a limit.
    private const int StepsPerHalving = 3;
    private const double ShrinkAfterBadStep = 0.25;
    private const double GrowthWhileInfeasible = 6;

    /// <summary>Shortening bisects until its fraction is known to this.</summary>
    private const double ShorteningPrecision = 0.002;

    private readonly Season season = model.Season;
    private readonly SellOutEvaluator evaluator = new(model.Season);

    /// <summary>Gives the best feasible plan that it meets to the incumbent.</summary>
    /// <param name="buys">Whether to buy any of each limited component. It matters only where there is a minimum order.</param>
    public void Improve(double[] sellUntil, bool[] buys, TrustRegion region, Incumbent incumbent)
    {
        using var kept = stint.Keep(() => Begin(sellUntil, region.FirstRadius));
        var state = kept.Value;
        if (state.Order.Length is > 0 and <= MostProducts)
        {
            var bounds = new PurchaseBounds(model, k => model.Terms[k].MinOrder > 0 ? buys[k] : null);
            Polish(state, new PolishStep(model, bounds, state.Order), region.LastRadius);
        }

        if (state.Profit is null)
        {
            Shorten(state.SellUntil, incumbent);
        }
        else
        {
            incumbent.Consider(state.SellUntil, state.Profit);
        }
    }

    /// <summary>
    /// Gives a plan to the incumbent. If it passes a limit, all its times are first drawn toward their earliest by one fraction.
    /// </summary>
    public void Shorten(double[] sellUntil, Incumbent incumbent)
    {
        if (TryFraction(1))
        {
            return;
        }

        double fits = 0;
        double passes = 1;
        while (passes - fits > ShorteningPrecision)
        {
            double fraction = (fits + passes) / 2;
            if (TryFraction(fraction))
            {
                fits = fraction;
            }
            else
            {
                passes = fraction;
            }
        }

        bool TryFraction(double fraction)
        {
            double Shortened(double time, int p) => Math.Min(time, season.Earliest[p] + (fraction * (time - season.Earliest[p])));
            double[] plan = [.. sellUntil.Select(Shortened)];
            double? profit = evaluator.EvaluateAndTrim(plan).FeasibleProfit;
            incumbent.Consider(plan, profit);
            return profit is not null;
        }
    }

    private PolishInProgress Begin(double[] sellUntil, double radius)
    {
        double? profit = evaluator.EvaluateAndTrim(sellUntil).FeasibleProfit;
        var offered = season.Lineup.Positions.Where(p => sellUntil[p] > 0);
        int[] order = [.. offered.OrderByDescending(p => sellUntil[p]).ThenByDescending(p => p)];
        double[] times = Array.ConvertAll(order, position => sellUntil[position]);
        return new PolishInProgress(order) { SellUntil = sellUntil, Times = times, Profit = profit, Radius = radius };
    }

    private void Polish(PolishInProgress state, PolishStep step, double lastRadius)
    {
        while (state.Steps < MostSteps && state.Radius >= lastRadius && !stint.IsOver)
        {
            double[] times = step.From(state.Times, state.Radius * season.Horizon, state.Steps, stint.Deadline);
            double[] plan = ToPlan(state.Order, times);
            if (evaluator.EvaluateAndTrim(plan).FeasibleProfit is { } profit && (state.Profit is null || profit > state.Profit))
            {
                state.Profit = profit;
                state.Times = times;
                state.SellUntil = plan;
                state.Radius /= (state.Steps + 1) % StepsPerHalving == 0 ? 2 : 1;
            }
            else if (state.Profit is not null)
            {
                // On a calendar the next step looks to the other side of each date, so it gets its chance at the same radius.
                state.Radius *= season.Family.HasCalendar && state.Steps % 2 == 0 ? 1 : ShrinkAfterBadStep;
            }
            else if (state.Radius < 1)
            {
                state.Radius *= GrowthWhileInfeasible;
            }
            else
            {
                // No times in this order keep to the limits.
                return;
            }

            state.Steps++;
            stint.StepDone();
        }
    }

    private double[] ToPlan(int[] order, double[] times)
    {
        double[] sellUntil = new double[season.Count + 1];
        foreach (var (k, position) in order.Index())
        {
            sellUntil[position] = times[k];
        }

        TwinTies.Separate(season, sellUntil, position => -Array.IndexOf(order, position));
        return sellUntil;
    }

    /// <param name="Order">The offered positions, from the last to sell out to the first.</param>
    private sealed record PolishInProgress(int[] Order)
    {
        public required double[] SellUntil { get; set; }

        /// <summary>The times of <see cref="Order"/>, before tied twins are parted.</summary>
        public required double[] Times { get; set; }

        /// <summary>This is null while the plan passes a limit.</summary>
        public double? Profit { get; set; }

        public double Radius { get; set; }
        public int Steps { get; set; }
    }
}
