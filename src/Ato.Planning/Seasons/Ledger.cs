using System.Runtime.CompilerServices;
using Ato.Planning.Supply;

namespace Ato.Planning.Seasons;

/// <summary>
/// Adds up the money of a season from its decisions and its sales. Every profit and total that a user sees comes from here. A new
/// kind of cost is a line of <see cref="Settle(Decisions, Sales)"/>.
/// </summary>
internal sealed class Ledger(Season season)
{
    private readonly Component[] components = [.. season.Family.Components];
    private readonly PurchaseTerms[] terms = [.. season.Family.Components.Select(PurchaseTerms.Of)];
    private readonly double[] assemblyCosts = season.Lineup.Column(product => product.AssemblyCost);

    /// <summary>Returns what so much of a component costs to buy. A plan's order lines take their amounts from here too.</summary>
    public static double CostOf(Component component, double quantity) => quantity * component.Cost;

    public Account Settle(SeasonInPlay played) => Settle(played.Decisions, played.Sales);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Account Settle(Decisions decisions, Sales sales)
    {
        double revenue = PriceDifferences(sales);
        double assembly = 0;
        double fixedCosts = 0;
        double holding = 0;
        for (int position = 1; position <= season.Count; position++)
        {
            revenue += sales.Units[position] * decisions.Prices[position];
            assembly += sales.Units[position] * assemblyCosts[position];
            fixedCosts += decisions.SellUntil[position] > 0 || season.Backlog.Units[position] > 0 ? season.FixedCosts[position] : 0;
            holding += sales.UnitTimes[position] * season.Holding[position];
        }

        double purchases = 0;
        double paidBefore = 0;
        double salvage = 0;
        bool keepsCaps = true;
        double[] use = season.Bills.UseOf(sales.Units);
        double[] lastUse = LastUse(decisions.SellUntil);
        for (int k = 0; k < components.Length; k++)
        {
            // A sliver of use gets no order, but is paid for. With stock, a minimum or a cap, it is within their rounding.
            double bought = Math.Max(terms[k].Total(decisions.Orders[k]), components[k].IsLimited ? 0 : use[k]);
            purchases += CostOf(components[k], bought);
            paidBefore += terms[k].Stock * terms[k].Cost;
            salvage += terms[k].Leftover(use[k], bought) * terms[k].Salvage;
            holding += components[k].Holding * UnitTimesBeyondSales(k, decisions, use[k], lastUse[k]);
            keepsCaps &= terms[k].Allows(bought);
        }

        double budget = season.Family.Budget ?? double.PositiveInfinity;
        purchases = PurchaseTerms.SnapTo(budget, purchases);
        return new Account(revenue, purchases, Math.Max(0, holding), fixedCosts, salvage, keepsCaps, KeepsBudget: purchases <= budget)
        {
            Assembly = assembly,
            PaidBefore = paidBefore,
        };
    }

    /// <summary>Returns what the promotions and the customer orders take in beyond the usual prices, which is mostly less than 0.</summary>
    private double PriceDifferences(Sales sales)
    {
        double difference = 0;
        for (int index = 0; index < sales.Promoted.Length; index++)
        {
            var promotion = season.Family.Promotions[index];
            difference += sales.Promoted[index] * (promotion.Price - promotion.Product.Price);
        }

        foreach (var shipment in season.Backlog.Shipments)
        {
            difference += shipment.Units * (shipment.Order.Price - shipment.Order.Product.Price);
        }

        return difference;
    }

    /// <summary>Returns when the last product that uses each component is withdrawn, or has its last order shipped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] LastUse(double[] sellUntil)
    {
        double[] lastUse = new double[components.Length];
        var bills = season.Bills.AllParts;
        for (int position = 1; position < bills.Length; position++)
        {
            foreach (var part in bills[position])
            {
                lastUse[part.Component] = double.MaxNative(lastUse[part.Component], sellUntil[position]);
            }
        }

        foreach (var shipment in season.Backlog.Shipments)
        {
            Array.ForEach(bills[shipment.Position], part => lastUse[part.Component] = Math.Max(lastUse[part.Component], shipment.At));
        }

        return lastUse;
    }

    /// <summary>
    /// A unit is held from its arrival until it is sold, or if it is left over, until its last user is withdrawn. The sales count their
    /// parts as held from time 0, so this adds the leftovers' units times time, and takes off those before each arrival.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double UnitTimesBeyondSales(int component, Decisions decisions, double use, double lastUse)
    {
        double mostKept = decisions.Kept?[component] ?? use;
        double kept = Math.Min(terms[component].OnHand, mostKept);
        double timeBeforeArrival = 0;
        var open = components[component].OnOrder;
        var orders = decisions.Orders[component];
        int nextOpen = 0;
        int nextOrder = 0;
        while (kept < mostKept && nextOpen + nextOrder < open.Count + orders.Length)
        {
            bool isOpenOrder = nextOrder == orders.Length || (nextOpen < open.Count && open[nextOpen].At <= orders[nextOrder].At);
            var (at, quantity) = isOpenOrder ? new Arrival(open[nextOpen].At, open[nextOpen++].Quantity) : orders[nextOrder++];
            double units = Math.Min(quantity, mostKept - kept);
            timeBeforeArrival += units * Math.Min(at, lastUse);
            kept += units;
        }

        return (Math.Max(0, kept - use) * lastUse) - timeBeforeArrival;
    }
}
