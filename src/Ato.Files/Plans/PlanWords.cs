using System.ComponentModel;
using Ato.Files.Basics;
using Ato.Files.Plans;

namespace Ato.Files;

/// <summary>The sentences that every rendering of a plan shares.</summary>
public static class PlanWords
{
    /// <summary>A longer list of products would not read as a sentence, so it is given as a count.</summary>
    private const int MostListed = 4;

    /// <summary>An amount in whole units of the plan's currency.</summary>
    public static string Money(Plan plan, double amount)
    {
        ArgumentNullException.ThrowIfNull(plan);
        Guard.Finite(amount);
        return $"{Words.Whole(amount)} {plan.Currency}".TrimEnd();
    }

    /// <summary>What to offer, in one sentence.</summary>
    public static string Decision(Plan plan)
    {
        ArgumentNullException.ThrowIfNull(plan);
        string[] offered = [.. plan.Products.Where(p => p.SellUntil > 0).Select(p => p.Id)];
        string[] ordered = [.. plan.Products.Where(p => p.IsOnlyForOrders()).Select(p => p.Id)];
        string built = ordered.Length > MostListed ? Words.Count(ordered.Length, "product") : Words.List(ordered, MostListed);
        string forOrders = ordered.Length > 0 ? $" Build {built} only for customer orders." : "";
        if (offered.Length == 0)
        {
            return ordered.Length > 0 ? $"Offer nothing.{forOrders}" : "Offer nothing, and buy nothing.";
        }

        int leftOut = plan.Products.Count - offered.Length;
        if (offered.Length > MostListed)
        {
            string products = Words.Count(plan.Products.Count, "product");
            return leftOut == 0 ? $"Offer all {products}." : $"Offer {Words.Number(offered.Length)} of the {products}.{forOrders}";
        }

        return (leftOut - ordered.Length) switch
        {
            0 => $"Offer {Words.List(offered)}.{forOrders}",
            var rest when ordered.Length > 0 => $"Offer {Words.List(offered)}, and leave out {Words.Count(rest, "product")}.{forOrders}",
            1 => $"Offer {Words.List(offered)}, and leave out the other one.",
            _ => $"Offer {Words.List(offered)}, and leave out the other {Words.Number(leftOut)}.",
        };
    }

    /// <summary>The profit that leads, such as "a profit of 500 EUR". It is the season profit wherever that differs.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static string Earnings(Plan plan)
    {
        ArgumentNullException.ThrowIfNull(plan);
        string mean = plan.Risk is null ? "" : "mean ";
        return plan.DistinctSeasonProfit() is { } season
            ? $"a {mean}season profit of {Money(plan, season)}"
            : $"a {mean}profit of {Money(plan, plan.Profit)}";
    }

    /// <summary>The profit that stands second to a season profit, in words. It is null if the two read the same.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static string? FromHereOn(Plan plan)
    {
        ArgumentNullException.ThrowIfNull(plan);
        return plan.DistinctSeasonProfit() is null
            ? null
            : $"From here on, with stock and open orders already paid for, the {(plan.HasMeans() ? "mean profit" : "profit")} is "
                + $"{Money(plan, plan.Profit)}. The other profits below are counted that way.";
    }

    /// <summary>What to hold back and what to sell only up to a quota, a line for each product. The largest sellers come first.</summary>
    /// <exception cref="ArgumentException">The plan is of another family.</exception>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static IReadOnlyList<string> HoldBacks(Plan plan, Family family)
    {
        Guard.PlanOfFamily(plan, family);
        return HoldBackWords.Of(plan, family);
    }

    /// <summary>The steps from revenue down to profit, signed. Assembly, fixed costs and salvage are left out when zero.</summary>
    public static IEnumerable<(string Name, double Amount)> Deductions(Plan plan)
    {
        ArgumentNullException.ThrowIfNull(plan);

        // A cost is subtracted from zero, since negating a cost of zero would be written as -0.
        var totals = plan.Totals;
        (string Name, double Amount)[] always = [("Purchases", 0 - totals.Purchases), ("Holding", 0 - totals.Holding)];
        (string Name, double Amount)[] optional =
            [("Assembly", 0 - totals.Assembly), ("Fixed costs", totals.Assembly - totals.FixedCosts), ("Salvage", totals.Salvage)];
        return always.Concat(optional.Where(line => line.Amount != 0));
    }

    /// <summary>Whether the plan is proven best, and how much more another could earn if it is not.</summary>
    /// <remarks>For uncertain demand the bound is too loose to tell, so this says where the figures come from.</remarks>
    public static string Proof(Plan plan)
    {
        ArgumentNullException.ThrowIfNull(plan);
        return plan.Status switch
        {
            PlanStatus.Optimal => "Proven optimal: no plan earns more.",
            PlanStatus.Feasible when plan.Risk is { } risk =>
                $"The best purchase found. Its figures come from a fresh test over {Words.Count(risk.Seasons, "simulated season")}.",
            PlanStatus.Feasible when plan.HasMeans() => "Your own purchase list, with the best withdrawal times found for it.",
            PlanStatus.Feasible when plan.Ended == SearchEnding.Finished && plan.Gap() is <= Profits.SmallGap and var gap =>
                $"No plan earns more than {Profits.SmallGapInWords(gap)} above this one.",
            PlanStatus.Feasible => Unproven(plan),
            PlanStatus.Paper => "The paper's method, which proves nothing: the exact method may earn more.",
            _ => throw Guard.Undefined(plan.Status, nameof(plan)),
        };
    }

    /// <summary>What the orders earn in whole packs, in one sentence. It is null if that reads the same as the profit.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static string? InWholePacks(Plan plan)
    {
        ArgumentNullException.ThrowIfNull(plan);
        return plan.OrderedProfit is { } own && Words.Whole(own) != Words.Whole(plan.Profit)
            ? $"In whole packs the orders earn {Money(plan, own)}."
            : null;
    }

    /// <summary>Why the search ended, in one sentence. It is null for a plan that an earlier release stored.</summary>
    public static string? Ending(Plan plan)
    {
        ArgumentNullException.ThrowIfNull(plan);
        return plan.Ended switch
        {
            null => null,
            SearchEnding.Proven => "The search ended with a proof.",
            SearchEnding.Gap => "The search came within the gap that was asked for.",
            SearchEnding.Stalled => "The search ended when more work had stopped paying.",
            SearchEnding.TimeLimit => "The search ran out of time.",
            SearchEnding.Stopped => "The search was stopped on request.",
            SearchEnding.Finished => "The search ran to its end.",
            _ => throw Guard.Undefined(plan.Ended.Value, nameof(plan)),
        };
    }

    /// <summary>What the plan earns if the forecast is off, in paragraphs. An empty plan for known demand has none.</summary>
    /// <exception cref="ArgumentException">The plan is of another family.</exception>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static IReadOnlyList<string> Outlook(Plan plan, Family family)
    {
        Guard.PlanOfFamily(plan, family);
        return RiskWords.Outlook(plan, family);
    }

    /// <summary>How the plan compares with keeping last season's range. A family that gives no shares has no sentences.</summary>
    /// <exception cref="ArgumentException">The plan is of another family.</exception>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static IReadOnlyList<string> AgainstPastRange(Plan plan, Family family)
    {
        Guard.PlanOfFamily(plan, family);
        return [.. PastRangeWords.Of(plan, family), .. PastRangeWords.LostCustomers(plan, family)];
    }

    /// <summary>The method, and the work and time that it took.</summary>
    public static string Effort(Plan plan)
    {
        ArgumentNullException.ThrowIfNull(plan);
        var stats = plan.Stats;
        string work = stats.Orders is { } orders ? Words.Count(orders, "order") : Words.Count(stats.Nodes ?? 0, "node");
        return $"Method {plan.Method.Name()}: {work} in {Words.Count(stats.Chunks, "chunk")}, {Words.Number(stats.SolveSeconds)} s.";
    }

    private static string Unproven(Plan plan)
    {
        double bound = plan.UpperBound ?? throw new ArgumentException("A plan that is not proven needs an upper bound.", nameof(plan));
        string above = plan.Profit > 0 ? $", {Words.Percent((bound / plan.Profit) - 1)} above this one" : "";
        return $"Not proven: no plan earns more than {Money(plan, bound)}{above}. {Ending(plan)}".TrimEnd();
    }
}
