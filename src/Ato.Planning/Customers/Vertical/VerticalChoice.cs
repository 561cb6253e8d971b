using System.Runtime.CompilerServices;

namespace Ato.Planning.Customers.Vertical;

/// <summary>
/// The customers of Li and Huang (2013), who follow the vertical differentiation model of Mussa and Rosen (1978). All agree on
/// quality, and differ in what they will pay for it. A customer of type θ buys the highest surplus θ·quality − price, if it is positive.
/// </summary>
internal sealed class VerticalChoice : ChoiceModel
{
    /// <summary>
    /// A product must undercut a hull by more than this relative amount to count as below it. That is looser than
    /// <see cref="Ceilings.Slack"/>, so an offer that was found with a product forced in never seems to withhold it.
    /// </summary>
    private const double Undercut = 1 - 1e-12;

    /// <summary>A fraction of a product's customers below this comes from rounding at the border between two products.</summary>
    private const double LeastSubstitution = 1e-9;

    private VerticalChoice(Lineup lineup, Hull hull)
        : base(lineup, new Twins(lineup.Count, i => hull.Quality[i] == hull.Quality[i - 1] && hull.Price[i] == hull.Price[i - 1]))
    {
        Hull = hull;
    }

    public Hull Hull { get; }

    public override bool SpreadsCustomers => false;

    /// <summary>Tests set this to have edge cores in a family of any size, or none.</summary>
    public int? LeastEdgesToSplit { get; set; }

    public static VerticalChoice Create(Family family)
    {
        // Stored chunks number their products in this order, so it must not change.
        var lineup = new Lineup(family, (x, y) => x.Quality != y.Quality ? x.Quality.CompareTo(y.Quality) : x.Price.CompareTo(y.Price));
        return new VerticalChoice(lineup, new Hull(lineup, lineup.Column(product => product.Price)));
    }

    public override ChoiceModel AtPrices(double[] prices) => new VerticalChoice(Lineup, new Hull(Lineup, prices));

    public override Shelf NewShelf() => new HullShelf(Hull);

    public override void WriteShares(int[] offer, Span<double> shares)
    {
        double beyond = 0;
        for (int k = offer.Length - 1; k >= 0; k--)
        {
            double mass = MassFrom(offer, k);
            shares[k] = mass - beyond;
            beyond = mass;
        }
    }

    public override double ShareAlone(int position) => Hull.MassAbove(0, position);

    /// <summary>Each product serves one interval of customer types, so the substitutes are those whose intervals overlap its own.</summary>
    public override IEnumerable<Share> Substitutes(int position, int[] offer, int[] otherOffer)
    {
        int at = Array.BinarySearch(offer, position);
        double from = MassFrom(offer, at);
        double to = MassFrom(offer, at + 1);
        for (int k = 0; k < otherOffer.Length; k++)
        {
            double overlap = Math.Min(MassFrom(otherOffer, k), from) - Math.Max(MassFrom(otherOffer, k + 1), to);
            if (overlap / (from - to) > LeastSubstitution)
            {
                yield return new Share(otherOffer[k], overlap / (from - to));
            }
        }
    }

    public override bool WouldSell(int position, int[] offer)
    {
        var (below, above) = Neighbours(position, offer);
        if (Twins.Are(below, position) || Twins.Are(above, position))
        {
            return true;
        }

        return Hull.IsBelow(position, below, Undercut * (above > 0 ? Hull.Type(below, above) : Hull.Types.Top));
    }

    /// <summary>The rival is a product of the same quality if there is one, and otherwise the neighbours in quality are.</summary>
    public override int[] Rivals(int position, int[] offer)
    {
        var (below, above) = Neighbours(position, offer);
        int[] neighbours = Array.FindAll([below, above], neighbour => neighbour > 0);
        int equal = Array.Find(neighbours, neighbour => Hull.Quality[neighbour] == Hull.Quality[position]);
        return equal > 0 ? [equal] : neighbours;
    }

    public override (double Share, Rate Gain) Entry(int position, int[] offer, Margins margins)
    {
        // The newcomer takes a twin's place.
        int split = ~Array.BinarySearch(offer, position);
        int[] withNewcomer = [.. offer[..split], position, .. offer[split..]];
        int[] joined = Hull.Of(Array.FindAll(withNewcomer, p => p == position || !Twins.Are(p, position)));
        int at = Array.BinarySearch(joined, position);
        if (at < 0)
        {
            return default;
        }

        // Only the edges between its two new neighbours change.
        int below = at > 0 ? joined[at - 1] : 0;
        int above = at + 1 < joined.Length ? joined[at + 1] : int.MaxValue;
        var gain = RateOfEdges(joined, below, above, margins) - RateOfEdges(offer, below, above, margins);
        return (MassFrom(joined, at) - MassFrom(joined, at + 1), gain);
    }

    public override string WhyNobodyBuys(IReadOnlyList<Product> products) =>
        $"The keenest pays {Words.Number(Hull.Types.Top)} per unit of quality, "
        + $"and the best buy asks {Words.Number(products.Min(product => product.Price / product.Quality))}";

    public override Availability Restrict(bool[] isAllowed, ReadOnlySpan<int> forced) => new Ceilings(Hull, isAllowed, Hull.Of(forced));

    public override OfferSearch NewOfferSearch(IReadOnlyList<SteadyMargins> steady) => new EdgeOfferSearch(Hull, steady, LeastEdgesToSplit);

    public override OfferMix NewOfferMix(IOfferColumns programme, int[] forced) => new HullMix(Hull, programme, forced);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ulong[] Withheld(int[] offer)
    {
        ulong[] withheld = Bits.None(Hull.Count);
        int lower = 0;
        for (int k = 0; k <= offer.Length; k++)
        {
            int upper = k < offer.Length ? offer[k] : Hull.Count + 1;
            double slope = Undercut * (k < offer.Length ? Hull.Type(lower, upper) : Hull.Types.Top);
            Hull.AddThoseBelow(lower, upper, slope, withheld);
            lower = upper;
        }

        return withheld;
    }

    /// <summary>The estimate leaves the product's two neighbours as they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Rate Stake(int position, int[] offer, Margins margins)
    {
        var (below, above) = Neighbours(position, offer);
        var stake = Hull.EdgeRate(below, position, margins);
        return above > 0 ? stake + (Hull.EdgeRate(position, above, margins) - Hull.EdgeRate(below, above, margins)) : stake;
    }

    /// <summary>The bound lets each customer buy the most profitable of the products that they prefer to buying nothing.</summary>
    public override Func<double[], double> NewQuickBound()
    {
        int[] positions = [.. Lineup.Positions];
        double[] buyers = Array.ConvertAll(positions, ShareAlone);
        Array.Sort(buyers, positions);
        return margins =>
        {
            double bound = 0;
            double best = 0;
            for (int k = positions.Length - 1; k >= 0; k--)
            {
                double margin = Math.Max(best, margins[positions[k]]);
                bound += (margin - best) * buyers[k];
                best = margin;
            }

            return bound;
        };
    }

    public override Shopper NewShopper() => new VerticalShopper(Hull);

    protected override double WorkOfAPick(int onSale) => onSale;

    /// <summary>The products of an offer just below and just above a position, with 0 where there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Below, int Above) Neighbours(int position, int[] offer)
    {
        int at = offer.AsSpan().BinarySearch(position);
        int below = (at >= 0 ? at : ~at) - 1;
        int above = at >= 0 ? at + 1 : ~at;
        return (below >= 0 ? offer[below] : 0, above < offer.Length ? offer[above] : 0);
    }

    /// <summary>The fraction of customers who buy the offer's product number <paramref name="k"/>, or a better one.</summary>
    private double MassFrom(int[] offer, int k) => k < offer.Length ? Hull.MassAbove(k > 0 ? offer[k - 1] : 0, offer[k]) : 0;

    private Rate RateOfEdges(int[] offer, int from, int to, Margins margins)
    {
        Rate rate = default;
        for (int k = 0; k < offer.Length && offer[k] <= to; k++)
        {
            if (offer[k] > from)
            {
                rate += Hull.EdgeRate(k > 0 ? offer[k - 1] : 0, offer[k], margins);
            }
        }

        return rate;
    }
}
