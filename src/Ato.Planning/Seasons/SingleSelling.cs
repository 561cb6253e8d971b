using Ato.Planning.Customers;
using Ato.Planning.Demand;
using Ato.Planning.Supply;

namespace Ato.Planning.Seasons;

/// <summary>
/// Sells to single customers, who arrive as a Poisson process and each choose for themselves. It uses no shares, so it and
/// <see cref="SmoothSelling"/> check each other. The season must be limited to its orders.
/// </summary>
internal sealed class SingleSelling : ISelling
{
    /// <summary>So many customers take a few hundredths of a second at most.</summary>
    private const int CustomersPerStep = 4_096;

    private readonly Season season;
    private readonly SeasonInPlay play;
    private readonly SingleCustomers customers;
    private readonly Action? afterSomeCustomers;
    private readonly RandomStream random;
    private readonly Dictionary<ChoiceModel, Shopper> shoppers = [];
    private readonly double[] work;
    private readonly double[] used;

    // These go by position. A product opens once it is launched and some of each part has arrived.
    private readonly double[] opensAt;
    private double[] sellUntil = [];
    private Rationing[] rota = [];
    private int[] offered = [];
    private double[][] supply = [];
    private double largestCount;
    private double closing;
    private Shop? shop;

    // A customer who was drawn in one period may come in a later one.
    private double? nextArrival;
    private long served;

    public SingleSelling(Season season, SeasonInPlay play, Action? afterSomeCustomers = null)
    {
        this.season = season;
        this.play = play;
        this.afterSomeCustomers = afterSomeCustomers;
        customers = play.Customers!;
        random = new RandomStream(customers.RandomState);
        work = season.Lineup.Column(product => product.Work);
        used = season.Bills.UseOf(play.Sales.Units);
        opensAt = new double[season.Count + 1];
    }

    public void Follow(Decisions decisions, double[][] supply, double now)
    {
        this.supply = season.IsLimitedToOrders ? supply : throw new InvalidOperationException("Single customers need orders to sell from.");
        rota = decisions.Rota;
        sellUntil = decisions.SellUntil;
        offered = decisions.OfferedInTurn(season.Lineup);
        closing = sellUntil.Max();
        foreach (int position in offered)
        {
            opensAt[position] = season.Lineup[position].AvailableFrom;
            foreach (var (component, count) in season.Bills.AllParts[position])
            {
                int firstArrival = Math.Max(0, Array.FindIndex(supply[component], units => units > 0));
                opensAt[position] = Math.Max(opensAt[position], season.Calendar.StartOf(firstArrival));
                largestCount = Math.Max(largestCount, count);
            }
        }

        shop = ShopAt(Math.Max(now, customers.Time));
    }

    public bool SellIn(Period period)
    {
        double end = Math.Min(period.End, closing);
        while ((nextArrival ??= DrawArrival()) < end)
        {
            customers.Time = nextArrival.Value;
            nextArrival = null;
            Serve();
            if (++served % CustomersPerStep == 0)
            {
                afterSomeCustomers?.Invoke();
            }
        }

        // Capacity that is not used is lost, but for the work on a unit that has been begun.
        customers.WorkDone = Math.Max(-work.Max(), customers.WorkDone - CapacityOf(period));
        shop = null;
        return end < closing;
    }

    private double DrawArrival() => season.Demand.TimeAfter(customers.Time, -Math.Log(1 - random.NextDouble()) / play.DemandLevel);

    private void Serve()
    {
        if (shop is null || customers.Time >= shop.NextChange)
        {
            shop = ShopAt(customers.Time);
        }

        var shopper = shop.Shopper;
        shopper.Arrive(random);
        int wanted = shopper.Pick(shop.Listed);
        int bought = customers.HasRunOut[wanted] ? shopper.Pick(shop.InStock) : wanted;
        bought = work[bought] > 0 && customers.WorkDone + work[bought] > shop.Capacity ? 0 : bought;
        if (bought > 0 && Sell(bought))
        {
            shop = ShopAt(customers.Time);
        }
        else if (bought == 0 && wanted > 0)
        {
            customers.Lost[wanted]++;
        }
    }

    /// <summary>Notes the products that lack a part, and returns what customers find.</summary>
    private Shop ShopAt(double now)
    {
        var period = season.Periods[play.Period];
        var (turn, turnEnd) = TurnAt(period, now);
        int[] listed = Array.FindAll(offered, position => opensAt[position] <= now && now < sellUntil[position] && !turn.Holds(position));
        List<int> inStock = [];
        foreach (int position in listed)
        {
            if (Array.Exists(season.Bills.AllParts[position], part => Stock(part.Component) < part.Count * (1 - PurchaseTerms.Rounding)))
            {
                customers.HasRunOut[position] = true;
            }
            else
            {
                inStock.Add(position);
            }
        }

        double nextChange = Math.Min(closing, turnEnd);
        foreach (int position in offered)
        {
            double change = opensAt[position] > now ? opensAt[position] : sellUntil[position];
            nextChange = change > now ? Math.Min(nextChange, change) : nextChange;
        }

        var shopper = shoppers[period.Customers] = shoppers.GetValueOrDefault(period.Customers) ?? period.Customers.NewShopper();
        return new Shop(listed, [.. inStock], nextChange, shopper, CapacityOf(period));
    }

    /// <summary>Single customers meet the turns one after another, in each part of a rationing that lies within one period.</summary>
    private (Turn Turn, double End) TurnAt(Period period, double now)
    {
        var (start, end, turns) = Rota.At(rota, now);
        start = Math.Max(start, period.Start);
        end = Math.Min(end, period.End);
        double passed = 0;
        foreach (var turn in turns.AsSpan(..^1))
        {
            passed += turn.Fraction;
            if (double.Lerp(start, end, passed) is var turnEnd && now < turnEnd)
            {
                return (turn, turnEnd);
            }
        }

        return (turns[^1], end);
    }

    private double CapacityOf(Period period) => period.Capacity is > 0 and < double.PositiveInfinity and var rate
        ? rate * Math.Max(0, Math.Min(period.End, closing) - period.Start)
        : period.Capacity;

    /// <summary>Sells one unit. Returns whether a part is now so low that some product may lack it.</summary>
    private bool Sell(int position)
    {
        play.Sales.AddOne(position, customers.Time, season.Periods[play.Period]);
        customers.WorkDone += work[position];
        bool isLow = false;
        foreach (var (component, count) in season.Bills.AllParts[position])
        {
            used[component] += count;
            isLow |= Stock(component) < largestCount;
        }

        return isLow;
    }

    private double Stock(int component) => supply[component][play.Period] - used[component];

    /// <param name="Listed">The products that customers know of: those that have opened and are not withdrawn or held back.</param>
    /// <param name="Capacity">The work that assembly can do in the whole period.</param>
    private sealed record Shop(int[] Listed, int[] InStock, double NextChange, Shopper Shopper, double Capacity);
}
