using System.Runtime.CompilerServices;
using Ato.Planning.Seasons;
using Ato.Planning.Supply;

namespace Ato.Planning.Solvers;

/// <summary>
/// The solvers' fast form of the <see cref="Player"/> and the <see cref="Ledger"/>, for sell-out times in a family that is not planned
/// week by week. It allocates nothing, so a search may call it millions of times. Tests hold it to the ledger. It serves one thread.
/// </summary>
internal sealed class SellOutEvaluator
{
    private readonly Season season;
    private readonly SmoothSelling selling;
    private readonly CostedSales sales;
    private readonly double[] assemblyCosts;
    private readonly double[] use;

    public SellOutEvaluator(Season season)
    {
        this.season = season;
        sales = new CostedSales(season);
        selling = new SmoothSelling(season, sales);
        assemblyCosts = season.Lineup.Column(product => product.AssemblyCost);
        use = new double[season.Bills.Limited.Length];
    }

    /// <summary>Evaluates sell-out times just as they are given. Of twins, the one that sells out first is sold first.</summary>
    public Account Evaluate(double[] sellUntil)
    {
        selling.SellThrough(sellUntil);
        return Settle(sellUntil);
    }

    /// <summary>
    /// Evaluates sell-out times, after setting to 0 those of the products that sell nothing. That saves their fixed costs.
    /// </summary>
    public Account EvaluateAndTrim(double[] sellUntil)
    {
        selling.SellThrough(sellUntil);
        for (int position = 1; position < sellUntil.Length; position++)
        {
            if (sales.Units[position] == 0 && season.Earliest[position] == 0)
            {
                sellUntil[position] = 0;
            }
        }

        return Settle(sellUntil);
    }

    /// <summary>Buys for the sales that were played last, and adds up the money.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Account Settle(double[] sellUntil)
    {
        double revenue = 0;
        double purchases = 0;
        double fixedCosts = 0;
        double assembly = 0;
        double[] units = sales.Units;
        for (int position = 1; position < units.Length; position++)
        {
            revenue += units[position] * season.Prices[position];
            purchases += units[position] * season.Bills.PlainCosts[position];
            fixedCosts += sellUntil[position] > 0 ? season.FixedCosts[position] : 0;
            assembly += units[position] * assemblyCosts[position];
        }

        sales.WriteUse(use);
        double trace = use.Length > 0 ? SalesBook.TraceOf(units) : 0;
        double salvage = season.Bills.UnusedStockValue;
        bool keepsCaps = true;
        for (int k = 0; k < use.Length; k++)
        {
            ref readonly var terms = ref season.Bills.Terms[k];
            double bought = terms.Buy(PurchaseTerms.Shortfall(use[k], terms.Stock, trace));
            purchases += bought * terms.Cost;
            salvage += terms.Leftover(use[k], bought) * terms.Salvage;
            keepsCaps &= terms.Allows(bought);
        }

        double budget = season.Family.Budget ?? double.PositiveInfinity;
        purchases = PurchaseTerms.SnapTo(budget, purchases);
        return new Account(revenue, purchases, sales.HoldingCost, fixedCosts, salvage, keepsCaps, KeepsBudget: purchases <= budget)
        {
            Assembly = assembly,
        };
    }
}
