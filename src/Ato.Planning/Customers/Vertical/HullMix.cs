namespace Ato.Planning.Customers.Vertical;

/// <summary>
/// Gives a column to each product with its two neighbours on a hull, since those alone settle its share. A row for each edge joins the
/// columns that meet there. So the solution is a flow of time along hulls, and any two hulls that share an edge can swap their ends.
/// </summary>
internal sealed class HullMix(Hull hull, IOfferColumns programme, int[] forced) : OfferMix
{
    /// <summary>Stands for the neighbour above the top of a hull.</summary>
    private const int Top = -1;

    /// <summary>A gain below this part of the rate is rounding.</summary>
    private const double NoGain = 1e-9;

    private readonly Dictionary<(int Lower, int Upper), int> rows = [];
    private readonly Dictionary<(int Below, int Own, int Above), int> columns = [];

    public override bool Add(int[] offer)
    {
        int[] selling = Selling([.. offer.Union(forced).Order()]);
        return AddChain([0, .. selling, Top]);
    }

    public override List<(double Fraction, int[] Offer)> Read()
    {
        var flows = columns.Select(own => (own.Key, Flow: programme.ValueOf(own.Value))).Where(own => own.Flow > NoWeight).ToDictionary();
        var onward = flows.Keys.ToLookup(key => (key.Below, key.Own));
        List<(double Fraction, int[] Offer)> offers = [];
        foreach (var first in flows.Keys.Where(key => key.Below == 0).ToList())
        {
            while (flows[first] > NoWeight && HeaviestPath(first, flows, onward) is { } path)
            {
                double fraction = path.Min(key => flows[key]);
                path.ForEach(key => flows[key] -= fraction);
                offers.Add((fraction, [.. path.Select(key => key.Own)]));
            }
        }

        return offers;
    }

    /// <summary>Tries each product of the offers in use taken out, and the best newcomer between each two that are neighbours.</summary>
    public override bool AddNeighbours(double[] margins, double rate, bool[] isAllowed)
    {
        bool isNew = false;
        foreach (var (_, offer) in Read())
        {
            int[] chain = [0, .. offer, Top];
            for (int at = 1; at < chain.Length; at++)
            {
                bool mayGo = chain[at] != Top && forced.Length == 0;
                if (mayGo && Value(chain[at - 1], chain[at + 1]) - Value(chain[at - 1], chain[at], chain[at + 1]) > NoGain * Math.Abs(rate))
                {
                    isNew |= AddChain([.. chain[Math.Max(0, at - 2)..at], .. chain[(at + 1)..Math.Min(chain.Length, at + 3)]]);
                }

                if (BestNewcomer(chain, at) is { } newcomer)
                {
                    isNew |= AddChain([.. chain[Math.Max(0, at - 2)..at], newcomer, .. chain[at..Math.Min(chain.Length, at + 2)]]);
                }
            }
        }

        return isNew;

        int? BestNewcomer(int[] chain, int at)
        {
            var (lower, upper) = (chain[at - 1], chain[at]);
            (int? Position, double Value) best = (null, Value(lower, upper) + (NoGain * Math.Abs(rate)));
            for (int own = lower + 1; own < (upper == Top ? hull.Count + 1 : upper); own++)
            {
                bool keepsNeighbours = isAllowed[own]
                    && Bends(lower, own, upper)
                    && (at < 2 || Bends(chain[at - 2], lower, own))
                    && (upper == Top || Bends(own, upper, chain[at + 1]));
                if (keepsNeighbours && Value(lower, own, upper) is var value && value > best.Value)
                {
                    best = (own, value);
                }
            }

            return best.Position;
        }

        double Value(params ReadOnlySpan<int> chain)
        {
            double value = 0;
            for (int at = 1; at < chain.Length && chain[at] != Top; at++)
            {
                value += (margins[chain[at]] - margins[chain[at - 1]]) * hull.MassAbove(chain[at - 1], chain[at]);
            }

            return value;
        }
    }

    /// <summary>Returns null if rounding has left the path with no way on.</summary>
    private static List<(int Below, int Own, int Above)>? HeaviestPath(
        (int Below, int Own, int Above) first,
        Dictionary<(int Below, int Own, int Above), double> flows,
        ILookup<(int, int), (int Below, int Own, int Above)> onward)
    {
        List<(int Below, int Own, int Above)> path = [first];
        while (path[^1].Above != Top)
        {
            var ways = onward[(path[^1].Own, path[^1].Above)].Where(key => flows[key] > NoWeight / 2).ToList();
            if (ways.Count == 0)
            {
                return null;
            }

            path.Add(ways.MaxBy(key => flows[key]));
        }

        return path;
    }

    /// <summary>Whether a product has customers between two neighbours.</summary>
    private bool Bends(int below, int own, int above) => hull.Quality[below] < hull.Quality[own]
        && (above == Top
            ? hull.Type(below, own) < hull.Types.Top
            : hull.Quality[own] < hull.Quality[above] && hull.TurnsUp(below, own, above));

    private int[] Selling(int[] onSale)
    {
        int[] all = hull.Of(onSale);
        return [.. all.TakeWhile((position, k) => hull.Type(k > 0 ? all[k - 1] : 0, position) < hull.Types.Top)];
    }

    /// <summary>Adds a column for each product of a chain that has a neighbour on both sides.</summary>
    private bool AddChain(int[] chain)
    {
        int before = columns.Count;
        for (int at = 1; at + 1 < chain.Length; at++)
        {
            var (below, own, above) = (chain[at - 1], chain[at], chain[at + 1]);
            if (!columns.ContainsKey((below, own, above)))
            {
                double share = Math.Max(0, hull.MassAbove(below, own) - (above == Top ? 0 : hull.MassAbove(own, above)));
                (int, double)[] entries = [.. below == 0 ? [] : Entry(below, own, -1), .. above == Top ? [] : Entry(own, above, 1)];
                columns[(below, own, above)] = programme.AddColumn(time: below == 0 ? 1 : 0, entries, [new Share(own, share)]);
            }
        }

        return columns.Count > before;
    }

    private (int, double)[] Entry(int lower, int upper, double value)
    {
        if (!rows.TryGetValue((lower, upper), out int row))
        {
            row = rows[(lower, upper)] = programme.AddRow(mayFallShort: false);
        }

        return [(row, value)];
    }
}
