using System.Runtime.CompilerServices;
using Ato.Planning.Seasons;
using Ato.Planning.Supply;

namespace Ato.Planning.Solvers;

/// <summary>
/// The solvers' fast form of the <see cref="Player"/> and the <see cref="Ledger"/>, for sell-out times under known demand. It allocates
/// nothing, so a search may call it millions of times. Tests hold it to the ledger. One evaluator serves one thread.
/// </summary>
internal sealed class SellOutEvaluator
{
    private readonly Season season;
    private readonly SmoothSelling selling;
    private readonly double[] deliveries;

    public SellOutEvaluator(Season season)
    {
        this.season = season;
        Sales = new CostedSales(season);
        selling = new SmoothSelling(season, Sales);
        deliveries = new double[season.Periods.Length];
        Use = new double[season.Bills.Limited.Length];
        Bought = new double[season.Bills.Limited.Length];
    }

    // These four describe the plan that was evaluated last.
    public CostedSales Sales { get; }

    /// <summary>When each product was withdrawn, by position.</summary>
    public double[] SellUntil => selling.SellUntil;

    /// <summary>The use of each limited component.</summary>
    public double[] Use { get; }

    /// <summary>The purchase of each limited component.</summary>
    public double[] Bought { get; }

    /// <summary>Evaluates sell-out times just as they are given. Of twins, the one that sells out first is sold first.</summary>
    public Account Evaluate(double[] sellUntil)
    {
        selling.SellThrough(sellUntil, turns: sellUntil, useLimits: null, season.Bills.Terms);
        return Settle(season.Bills.Terms);
    }

    /// <summary>
    /// Evaluates sell-out times, after setting to 0 those of the products that sell nothing. That saves their fixed costs.
    /// </summary>
    public Account EvaluateAndTrim(double[] sellUntil)
    {
        selling.SellThrough(sellUntil, turns: sellUntil, useLimits: null, season.Bills.Terms);
        for (int position = 1; position < sellUntil.Length; position++)
        {
            if (Sales.Units[position] == 0 && season.Earliest[position] == 0)
            {
                sellUntil[position] = 0;
                SellUntil[position] = 0;
            }
        }

        return Settle(season.Bills.Terms);
    }

    /// <summary>Evaluates stop rules. <see cref="SellUntil"/> then holds the plan that they lead to, within the duration limits.</summary>
    /// <param name="terms">The terms of the limited components, if a caller has changed one to see what that is worth.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Account Evaluate(StopRules rules, PurchaseTerms[]? terms = null)
    {
        terms ??= season.Bills.Terms;
        double[] sellUntil = SellUntil;
        for (int position = 1; position < sellUntil.Length; position++)
        {
            sellUntil[position] = Math.Clamp(rules.Deadlines[position], season.Earliest[position], season.Latest[position]);
        }

        selling.SellThrough(sellUntil, rules.Turns, rules.UseLimits, terms);
        for (int position = 1; position < sellUntil.Length; position++)
        {
            if (Sales.Units[position] == 0)
            {
                sellUntil[position] = season.Earliest[position];
            }
        }

        return Settle(terms);
    }

    /// <summary>Buys for the sales that were played last, and adds up the money.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Account Settle(PurchaseTerms[] terms)
    {
        double revenue = 0;
        double purchases = 0;
        double fixedCosts = 0;
        double[] units = Sales.Units;
        for (int position = 1; position < units.Length; position++)
        {
            revenue += units[position] * season.Prices[position];
            purchases += units[position] * season.Bills.PlainCosts[position];
            fixedCosts += SellUntil[position] > 0 ? season.FixedCosts[position] : 0;
        }

        double holding = Sales.HoldingCost - (terms.Length > 0 ? Buy(terms) : 0);
        double salvage = season.Bills.UnusedStockValue;
        bool keepsCaps = true;
        for (int k = 0; k < terms.Length; k++)
        {
            ref readonly var own = ref terms[k];
            double bought = Bought[k];
            purchases += bought * own.Cost;
            salvage += own.Leftover(Use[k], bought) * own.Salvage;
            keepsCaps &= own.Allows(bought);
        }

        double budget = season.Family.Budget ?? double.PositiveInfinity;
        purchases = PurchaseTerms.SnapTo(budget, purchases);
        return new Account(revenue, purchases, holding, fixedCosts, salvage, keepsCaps, KeepsBudget: purchases <= budget);
    }

    /// <summary>Fills in <see cref="Use"/> and <see cref="Bought"/>. Returns the holding that pipelines save by arriving late.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Buy(PurchaseTerms[] terms)
    {
        Sales.WriteUse(Use);
        double trace = SalesBook.TraceOf(Sales.Units);
        for (int k = 0; k < terms.Length; k++)
        {
            Bought[k] = terms[k].Buy(PurchaseTerms.Shortfall(Use[k], terms[k].Stock, trace));
        }

        // A pipeline may have to be bought before its open orders arrive, so its total use does not tell.
        double holdingSaved = 0;
        var played = deliveries.AsSpan(0, selling.PeriodsPlayed);
        for (int index = 0; index < season.Bills.Pipelines.Length; index++)
        {
            var (k, timetable) = season.Bills.Pipelines[index];
            Bought[k] = timetable.Replenish(terms[k], selling.UseByEndOfPeriod(index), trace, played);
            holdingSaved += timetable.HoldingSaved(terms[k], Use[k], played);
        }

        return holdingSaved;
    }
}
