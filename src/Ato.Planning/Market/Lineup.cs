using System.Runtime.CompilerServices;

namespace Ato.Planning;

/// <summary>
/// A family as the solvers see it: flat arrays in order of quality, then price, then input. Position 0 is "buy nothing",
/// the point (0, 0). Twins stand side by side, the one listed first in front.
/// </summary>
internal sealed class Lineup
{
    private readonly int[] input;

    public Lineup(Family family)
    {
        Family = family;
        Customers = family.Customers;
        var products = family.Products;
        Count = products.Count;
        input = [-1, .. Enumerable.Range(0, Count)];
        input.AsSpan(1).Sort((x, y) =>
            products[x].Quality != products[y].Quality ? products[x].Quality.CompareTo(products[y].Quality)
            : products[x].Price != products[y].Price ? products[x].Price.CompareTo(products[y].Price)
            : x - y);
        Quality = Column(p => p.Quality);
        Price = Column(p => p.Price);
        Margin = Column(p => p.Margin);
        Holding = Column(p => p.Holding);
        BestMargin = family.HasPurchasingLimits ? Column(p => p.BestMargin) : Margin;
        Earliest = Column(p => p.MinDuration);
        FirstTwin = new int[Count + 1];
        for (int i = 1; i <= Count; i++)
        {
            FirstTwin[i] = Quality[i] == Quality[i - 1] && Price[i] == Price[i - 1] ? FirstTwin[i - 1] : i;
            HasTwins |= FirstTwin[i] != i;
            Horizon = Math.Max(Horizon, Earliest[i]);
            if (BestMargin[i] > 0 && Customers.MassAbove(Type(0, i)) > 0)
            {
                Horizon = Math.Max(Horizon, Math.Min(this[i].MaxDuration, BestMargin[i] / Holding[i]));
            }
        }

        Latest = Column(p => Math.Min(p.MaxDuration, Horizon));
        Latest[0] = Horizon;
    }

    public Family Family { get; }
    public CustomerTypes Customers { get; }

    /// <summary>The number of products; the arrays are one longer.</summary>
    public int Count { get; }

    public double[] Quality { get; }
    public double[] Price { get; }
    public double[] Margin { get; }
    public double[] BestMargin { get; }
    public double[] Holding { get; }

    /// <summary>The range of each sell-out time, cut at the horizon.</summary>
    public double[] Earliest { get; }

    public double[] Latest { get; }

    /// <summary>The time after which no sale earns anything and no product must stay. Some best plan ends by then.</summary>
    public double Horizon { get; }

    /// <summary>The first position with the same quality and price.</summary>
    public int[] FirstTwin { get; }

    public bool HasTwins { get; }

    public Product this[int position] => Family.Products[input[position]];

    /// <summary>γ: the customer type that is indifferent between two positions of different quality.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Type(int lower, int upper) => (Price[upper] - Price[lower]) / (Quality[upper] - Quality[lower]);

    /// <summary>What the hull edge between two positions adds to the profit rate.</summary>
    public Rate Edge(int lower, int upper)
    {
        double mass = Customers.MassAbove(Type(lower, upper));
        return new Rate((Margin[upper] - Margin[lower]) * mass, (Holding[upper] - Holding[lower]) * mass);
    }

    /// <summary>The position and its twins, as a half-open range.</summary>
    public (int First, int End) Twins(int position)
    {
        int end = position + 1;
        while (end <= Count && FirstTwin[end] == FirstTwin[position])
        {
            end++;
        }

        return (FirstTwin[position], end);
    }

    public int InputIndex(int position) => input[position];

    public double[] ToInputOrder(double[] byPosition)
    {
        double[] values = new double[Count];
        for (int i = 1; i <= Count; i++)
        {
            values[input[i]] = byPosition[i];
        }

        return values;
    }

    public double[] ToPositions(IReadOnlyList<double> byInput) => [0, .. input.Skip(1).Select(index => byInput[index])];

    private double[] Column(Func<Product, double> value)
    {
        double[] column = new double[Count + 1];
        for (int i = 1; i <= Count; i++)
        {
            column[i] = value(this[i]);
        }

        return column;
    }
}
