using Ato.Planning.Customers;
using Ato.Planning.Solvers.Running;

namespace Ato.Planning.Solvers.Weeks;

/// <summary>Finds best offers at any of a season's prices. It keeps a finder for each, and serves one thread.</summary>
internal sealed class BestOffers
{
    /// <summary>
    /// The tables of a large family take much memory, so those of other prices are dropped past this many products in all.
    /// </summary>
    private const int MostProductsKept = 5_000;

    private readonly Dictionary<ChoiceModel, OfferFinder> finders = [];
    private Deadline deadline = new();

    /// <summary>Returns a line that the best offer's rate stays below between two times, found with no search.</summary>
    public static Rate QuickChord(ChoiceModel customers, Margins margins, bool[] isAllowed, double start, double end)
    {
        var bound = customers.NewQuickBound();
        return Rate.Through(start, RateAt(start), end, RateAt(end));

        double RateAt(double time) => bound([.. isAllowed.Select((allowed, position) => allowed ? margins.Of(position).At(time) : 0)]);
    }

    /// <summary>Returns the best offer at one time, or null if time runs out.</summary>
    public Offer? At(ChoiceModel customers, Margins margins, bool[] isAllowed, int[] forced, double time, Deadline until) =>
        Find(customers, margins, isAllowed, forced, [time], until)?[0];

    /// <summary>Returns the line through the best offer's rates at two times, or null if time runs out.</summary>
    public Rate? Chord(ChoiceModel customers, Margins margins, bool[] isAllowed, int[] forced, double start, double end, Deadline until) =>
        Find(customers, margins, isAllowed, forced, [start, end], until) is [var first, var last]
            ? Rate.Through(start, first.Rate.At(start), end, last.Rate.At(end))
            : null;

    private Offer[]? Find(ChoiceModel customers, Margins margins, bool[] isAllowed, int[] forced, double[] times, Deadline until)
    {
        deadline = until;
        if (FinderFor(customers) is not { } finder)
        {
            return null;
        }

        // Position 0 is to buy nothing, which a customer may always do.
        var availability = customers.Restrict([true, .. isAllowed.AsSpan(1)], forced);
        var offers = new Offer[times.Length];
        return finder.Solve(Array.ConvertAll(times, time => new Probe(time, margins, availability)), offers) ? offers : null;
    }

    private OfferFinder? FinderFor(ChoiceModel customers)
    {
        if (finders.TryGetValue(customers, out var known))
        {
            return known;
        }

        if (!customers.SpreadsCustomers && (finders.Count + 1) * customers.Lineup.Count > MostProductsKept)
        {
            finders.Clear();
        }

        var finder = customers.NewOfferSearch(steady: []).NewFinder(() => deadline.IsOver);
        return finder is null ? null : finders[customers] = finder;
    }
}
