using Ato.Planning.Seasons;
using Ato.Planning.Solvers;
using Ato.Planning.Solvers.Purchasing;

namespace Ato.Planning.Analyses.Worths;

/// <summary>Says which limits a plan is up against, and finds what one more unit of each is worth by planning with it.</summary>
internal sealed class LimitWorths(LimitedSolver solver, Plan plan)
{
    // A limit binds if the plan comes this close to it, relatively. One that is not proven may stop a little short.
    private const double AtLimitIfProven = StopRuleMaker.AtLimit;
    private const double AtLimitOtherwise = 1e-3;

    /// <summary>
    /// A limit is eased by one unit, or by this part of it if that is more, so that the gain stands clear of the proof's gap.
    /// </summary>
    private const double RelativeStep = 1e-4;

    /// <summary>A gain below this part of the profit is rounding.</summary>
    private const double NoGain = 1e-10;

    /// <summary>This many boxes are enough for a product that the limit has kept out to come in.</summary>
    private const int BoxesSearched = 6;

    /// <summary>After a stall or a gap, planning again may take this effort in all, as <see cref="StallRules"/> counts it.</summary>
    private const long MostEffortAfterEarlyEnd = 30_000;

    private readonly Family family = solver.Season.Family;
    private readonly double[] sellUntil = [.. plan.Products.Select(product => product.SellUntil)];
    private readonly HashSet<string> bought = [.. plan.Components.Where(component => component.Buy > 0).Select(component => component.Id)];
    private readonly double atLimit = plan.Status == PlanStatus.Optimal ? AtLimitIfProven : AtLimitOtherwise;

    /// <param name="timeLimit">A limit that is not reached in this time gets no worth.</param>
    public List<PlannedLimit> Find(TimeSpan timeLimit, Allowance whole)
    {
        // With many limits, each is first valued quickly, in case the time runs out.
        bool hasManyLimits = solver.Model.HasManyLimits;
        bool mustBeQuick = plan.Ended is SearchEnding.Stalled or SearchEnding.Gap
            && Unvalued().Count(line => line.Binding) * StallRules.BoxCost(solver.Model) > MostEffortAfterEarlyEnd;
        var state = whole.Checkpoints.Resume<Valuation>()
            ?? new Valuation([.. Unvalued()], TimeSpan.Zero) { IsInQuickPass = hasManyLimits || mustBeQuick };
        var allowance = whole.Part(timeLimit, state.Spent, heedsStop: !whole.Stop.IsCancellationRequested);
        using var saving = whole.Checkpoints.Saving(() => state with { Spent = allowance.Elapsed });
        if (state.IsInQuickPass)
        {
            bool budgetBinds = state.Lines is [{ Component: null, Binding: true }, ..];
            var quick = new QuickWorths(solver.Season, solver.Season.Lineup.ToPositions(sellUntil), atLimit, budgetBinds);
            Value(state, allowance, (line, step) => line.Component is { } id ? quick.Of(line.Kind, id, step) : quick.Budget);
            state.IsInQuickPass = false;
            state.Next = 0;
        }

        if (!mustBeQuick && (!hasManyLimits || Polisher.CanPolish(solver.Model, sellUntil.Count(time => time > 0))))
        {
            var changes = new FamilyChanges(family);
            Value(state, allowance, (line, step) =>
            {
                var eased = changes.Apply([new Change(line.Kind, Component: line.Component, Value: Given(line) + step)]);
                return GainWith(eased, state, allowance) / step;
            });
        }

        // A cap of 0 is always reached, and binds only if more would be taken.
        return state.Lines.ConvertAll(line => line is { Limit: 0, Worth: 0 } ? line with { Binding = false } : line);
    }

    /// <param name="worth">Gives the gain for each unit by which a limit is moved, or null if time runs out.</param>
    private static void Value(Valuation state, Allowance allowance, Func<PlannedLimit, double, double?> worth)
    {
        while (state.Next < state.Lines.Count && !allowance.IsOver)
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
                allowance.Checkpoints.StepDone();
            }
        }
    }

    /// <summary>Returns a limit as the draft gives it. Its stock lacks what is built into sub-assemblies.</summary>
    private double Given(PlannedLimit line) =>
        line.Kind == "onHand" && family.Draft.Components.FirstOrDefault(component => component.Id == line.Component) is { } listed
            ? listed.OnHand ?? 0
            : line.Limit;

    private IEnumerable<PlannedLimit> Unvalued()
    {
        if (family.Budget is { } budget)
        {
            yield return Line("budget", null, budget, plan.Totals.Purchases);
        }

        foreach (var (component, line) in family.Components.Zip(plan.Components))
        {
            var terms = PurchaseTerms.Of(component);
            if (double.IsFinite(terms.MaxPurchase))
            {
                yield return Line("maxPurchase", component.Id, terms.MaxPurchase, line.Buy);
            }

            if (terms.MinOrder > 0)
            {
                yield return Line("minOrder", component.Id, terms.MinOrder, line.Buy);
            }

            if (terms.OnHand > 0)
            {
                yield return Line("onHand", component.Id, terms.OnHand, Math.Min(line.Use, terms.OnHand), worthIfSlack: terms.Salvage);
            }
        }
    }

    private PlannedLimit Line(string kind, string? component, double limit, double used, double worthIfSlack = 0)
    {
        bool binds = Math.Abs(used - limit) <= atLimit * limit;
        return new PlannedLimit(kind, component, limit, used, binds, binds ? null : worthIfSlack);
    }

    private double? GainWith(Family eased, Valuation state, Allowance allowance)
    {
        state.BaseProfit ??= solver.BestNear(sellUntil, IsBought, boxes: 0, allowance);
        if (state.BaseProfit is null)
        {
            return null;
        }

        // Only a proven plan is searched beyond its own order. Any other would gain from the search itself.
        int boxes = plan.Status == PlanStatus.Optimal && !solver.Model.HasManyLimits ? BoxesSearched : 0;
        double? gain = new LimitedSolver(new Season(eased)).BestNear(sellUntil, IsBought, boxes, allowance) - state.BaseProfit;
        return gain <= NoGain * Math.Abs(plan.Profit) ? 0 : gain;
    }

    private bool IsBought(Component component) => bought.Contains(component.Id);

    private sealed record Valuation(List<PlannedLimit> Lines, TimeSpan Spent)
    {
        public bool IsInQuickPass { get; set; }

        /// <summary>The index of the line that is valued next.</summary>
        public int Next { get; set; }

        /// <summary>The best profit near the plan with no limit eased.</summary>
        public double? BaseProfit { get; set; }
    }
}
