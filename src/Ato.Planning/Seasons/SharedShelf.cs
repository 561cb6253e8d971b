using System.Runtime.CompilerServices;
using Ato.Planning.Customers;

namespace Ato.Planning.Seasons;

/// <summary>
/// The shelf of a season that is planned week by week. Several turns may share its customers, prices may change, and where assembly
/// cannot keep up, all products lose customers alike. Its shares are the means over all of that.
/// </summary>
internal sealed class SharedShelf(Season season) : Shelf
{
    /// <summary>A load within this factor of the capacity is at it but for rounding.</summary>
    private const double AtCapacity = 1 + 1e-7;

    private readonly Dictionary<ChoiceModel, List<Shelf>> shelves = [];
    private readonly List<double[]> sharesByTurn = [];
    private readonly double[] work = season.Lineup.Column(product => product.Work);
    private readonly double[] shares = new double[season.Count + 1];
    private readonly double[] wanted = new double[season.Count + 1];
    private readonly bool[] isInTurn = new bool[season.Count + 1];
    private readonly Share[] changes = new Share[season.Count];
    private List<Shelf> inUse = [];
    private Turn[] turns = [];
    private double workPerCustomer;

    /// <summary>Whether assembly has turned any customers away since the last <see cref="Clear"/>.</summary>
    public bool WasOverloaded { get; private set; }

    public void Clear()
    {
        Array.Clear(shares);
        WasOverloaded = false;
    }

    /// <summary>Sets what the next <see cref="Fill"/> holds to.</summary>
    public void Arrange(Period period, Turn[] turns, double demandLevel)
    {
        this.turns = turns;
        workPerCustomer = period.Capacity / (demandLevel * season.Demand.RateAt(period.Start));
        inUse = shelves[period.Customers] = shelves.GetValueOrDefault(period.Customers) ?? [];
        while (inUse.Count < turns.Length)
        {
            inUse.Add(period.Customers.NewShelf());
        }

        while (sharesByTurn.Count < turns.Length)
        {
            sharesByTurn.Add(new double[shares.Length]);
        }
    }

    /// <summary>Returns only the shares that differ from those before, which may be 0.</summary>
    public override ReadOnlySpan<Share> Fill(bool[] isOnSale, double[] ranks)
    {
        for (int turn = 0; turn < turns.Length; turn++)
        {
            isOnSale.CopyTo(isInTurn, 0);
            Array.ForEach(turns[turn].HeldBack, position => isInTurn[position] = false);
            Array.Clear(sharesByTurn[turn]);
            Note(turn, inUse[turn].Fill(isInTurn, ranks));
        }

        return Changes();
    }

    public override ReadOnlySpan<Share> Withdraw(int position)
    {
        for (int turn = 0; turn < turns.Length; turn++)
        {
            Note(turn, inUse[turn].Withdraw(position));
        }

        return Changes();
    }

    public override MarketShares Shares()
    {
        int[] selling = [.. season.Lineup.Positions.Where(position => shares[position] > 0)];
        return new MarketShares(selling, Array.ConvertAll(selling, position => shares[position])) { AreMeans = turns.Length > 1 };
    }

    private void Note(int turn, ReadOnlySpan<Share> changed)
    {
        foreach (var (position, fraction) in changed)
        {
            sharesByTurn[turn][position] = fraction;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<Share> Changes()
    {
        Array.Clear(wanted);
        double load = 0;
        for (int turn = 0; turn < turns.Length; turn++)
        {
            double[] own = sharesByTurn[turn];
            for (int position = 1; position < own.Length; position++)
            {
                wanted[position] += turns[turn].Fraction * own[position];
                load += turns[turn].Fraction * own[position] * work[position];
            }
        }

        bool isOverloaded = load > AtCapacity * workPerCustomer;
        WasOverloaded |= isOverloaded;
        int count = 0;
        for (int position = 1; position < shares.Length; position++)
        {
            double share = isOverloaded && work[position] > 0 ? wanted[position] * workPerCustomer / load : wanted[position];
            if (share != shares[position])
            {
                changes[count++] = new Share(position, shares[position] = share);
            }
        }

        return changes.AsSpan(0, count);
    }
}
