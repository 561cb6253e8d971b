using System.Runtime.CompilerServices;
using Ato.Planning.Customers;
using Ato.Planning.Demand;

namespace Ato.Planning.Seasons;

/// <summary>What each product has sold and when, with no money in it. The arrays go by position.</summary>
/// <param name="UnitTimes">The sum of the times of its sales, which tells how long its parts were held.</param>
/// <param name="LastSale">The time of its last sale, other than to a customer order.</param>
/// <param name="Promoted">The units that are sold in each of the family's promotions.</param>
internal sealed record Sales(double[] Units, double[] UnitTimes, double[] LastSale, double[] Promoted)
{
    public static Sales None(Season season) => new(
        Units: new double[season.Count + 1],
        UnitTimes: new double[season.Count + 1],
        LastSale: new double[season.Count + 1],
        Promoted: new double[season.Family.Promotions.Count]);

    public void AddOne(int position, double time, Period period)
    {
        Add(position, units: 1, unitTimes: time, period);
        LastSale[position] = time;
    }

    /// <summary>Adds the customer orders. They are the same in every season, so they are added once it has been played.</summary>
    public void AddShipments(Backlog backlog)
    {
        foreach (var shipment in backlog.Shipments)
        {
            Add(shipment.Position, shipment.Units, shipment.Units * shipment.At, period: null);
        }
    }

    /// <summary>Returns a book that adds smooth sales to these.</summary>
    public SalesBook Book(DemandCurve demand) => new SmoothBook(this, demand);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int position, double units, double unitTimes, Period? period)
    {
        Units[position] += units;
        UnitTimes[position] += unitTimes;
        if (period?.Promotions?[position] is >= 0 and int promotion)
        {
            Promoted[promotion] += units;
        }
    }

    private sealed class SmoothBook(Sales sales, DemandCurve demand) : SalesBook
    {
        private static readonly Rate TimeOfSale = new(Initial: 0, Decline: -1);

        public override void Clear()
        {
            Array.Clear(sales.Units);
            Array.Clear(sales.UnitTimes);
            Array.Clear(sales.LastSale);
            Array.Clear(sales.Promoted);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Add(int position, double share, double start, double end, Period period)
        {
            if (end > start)
            {
                sales.Add(position, share * demand.Customers(start, end), share * demand.Total(TimeOfSale, start, end), period);
                sales.LastSale[position] = end;
            }
        }
    }
}
