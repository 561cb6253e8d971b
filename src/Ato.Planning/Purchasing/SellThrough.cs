using System.Runtime.CompilerServices;

namespace Ato.Planning;

/// <summary>
/// Follows <see cref="StopRules"/> through the season, from one withdrawal to the next, without allocating. It guides a
/// search; the plans that come of it are valued again by <see cref="Supply.Profit"/>.
/// </summary>
internal sealed class SellThrough(Supply supply)
{
    private readonly Lineup lineup = supply.Lineup;
    private readonly int beyond = supply.Lineup.Count + 1;
    private readonly Point[] points = new Point[supply.Lineup.Count + 2];
    private readonly Flow[] flows = new Flow[supply.Limited.Length];
    private readonly int[] chain = new int[supply.Lineup.Count + 2];

    // Each product's price, or infinity once it is out of stock.
    private readonly double[] asking = new double[supply.Lineup.Count + 1];

    // A product's position at its deadline, or a component's complement when it reaches its level.
    private readonly PriorityQueue<int, double> events = new();
    private StopRules rules = new([], [], []);
    private double holding;

    public double[] SellUntil { get; } = new double[supply.Lineup.Count + 1];

    public double Use(int component) => flows[component].Used;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(StopRules given)
    {
        (rules, holding) = (given, 0);
        Array.Clear(points);
        Array.Clear(flows);
        for (int i = 1; i < beyond; i++)
        {
            SellUntil[i] = Math.Clamp(rules.Deadlines[i], lineup.Earliest[i], lineup.Latest[i]);
            asking[i] = SellUntil[i] > 0 ? lineup.Price[i] : double.PositiveInfinity;
            if (SellUntil[i] > 0)
            {
                events.Enqueue(i, SellUntil[i]);
            }
        }

        points[0].Above = beyond;
        Relink(0, beyond, 0);
        while (events.TryDequeue(out int next, out double time))
        {
            if (next > 0)
            {
                Withdraw(next, time);
            }
            else if (flows[~next].Due == time && !flows[~next].IsOut)
            {
                RunOut(~next, time);
            }
        }

        for (int i = 1; i < beyond; i++)
        {
            SellUntil[i] = points[i].Units > 0 ? SellUntil[i] : lineup.Earliest[i];
        }
    }

    /// <summary>The last run's profit and purchases, and the money's worth by which it passes maximum purchases.</summary>
    /// <param name="terms">The limited components, or the same with a limit changed.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Profit, double Spend, double Overbought) Account(Component[] terms)
    {
        double profit = supply.StockValue - holding, spend = 0, overbought = 0;
        for (int i = 1; i < beyond; i++)
        {
            profit += (points[i].Units * supply.Margin[i]) - (SellUntil[i] > 0 ? lineup[i].FixedCost : 0);
            spend += points[i].Units * supply.PlainCost[i];
        }

        for (int k = 0; k < flows.Length; k++)
        {
            var component = terms[k];
            double buy = flows[k].Used <= component.OnHand * (1 + (Purchases.Rounding / 10)) ? 0 : Math.Max(flows[k].Used - component.OnHand, component.MinOrder);
            profit += ((component.OnHand - supply.Limited[k].OnHand) * component.Salvage) - (buy * (component.Cost - component.Salvage));
            spend += buy * component.Cost;
            overbought += buy > component.MostBought ? (buy - component.MostBought) * supply.MoneyScale / supply.UseScales[k] : 0;
        }

        return (profit, spend, overbought);
    }

    private void RunOut(int component, double time)
    {
        flows[component].IsOut = true;
        foreach (int user in supply.Users[component])
        {
            if (time >= lineup.Earliest[user])
            {
                Withdraw(user, time);
            }
            else if (SellUntil[user] > lineup.Earliest[user])
            {
                events.Enqueue(user, SellUntil[user] = lineup.Earliest[user]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Withdraw(int position, double time)
    {
        ref var point = ref points[position];
        if (double.IsFinite(asking[position]))
        {
            (asking[position], SellUntil[position]) = (double.PositiveInfinity, time);
            if (point.Above > 0)
            {
                Sell(position, 0, time);
                Relink(point.Below, point.Above, time);
            }
        }
    }

    /// <summary>Finds the hull between two of its points, by Andrew's monotone chain, and gives each point its new share.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Relink(int lower, int upper, double time)
    {
        double[] quality = lineup.Quality, price = lineup.Price;
        double slope = upper < beyond ? lineup.Type(lower, upper) : lineup.Customers.Top, intercept = price[lower];
        int top = 0;
        chain[0] = lower;
        for (int k = lower + 1; k <= upper && k < beyond; k++)
        {
            // Only points under the chord can come onto the hull.
            if (k < upper && (!(asking[k] - intercept < slope * (quality[k] - quality[lower])) || (upper < beyond && quality[k] == quality[upper])))
            {
                continue;
            }

            if (quality[k] == quality[chain[top]])
            {
                chain[top] = top > 0 && price[k] == price[chain[top]] && rules.Turns[k] < rules.Turns[chain[top]] ? k : chain[top];
                continue;
            }

            while (top > 0 && (price[chain[top]] - price[chain[top - 1]]) * (quality[k] - quality[chain[top]]) >= (price[k] - price[chain[top]]) * (quality[chain[top]] - quality[chain[top - 1]]))
            {
                top--;
            }

            chain[++top] = k;
        }

        top += upper == beyond ? 1 : 0;
        chain[top] = upper;
        for (int k = top; k > 0; k--)
        {
            int below = chain[k - 1], own = chain[k];
            (points[below].Above, points[own].Below) = (own, below);
            points[own].Buyers = own < beyond ? lineup.Family.Demand * lineup.Customers.MassAbove(lineup.Type(below, own)) : 0;
        }

        for (int k = lower == 0 ? 1 : 0; k <= top && chain[k] < beyond; k++)
        {
            Sell(chain[k], Math.Max(0, points[chain[k]].Buyers - points[points[chain[k]].Above].Buyers), time);
        }
    }

    /// <summary>Books what a product has sold so far, and sets its pace from now on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sell(int position, double pace, double time)
    {
        ref var point = ref points[position];
        double sold = point.Pace * (time - point.Since), faster = pace - point.Pace;
        holding += sold * lineup.Holding[position] * (time + point.Since) / 2;
        (point.Units, point.Pace, point.Since) = (point.Units + sold, pace, time);
        foreach (var (component, count) in faster == 0 ? [] : supply.Parts[position])
        {
            ref var flow = ref flows[component];
            (flow.Used, flow.Pace, flow.Since) = (flow.Used + (flow.Pace * (time - flow.Since)), flow.Pace + (count * faster), time);
            flow.Due = flow.Pace > 0 ? time + (Math.Max(0, rules.Levels[component] - flow.Used) / flow.Pace) : double.PositiveInfinity;
            if (flow.Due < lineup.Horizon && !flow.IsOut)
            {
                events.Enqueue(~component, flow.Due);
            }
        }
    }

    /// <summary>A product. Above is 0 until it is on the hull, and Buyers are those of it and all above it.</summary>
    private struct Point
    {
        public int Below, Above;
        public double Buyers, Pace, Since, Units;
    }

    /// <summary>The use of a limited component.</summary>
    private struct Flow
    {
        public bool IsOut;
        public double Pace, Since, Used, Due;
    }
}
