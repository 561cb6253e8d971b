using Ato.Planning.Customers;
using Ato.Planning.Demand;
using Ato.Planning.Seasons;

namespace Ato.Planning.Solvers.Orders;

/// <summary>
/// What the walk over orders looks up. The products being ordered are its members, numbered from 0, and a set of them is a bit mask.
/// </summary>
internal sealed class OrderTables
{
    public OrderTables(Season season, int[] positions)
    {
        Count = positions.Length;
        Earliest = Array.ConvertAll(positions, position => season.Earliest[position]);
        Latest = Array.ConvertAll(positions, position => season.Latest[position]);
        Required = MembersWhere(position => season.Earliest[position] > 0);
        var twins = season.Customers.Twins;
        Twins = Array.ConvertAll(positions, own => MembersWhere(other => twins.Are(own, other)));
        CannotPrecede = Array.ConvertAll(
            positions, own => MembersWhere(other => other != own && twins.Are(own, other) && !TwinTies.CanPrecede(season, own, other)));
        Demand = season.Demand;
        Periods = [.. season.Periods.TakeWhile(period => period.Index == 0 || period.Start < season.Horizon)];
        OpenMembers = Array.ConvertAll(Periods, period => MembersWhere(position => !period.IsClosed(position)));
        Rates = RatesOfAllSets(season, positions, Periods);

        int MembersWhere(Func<int, bool> holds) => positions.Select((position, member) => holds(position) ? 1 << member : 0).Sum();
    }

    public int Count { get; }
    public double[] Earliest { get; }
    public double[] Latest { get; }

    /// <summary>The set of members that have a minDuration.</summary>
    public int Required { get; }

    /// <summary>For each member, the set of it and its twins.</summary>
    public int[] Twins { get; }

    /// <summary>For each member, the set of twins that its duration limits keep it from being sold before.</summary>
    public int[] CannotPrecede { get; }

    public DemandCurve Demand { get; }
    public Period[] Periods { get; }

    /// <summary>For each period, the set of members that can sell in it.</summary>
    public int[] OpenMembers { get; }

    /// <summary>For each period, the profit for each customer of every set that holds no two twins.</summary>
    public Rate[][] Rates { get; }

    private static Rate[][] RatesOfAllSets(Season season, int[] positions, Period[] periods)
    {
        var rates = Array.ConvertAll(periods, _ => new Rate[1 << positions.Length]);
        var shelf = season.Customers.NewShelf();
        bool[] isOnSale = new bool[season.Count + 1];
        double[] turns = new double[season.Count + 1];
        for (int set = 1; set < 1 << positions.Length; set++)
        {
            for (int member = 0; member < positions.Length; member++)
            {
                isOnSale[positions[member]] = ((set >> member) & 1) != 0;
            }

            foreach (var (position, fraction) in shelf.Fill(isOnSale, turns))
            {
                foreach (var period in periods)
                {
                    rates[period.Index][set] += period.Margins.Of(position) * fraction;
                }
            }
        }

        return rates;
    }
}
