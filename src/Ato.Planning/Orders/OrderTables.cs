namespace Ato.Planning;

/// <summary>
/// What the walk over orders looks up. The products being ordered are its members, numbered from 0, and a set of
/// them is a bit mask.
/// </summary>
internal sealed class OrderTables
{
    public OrderTables(Lineup lineup, int[] positions)
    {
        Positions = positions;
        int[] members = [.. Enumerable.Range(0, positions.Length)];
        Earliest = [.. positions.Select(p => lineup.Earliest[p])];
        Latest = [.. positions.Select(p => lineup.Latest[p])];
        Twins = [.. positions.Select(p => members.Where(m => lineup.FirstTwin[positions[m]] == lineup.FirstTwin[p]).Sum(m => 1 << m))];
        CannotPrecede = [.. members.Select(first => members
            .Where(m => m != first && (Twins[first] >> m & 1) != 0 && !TwinTies.CanPrecede(lineup, positions[first], positions[m]))
            .Sum(m => 1 << m))];
        Required = members.Where(m => Earliest[m] > 0).Sum(m => 1 << m);
        Rates = new Rate[1 << positions.Length];
        for (int set = 1; set < Rates.Length; set++)
        {
            var hull = new Hull(lineup);
            foreach (int member in members)
            {
                if ((set >> member & 1) != 0)
                {
                    hull.Add(positions[member]);
                }
            }

            Rates[set] = hull.Rate;
        }
    }

    public int Count => Positions.Length;

    /// <summary>Each member's position in the lineup.</summary>
    public int[] Positions { get; }

    public double[] Earliest { get; }
    public double[] Latest { get; }

    /// <summary>The members with a minDuration.</summary>
    public int Required { get; }

    /// <summary>Each member with its twins.</summary>
    public int[] Twins { get; }

    /// <summary>The twins that each member's duration limits keep it from being sold before.</summary>
    public int[] CannotPrecede { get; }

    /// <summary>The profit rate of every set that holds no two twins.</summary>
    public Rate[] Rates { get; }
}
