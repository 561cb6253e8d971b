namespace Ato.Planning.Customers.Logit;

/// <summary>
/// Customers with tastes: the nested logit model (Berry, 1994). Every product on sale has some customers, and when one goes, its
/// customers spread over all the others and over buying nothing, with a leaning to its own segment.
/// </summary>
internal sealed class LogitChoice : ChoiceModel
{
    private const int MostRivals = 2;

    private readonly Nests nests;

    // Callers ask about many products beside one offer, so the last offer's sums are kept.
    private volatile SummedOffer? lastOffer;

    private LogitChoice(Lineup lineup, double[] prices)
        : base(lineup, new Twins(lineup.Count, _ => false))
    {
        nests = new Nests(lineup, prices);
    }

    public override bool SpreadsCustomers => true;

    // Stored chunks number their products in this order, so it must not change.
    public static LogitChoice Create(Family family)
    {
        var lineup = new Lineup(family, (x, y) => string.CompareOrdinal(x.Segment, y.Segment));
        return new LogitChoice(lineup, lineup.Column(product => product.Price));
    }

    public override ChoiceModel AtPrices(double[] prices) => new LogitChoice(Lineup, prices);

    public override Shelf NewShelf() => new LogitShelf(nests);

    public override void WriteShares(int[] offer, Span<double> shares)
    {
        var sums = new NestSums(nests).Fill(offer, margins: null);
        double total = sums.TotalAttraction();
        for (int k = 0; k < offer.Length; k++)
        {
            shares[k] = sums.ShareOf(offer[k], total);
        }
    }

    public override double ShareAlone(int position)
    {
        double attraction = nests.Attraction(nests.NestOf[position], nests.Weights[position]);
        return attraction / (nests.Outside + attraction);
    }

    /// <summary>Follows the customers who would buy the product if it were on sale beside the other offer.</summary>
    public override IEnumerable<Share> Substitutes(int position, int[] offer, int[] otherOffer)
    {
        if (Array.BinarySearch(otherOffer, position) >= 0)
        {
            return [new Share(position, 1)];
        }

        var without = new NestSums(nests).Fill(otherOffer, margins: null);
        int own = nests.NestOf[position];
        double weight = nests.Weights[position];
        double ownWeight = without.Weights[own];

        // Those who leave the nest choose afresh, by the shares without the product. The rest stay, and choose by weight.
        double stay = ownWeight > 0 ? Loyalty(weight, ownWeight) : 0;
        double total = without.TotalAttraction();
        return Array.ConvertAll(otherOffer, other =>
        {
            double staying = nests.NestOf[other] == own ? stay * nests.Weights[other] / ownWeight : 0;
            return new Share(other, staying + ((1 - stay) * without.ShareOf(other, total)));
        });
    }

    public override bool WouldSell(int position, int[] offer) => true;

    /// <summary>The rivals are the largest products of the same segment, or of the whole offer if it has none in that segment.</summary>
    public override int[] Rivals(int position, int[] offer)
    {
        int[] sameNest = Array.FindAll(offer, other => other != position && nests.NestOf[other] == nests.NestOf[position]);
        var others = sameNest.Length > 0 ? sameNest : offer.Where(other => other != position);
        return [.. others.OrderByDescending(other => nests.Weights[other]).Take(MostRivals)];
    }

    public override (double Share, Rate Gain) Entry(int position, int[] offer, Margins margins)
    {
        var (_, _, sums, total, rate) = Summed(offer, margins);
        int nest = nests.NestOf[position];
        double weight = nests.Weights[position];
        double nestWeight = sums.Weights[nest];
        double attraction = nests.Attraction(nest, nestWeight + weight);
        double share = weight / (nestWeight + weight) * attraction / (total - sums.Attraction(nest) + attraction);
        double stay = nestWeight > 0 ? Loyalty(weight, nestWeight) : 0;
        var earnedElsewhere = (sums.MeanMargin(nest) * stay) + (rate * (1 - stay));
        return (share, (margins.Of(position) - earnedElsewhere) * share);
    }

    public override string WhyNobodyBuys(IReadOnlyList<Product> products) => "Their prices are too far above those of last season";

    public override Availability Restrict(bool[] isAllowed, ReadOnlySpan<int> forced) => new LogitAvailability(isAllowed, forced);

    public override OfferSearch NewOfferSearch(IReadOnlyList<SteadyMargins> steady) => new LogitOfferSearch(nests);

    public override OfferMix NewOfferMix(IOfferColumns programme, int[] forced) => new SegmentMix(nests, programme, forced);

    public override EntryBounds NewEntryBounds() => new LogitEntryBounds(nests);

    /// <summary>Every product has its customers, so all that are not in the offer are withheld.</summary>
    public override ulong[] Withheld(int[] offer)
    {
        ulong[] withheld = Bits.All(Lineup.Count);
        foreach (int position in offer)
        {
            Bits.RemoveIf(true, withheld, position);
        }

        return withheld;
    }

    /// <summary>A product that is in the offer is taken to be worth what a second one like it would add.</summary>
    public override Rate Stake(int position, int[] offer, Margins margins) => Entry(position, offer, margins).Gain;

    /// <summary>With nothing forced in, the best offer itself is quick to find.</summary>
    public override Func<double[], double> NewQuickBound()
    {
        var kernel = new RankedOffers(nests);
        var none = new NestSums(nests);
        int[] positions = [.. Lineup.Positions];
        return margins => kernel.Solve(none, time: 0, positions, margins.AsSpan(1));
    }

    public override Shopper NewShopper() => new LogitShopper(nests);

    protected override double WorkOfAPick(int onSale) => LogitShopper.WorkOf(onSale, Math.Min(onSale, nests.Count));

    private double Loyalty(double weight, double othersWeight) => LogitEntryBounds.Loyalty(weight, othersWeight, nests.Dissimilarity);

    private SummedOffer Summed(int[] offer, Margins margins)
    {
        if (lastOffer is { } last && last.Offer == offer && last.Margins == margins)
        {
            return last;
        }

        var sums = new NestSums(nests).Fill(offer, margins);
        return lastOffer = new SummedOffer(offer, margins, sums, sums.TotalAttraction(), sums.ProfitRate());
    }

    private sealed record SummedOffer(int[] Offer, Margins Margins, NestSums Sums, double TotalAttraction, Rate Rate);
}
