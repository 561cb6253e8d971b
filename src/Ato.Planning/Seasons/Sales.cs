using System.Runtime.CompilerServices;
using Ato.Planning.Customers;
using Ato.Planning.Demand;

namespace Ato.Planning.Seasons;

/// <summary>What each product has sold and when, with no money in it. The arrays go by position.</summary>
/// <param name="UnitTimes">The sum of the times of its sales, which tells how long its parts were held.</param>
/// <param name="LastSale">The time of its last sale.</param>
internal sealed record Sales(double[] Units, double[] UnitTimes, double[] LastSale)
{
    public static Sales None(int products) => new(new double[products + 1], new double[products + 1], new double[products + 1]);

    public void AddOne(int position, double time)
    {
        Units[position]++;
        UnitTimes[position] += time;
        LastSale[position] = time;
    }

    /// <summary>Returns a book that adds smooth sales to these.</summary>
    public SalesBook Book(DemandCurve demand) => new SmoothBook(this, demand);

    private sealed class SmoothBook(Sales sales, DemandCurve demand) : SalesBook
    {
        private static readonly Rate TimeOfSale = new(Initial: 0, Decline: -1);

        public override void Clear()
        {
            Array.Clear(sales.Units);
            Array.Clear(sales.UnitTimes);
            Array.Clear(sales.LastSale);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Add(int position, double share, double start, double end, Period period)
        {
            if (end > start)
            {
                sales.Units[position] += share * demand.Customers(start, end);
                sales.UnitTimes[position] += share * demand.Total(TimeOfSale, start, end);
                sales.LastSale[position] = end;
            }
        }
    }
}
