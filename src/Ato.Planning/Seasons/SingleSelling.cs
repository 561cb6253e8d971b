using Ato.Planning.Customers;
using Ato.Planning.Demand;
using Ato.Planning.Supply;

namespace Ato.Planning.Seasons;

/// <summary>
/// Sells to single customers, who arrive as a Poisson process and each choose for themselves. It uses no shares, so it and
/// <see cref="SmoothSelling"/> check each other. The season's orders must be fixed.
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
    private readonly Shopper shopper;
    private readonly double[] used;

    // These go by position. A product opens once it is launched and some of each part has arrived.
    private readonly double[] opensAt;
    private double[] sellUntil = [];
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
        shopper = season.Customers.NewShopper();
        used = season.Bills.UseOf(play.Sales.Units);
        opensAt = new double[season.Count + 1];
    }

    public void Follow(Decisions decisions, double[][]? supply, double now)
    {
        this.supply = supply ?? throw new InvalidOperationException("Single customers need a season with fixed orders.");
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

        shopper.Arrive(random);
        int wanted = shopper.Pick(shop.Listed);
        int bought = customers.HasRunOut[wanted] ? shopper.Pick(shop.InStock) : wanted;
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
        int[] listed = Array.FindAll(offered, position => opensAt[position] <= now && now < sellUntil[position]);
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

        double nextChange = closing;
        foreach (int position in offered)
        {
            double change = opensAt[position] > now ? opensAt[position] : sellUntil[position];
            nextChange = change > now ? Math.Min(nextChange, change) : nextChange;
        }

        return new Shop(listed, [.. inStock], nextChange);
    }

    /// <summary>Sells one unit. Returns whether a part is now so low that some product may lack it.</summary>
    private bool Sell(int position)
    {
        play.Sales.AddOne(position, customers.Time);
        bool isLow = false;
        foreach (var (component, count) in season.Bills.AllParts[position])
        {
            used[component] += count;
            isLow |= Stock(component) < largestCount;
        }

        return isLow;
    }

    private double Stock(int component) => supply[component][play.Period] - used[component];

    /// <param name="Listed">The products that customers know of: those that have opened and are not withdrawn.</param>
    private sealed record Shop(int[] Listed, int[] InStock, double NextChange);
}
