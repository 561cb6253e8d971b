using Ato.Planning.Seasons;
using Ato.Planning.Solvers;
using Ato.Planning.Solvers.Purchasing;
using Ato.Planning.Solvers.Running;

namespace Ato.Planning.Analyses.Worths;

/// <summary>Says which limits a plan is up against, and finds what one more unit of each is worth by planning with it.</summary>
internal sealed class LimitWorths(LimitedSolver solver, Plan plan)
{
    // After a search that ended by itself, valuing the limits may take as long again and these seconds more, within the time limit.
    // It always gets this share of the search's time, but after a stop at most these seconds.
    private const double SpareSeconds = 5;
    private const double LeastShareOfTime = 0.05;
    private const double SecondsAfterStop = 1;

    /// <summary>
    /// A limit is eased by one unit, or by this part of it if that is more, so that the gain stands clear of the proof's gap.
    /// </summary>
    private const double RelativeStep = 1e-4;

    /// <summary>A gain below this part of the profit is rounding.</summary>
    private const double NoGain = 1e-10;

    /// <summary>This many boxes are enough for a product that the limit has kept out to come in.</summary>
    private const int BoxesSearched = 6;

    private readonly Family family = solver.Season.Family;
    private readonly double[] sellUntil = [.. plan.Products.Select(product => product.SellUntil)];
    private readonly Dictionary<string, double> salvages = solver.Season.Family.Components.ToDictionary(own => own.Id, own => own.Salvage);
    private readonly HashSet<string> bought = [.. plan.Components.Where(component => component.Buy > 0).Select(component => component.Id)];

    /// <summary>Returns the plan's limits with their worths. One that is not reached in the time gets none.</summary>
    public List<PlannedLimit> Find(SearchResult search, Stint whole)
    {
        // After a stop, this brief work is still due.
        var due = whole.Deadline.WasStopped ? whole with { Deadline = whole.Deadline with { Stop = default } } : whole;
        using var part = due.Within(TimeFor(search));
        var stint = part.Stint;
        using var kept = stint.Keep(() => new Valuation([.. plan.Limits!.Select(ValueIfSlack)]));
        var state = kept.Value;
        var changes = new FamilyChanges(family);
        Value(state, stint, (line, step) =>
        {
            var eased = changes.Apply([new Change(line.Kind, Component: line.Component, Value: Given(line) + step)]);
            return GainWith(eased, state, stint) / step;
        });

        // A cap of 0 is always reached, and binds only if more would be taken.
        return state.Lines.ConvertAll(line => line is { Limit: 0, Worth: 0 } ? line with { Binding = false } : line);
    }

    private static TimeSpan TimeFor(SearchResult search)
    {
        bool endedByItself = search.State.IsComplete || search.State.HasStalled;
        double spare = endedByItself ? Math.Min(search.Seconds + SpareSeconds, search.TimeLimit.TotalSeconds - search.Seconds) : 0;
        double seconds = Math.Max(spare, LeastShareOfTime * search.Seconds);
        return TimeSpan.FromSeconds(search.WasStopped ? Math.Min(seconds, SecondsAfterStop) : seconds);
    }

    /// <param name="worth">Gives the gain for each unit by which a limit is moved, or null if time runs out.</param>
    private static void Value(Valuation state, Stint stint, Func<PlannedLimit, double, double?> worth)
    {
        while (state.Next < state.Lines.Count && !stint.IsOver)
        {
            var line = state.Lines[state.Next];
            double size = Math.Max(1, RelativeStep * line.Limit);
            double step = line.Kind == "minOrder" ? -Math.Min(size, line.Limit) : size;
            bool isValued = line.Binding && line.Limit + step <= Limits.LargestNumber;
            if (isValued && worth(line, step) is { } found)
            {
                // No gain over a negative step is −0, which would be written as such.
                state.Lines[state.Next] = line with { Worth = found == 0 ? 0 : found };
            }

            state.Next++;
            if (isValued)
            {
                stint.StepDone();
            }
        }
    }

    /// <summary>Returns a limit as the draft gives it. Its stock lacks what is built into sub-assemblies.</summary>
    private double Given(PlannedLimit line) =>
        line.Kind == "onHand" && family.Draft.Components.FirstOrDefault(component => component.Id == line.Component) is { } listed
            ? listed.OnHand ?? 0
            : line.Limit;

    /// <summary>More of a limit that does not bind is worth nothing, but for the salvage of more stock.</summary>
    private PlannedLimit ValueIfSlack(PlannedLimit line) =>
        line.Binding ? line : line with { Worth = line.Kind == "onHand" ? salvages[line.Component!] : 0 };

    private double? GainWith(Family eased, Valuation state, Stint stint)
    {
        state.BaseProfit ??= solver.BestNear(sellUntil, IsBought, boxes: 0, stint);
        if (state.BaseProfit is null)
        {
            return null;
        }

        // Only a proven plan is searched beyond its own order. Any other would gain from the search itself.
        int boxes = plan.Status == PlanStatus.Optimal ? BoxesSearched : 0;
        double? gain = new LimitedSolver(new Season(eased)).BestNear(sellUntil, IsBought, boxes, stint) - state.BaseProfit;
        return gain <= NoGain * Math.Abs(plan.Profit) ? 0 : gain;
    }

    private bool IsBought(Component component) => bought.Contains(component.Id);

    private sealed record Valuation(List<PlannedLimit> Lines)
    {
        /// <summary>The index of the line that is valued next.</summary>
        public int Next { get; set; }

        /// <summary>The best profit near the plan with no limit eased.</summary>
        public double? BaseProfit { get; set; }
    }
}
