namespace Ato.Planning.Customers.Logit;

/// <summary>
/// Gives each segment columns of its own, one for each set of its products. With x for the whole and y for a set, the sets of a segment
/// have Σ y ≤ x, the time taken is m_0·x + Σ v·y, and a product sells Σ y·v·w/W. Any choice of sets is then a mixture of offers.
/// </summary>
internal sealed class SegmentMix : OfferMix
{
    /// <summary>Each set in use gets up to this many neighbours in one round, those that gain most.</summary>
    private const int MostNeighbours = 3;

    /// <summary>A gain below this part of the rate is rounding.</summary>
    private const double NoGain = 1e-9;

    private readonly Nests nests;
    private readonly IOfferColumns programme;
    private readonly bool[] isForced;
    private readonly int[] rows;
    private readonly int whole;

    // These go by nest. The products of one nest stand side by side, from its first position to the next nest's.
    private readonly int[] firstPositions;
    private readonly Dictionary<int[], int>[] columns;

    public SegmentMix(Nests nests, IOfferColumns programme, int[] forced)
    {
        this.nests = nests;
        this.programme = programme;
        isForced = new bool[nests.ProductCount + 1];
        Array.ForEach(forced, position => isForced[position] = true);
        var all = Enumerable.Range(0, nests.Count);
        firstPositions = [.. all.Select(nest => Array.IndexOf(nests.NestOf, nest, 1)), nests.ProductCount + 1];
        rows = [.. all.Select(nest => programme.AddRow(mayFallShort: !PositionsOf(nest).Any(position => isForced[position])))];
        columns = [.. all.Select(_ => new Dictionary<int[], int>(SameProducts.Instance))];
        whole = programme.AddColumn(nests.Outside, rows.Select(row => (row, -1.0)), shares: []);
    }

    public override bool Add(int[] offer)
    {
        bool[] isIn = [.. isForced];
        Array.ForEach(offer, position => isIn[position] = true);
        bool isNew = false;
        for (int nest = 0; nest < nests.Count; nest++)
        {
            isNew |= AddSet(nest, [.. PositionsOf(nest).Where(position => isIn[position])]);
        }

        return isNew;
    }

    /// <summary>Pairs the segments' largest sets with each other, so that there are few offers and each holds the next.</summary>
    public override List<(double Fraction, int[] Offer)> Read()
    {
        double total = programme.ValueOf(whole);
        var sets = Array.ConvertAll(columns, own => new Queue<(int[] Set, double Until)>(InUse(own, total)));
        List<(double Fraction, int[] Offer)> offers = [];
        for (double passed = 0; total - passed > NoWeight;)
        {
            double until = sets.Where(own => own.Count > 0).Select(own => own.Peek().Until).Append(total).Min();
            int[] offer = [.. sets.SelectMany(own => own.TryPeek(out var first) ? first.Set : [])];
            offers.Add(((until - passed) * new NestSums(nests).Fill(offer, margins: null).TotalAttraction(), offer));
            passed = until;
            foreach (var own in sets.Where(own => own.Count > 0 && own.Peek().Until <= passed + NoWeight))
            {
                own.Dequeue();
            }
        }

        return offers;
    }

    public override bool AddNeighbours(double[] margins, double rate, bool[] isAllowed)
    {
        bool isNew = false;
        for (int nest = 0; nest < nests.Count; nest++)
        {
            var inUse = columns[nest].Where(column => programme.ValueOf(column.Value) > NoWeight).Select(column => column.Key);
            foreach (int[] set in inUse.DefaultIfEmpty([]).ToList())
            {
                foreach (int position in BestChanges(nest, set, margins, rate, isAllowed))
                {
                    var changed = set.Contains(position) ? set.Where(own => own != position) : set.Append(position).Order();
                    isNew |= AddSet(nest, [.. changed]);
                }
            }
        }

        return isNew;
    }

    /// <summary>Returns the products whose joining or leaving a set would raise its v·(R − z) most.</summary>
    private IEnumerable<int> BestChanges(int nest, int[] set, double[] margins, double rate, bool[] isAllowed)
    {
        double weight = set.Sum(position => nests.Weights[position]);
        double weighted = set.Sum(position => nests.Weights[position] * margins[position]);
        double before = Surplus(weight, weighted);
        return PositionsOf(nest)
            .Where(position => isAllowed[position] && !isForced[position])
            .Select(position => (Position: position, Gain: SurplusWith(position) - before))
            .Where(change => change.Gain > NoGain * Math.Abs(rate))
            .OrderByDescending(change => change.Gain)
            .Take(MostNeighbours)
            .Select(change => change.Position);

        double SurplusWith(int position)
        {
            double change = Array.BinarySearch(set, position) >= 0 ? -nests.Weights[position] : nests.Weights[position];
            return change < 0 && set.Length == 1 ? 0 : Surplus(weight + change, weighted + (change * margins[position]));
        }

        double Surplus(double own, double ownWeighted) => own > 0 ? nests.Attraction(nest, own) * ((ownWeighted / own) - rate) : 0;
    }

    private bool AddSet(int nest, int[] set)
    {
        if (set.Length == 0 || columns[nest].ContainsKey(set))
        {
            return false;
        }

        double weight = set.Sum(position => nests.Weights[position]);
        double attraction = nests.Attraction(nest, weight);
        var shares = set.Select(position => new Share(position, attraction * nests.Weights[position] / weight));
        columns[nest][set] = programme.AddColumn(attraction, [(rows[nest], 1)], shares);
        return true;
    }

    /// <summary>Returns a segment's sets in use, the largest first, each with the sum of the weights up to its own.</summary>
    private IEnumerable<(int[] Set, double Until)> InUse(Dictionary<int[], int> sets, double total)
    {
        double passed = 0;
        foreach (var (set, column) in sets.Where(own => programme.ValueOf(own.Value) > NoWeight).OrderByDescending(own => own.Key.Length))
        {
            passed += programme.ValueOf(column);
            yield return (set, Math.Min(passed, total));
        }
    }

    private IEnumerable<int> PositionsOf(int nest) =>
        Enumerable.Range(firstPositions[nest], firstPositions[nest + 1] - firstPositions[nest]);
}
