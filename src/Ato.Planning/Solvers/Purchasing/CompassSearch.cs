using Ato.Planning.Seasons;
using Ato.Planning.Solvers.Running;

namespace Ato.Planning.Solvers.Purchasing;

/// <summary>
/// Polishes a plan with pipelines, where no linear programme fits, by compass search (Kolda, Lewis and Torczon, 2003). It moves each
/// deadline of the plan's <see cref="StopRules"/> up and down, alone and with those tied to it. The step doubles after a sweep in
/// which some move pays, and falls to a quarter after any other.
/// </summary>
internal sealed class CompassSearch(Season season, Stint stint)
{
    /// <summary>A sweep evaluates the season several times for each product, so a larger plan is left to annealing.</summary>
    public const int MostProducts = 60;

    /// <summary>A step that pays is tried again, up to this many sweeps in all.</summary>
    private const int MostSweeps = 100;

    /// <summary>A gain below this part of the profit is rounding.</summary>
    private const double NoGain = 1e-12;

    private readonly SellOutEvaluator evaluator = new(season);

    /// <summary>Returns the polished times, or null if none that it tried keep to the limits.</summary>
    public double[]? Improve(double[] sellUntil, TrustRegion region)
    {
        using var kept = stint.Keep(() => new CompassInProgress { SellUntil = sellUntil, Radius = region.FirstRadius });
        var state = kept.Value;
        state.Profit ??= evaluator.Evaluate(state.SellUntil).FeasibleProfit;
        while (state.Radius >= region.LastRadius && state.Sweeps < MostSweeps && !stint.IsOver)
        {
            state.Radius *= Sweep(state) ? 2 : 0.25;
            state.Sweeps++;
            stint.StepDone();
        }

        return state.Profit is null ? null : state.SellUntil;
    }

    /// <summary>Returns whether any move paid.</summary>
    private bool Sweep(CompassInProgress state)
    {
        double[] times = state.SellUntil;
        var rules = StopRuleMaker.FromPlan(season, times);
        int[] offered = [.. season.Lineup.Positions.Where(position => times[position] > 0)];
        var tied = offered.GroupBy(position => times[position]).Select(group => group.ToArray()).Where(group => group.Length > 1);
        bool hasPaid = false;
        foreach (int[] group in offered.Select(position => new[] { position }).Concat(tied))
        {
            double time = times[group[0]];
            double step = Math.Min(1, state.Radius) * season.Horizon;

            // The profit has a kink at each date, so a best time often lies on one.
            double dateBelow = season.PeriodBefore(time).Start;
            double dateAbove = season.PeriodAt(time).End;
            foreach (double target in (ReadOnlySpan<double>)[Math.Max(time - step, dateBelow), Math.Min(time + step, dateAbove)])
            {
                var trial = rules.Copy();
                Array.ForEach(group, position => trial.Deadlines[position] = target);
                if (Pays(trial, state))
                {
                    rules = trial;
                    hasPaid = true;
                    break;
                }
            }
        }

        return hasPaid;
    }

    private bool Pays(StopRules rules, CompassInProgress state)
    {
        evaluator.Evaluate(rules);
        double[] times = [.. evaluator.SellUntil];
        double? profit = evaluator.EvaluateAndTrim(times).FeasibleProfit;
        if (profit is not { } own || own <= state.Profit + (NoGain * Math.Abs(own)))
        {
            return false;
        }

        state.Profit = own;
        state.SellUntil = times;
        return true;
    }

    private sealed class CompassInProgress
    {
        public required double[] SellUntil { get; set; }

        /// <summary>This is null while the plan passes a limit.</summary>
        public double? Profit { get; set; }

        public double Radius { get; set; }
        public int Sweeps { get; set; }
    }
}
