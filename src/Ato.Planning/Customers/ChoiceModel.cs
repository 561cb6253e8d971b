using Ato.Planning.Customers.Logit;
using Ato.Planning.Customers.Vertical;

namespace Ato.Planning.Customers;

/// <summary>
/// How customers choose among the products on sale. This is all that the player, the solvers and the reports know of them.
/// </summary>
/// <remarks>
/// A model has three jobs: the shares of an offer, the best offer at given margins, and one random customer's pick.
/// Products go by their position in the <see cref="Lineup"/>, and an offer is an ascending array of positions.
/// </remarks>
internal abstract class ChoiceModel(Lineup lineup, Twins twins)
{
    /// <summary>Drawing a customer's arrival costs about as much as this many comparisons of two products.</summary>
    private const int WorkOfAnArrival = 10;

    public Lineup Lineup { get; } = lineup;

    public Twins Twins { get; } = twins;

    /// <summary>Whether a withdrawn product's customers spread over the whole offer, and not only to a neighbour or two.</summary>
    public abstract bool SpreadsCustomers { get; }

    /// <summary>Returns the family's model. This is the only place outside its own folder that names one.</summary>
    public static ChoiceModel Of(Family family) =>
        family.Logit is null ? VerticalChoice.Create(family) : LogitChoice.Create(family);

    /// <summary>Returns the same customers at other prices, which go by position and keep the lineup's order.</summary>
    public abstract ChoiceModel AtPrices(double[] prices);

    // The first job: the shares of an offer.

    /// <summary>Returns a shelf, which keeps the shares up to date as products are withdrawn.</summary>
    public abstract Shelf NewShelf();

    /// <summary>Returns the shares when these products are on sale. Of twins, the one given first sells.</summary>
    public MarketShares SharesWith(IEnumerable<int> onSale)
    {
        bool[] isOnSale = new bool[Lineup.Count + 1];
        double[] ranks = new double[Lineup.Count + 1];
        foreach (var (rank, position) in onSale.Index())
        {
            isOnSale[position] = true;
            ranks[position] = rank;
        }

        var shelf = NewShelf();
        shelf.Fill(isOnSale, ranks);
        return shelf.Shares();
    }

    /// <summary>Writes the share of each product of an offer that this model has found.</summary>
    public abstract void WriteShares(int[] offer, Span<double> shares);

    /// <summary>Returns a product's share when nothing else is on sale, which is the most that it can have.</summary>
    public abstract double ShareAlone(int position);

    /// <summary>
    /// Returns the fraction of a product's customers under one offer who buy each product under another. This is the paper's ρ.
    /// </summary>
    public abstract IEnumerable<Share> Substitutes(int position, int[] offer, int[] otherOffer);

    /// <summary>Returns whether a product that is not in an offer could win customers beside it.</summary>
    public abstract bool WouldSell(int position, int[] offer);

    /// <summary>Returns the one or two products of an offer that another product competes with most.</summary>
    public abstract int[] Rivals(int position, int[] offer);

    /// <summary>
    /// Returns the share that a product would win if it joined an offer, and what that would add to the offer's profit rate.
    /// </summary>
    public abstract (double Share, Rate Gain) Entry(int position, int[] offer, Margins margins);

    /// <summary>Says why none of these products has any customers, as a clause for a planner.</summary>
    public abstract string WhyNobodyBuys(IReadOnlyList<Product> products);

    // The second job: the best offer at given margins.

    /// <summary>Prepares the limits on an offer for this model's search.</summary>
    /// <param name="isAllowed">Whether each position may be in the offer.</param>
    /// <param name="forced">The positions that are on sale whatever the offer, in ascending order.</param>
    public abstract Availability Restrict(bool[] isAllowed, ReadOnlySpan<int> forced);

    /// <param name="steady">The margins that will be asked about again and again, so that work on them is worth keeping.</param>
    public abstract OfferSearch NewOfferSearch(IReadOnlyList<SteadyMargins> steady);

    /// <summary>Returns null if the model has no such bounds. Its search then relies on branching alone.</summary>
    public virtual EntryBounds? NewEntryBounds() => null;

    /// <summary>Returns the rows and columns by which a linear programme shares some customers among offers.</summary>
    /// <param name="forced">The positions that every offer has on sale, in ascending order.</param>
    public abstract OfferMix NewOfferMix(IOfferColumns programme, int[] forced);

    /// <summary>Returns, as bits by position, the products outside an offer that would sell if they were in stock.</summary>
    public abstract ulong[] Withheld(int[] offer);

    /// <summary>
    /// Estimates how far an offer's profit rate would move with one product put in or taken out. It only guides branching.
    /// </summary>
    public abstract Rate Stake(int position, int[] offer, Margins margins);

    /// <summary>
    /// Returns a convex function that gives, for margins by position, a profit rate which no offer passes. It needs no search.
    /// </summary>
    public abstract Func<double[], double> NewQuickBound();

    // The third job: one random customer's pick.

    public abstract Shopper NewShopper();

    /// <summary>Returns the work of following one customer, counted in comparisons of two products.</summary>
    public double WorkOfACustomer(int onSale) => WorkOfAnArrival + WorkOfAPick(onSale);

    protected abstract double WorkOfAPick(int onSale);
}
