using Ato.Planning.Seasons;
using Ato.Planning.Solvers;
using Ato.Planning.Solvers.Purchasing;
using Ato.Planning.Supply;

namespace Ato.Planning.Analyses.Worths;

/// <summary>
/// What easing a limit gains when the plan's <see cref="StopRules"/> stay as they are, but for that component's use limit. It takes one
/// pass through the season. By the envelope theorem the other rules have little to gain near a best plan, so it is close to planning again.
/// </summary>
internal sealed class QuickWorths
{
    /// <summary>The worth of the budget is a finite difference, over deadlines that are later by this factor.</summary>
    private const double LaterDeadlines = 1.0001;

    private readonly PurchaseTerms[] terms;
    private readonly Dictionary<string, int> indices;
    private readonly StopRules rules;
    private readonly SellOutEvaluator evaluator;
    private readonly double baseValue;

    /// <param name="atLimit">A use this close to a limit, relatively, is at it.</param>
    public QuickWorths(Season season, double[] sellUntil, double atLimit, bool budgetBinds)
    {
        terms = season.Bills.Terms;
        indices = season.Bills.Limited.Index().ToDictionary(component => component.Item.Id, component => component.Index);
        rules = StopRuleMaker.FromPlan(season, sellUntil, atLimit);
        evaluator = new SellOutEvaluator(season);
        var before = evaluator.Evaluate(rules);
        var after = evaluator.Evaluate(rules with { Deadlines = Array.ConvertAll(rules.Deadlines, time => LaterDeadlines * time) });
        if (budgetBinds && after.Purchases > before.Purchases)
        {
            Budget = Math.Max(0, (after.Profit - before.Profit) / (after.Purchases - before.Purchases));
        }

        baseValue = before.Profit - (Budget * before.Purchases);
    }

    /// <summary>What a unit of money earns when every product that is bought for sells a little longer.</summary>
    public double Budget { get; }

    /// <summary>Returns the gain for each unit of <paramref name="step"/> in one of a component's limits.</summary>
    public double Of(string field, string id, double step)
    {
        if (!indices.TryGetValue(id, out int k))
        {
            // No product uses the component.
            return 0;
        }

        PurchaseTerms[] changed = [.. terms];
        changed[k] = field switch
        {
            "onHand" => terms[k] with { OnHand = terms[k].OnHand + step },
            "minOrder" => terms[k] with { MinOrder = terms[k].MinOrder + step },
            _ => terms[k] with { MaxPurchase = terms[k].MaxPurchase + step },
        };

        // The planner may leave the sales as they are, or move the component's use limit along with its limit.
        var moved = rules.Copy();
        moved.UseLimits[k] += step;
        double best = Math.Max(Value(evaluator.Evaluate(rules, changed)), Value(evaluator.Evaluate(moved, changed)));
        return Math.Max(0, best - baseValue) / step;
    }

    /// <summary>Money that is spent is charged at the budget's worth, since it would have to come from elsewhere in the plan.</summary>
    private double Value(Account account) => account.KeepsCaps ? account.Profit - (Budget * account.Purchases) : double.NegativeInfinity;
}
