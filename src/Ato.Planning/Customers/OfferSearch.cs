namespace Ato.Planning.Customers;

/// <summary>The part of the search for best offers that all threads and chunks in a process share, such as a model's tables.</summary>
internal abstract class OfferSearch
{
    /// <summary>Returns a finder for one thread, or null if time runs out before the shared tables are built.</summary>
    public abstract OfferFinder? NewFinder(Func<bool> isOutOfTime);

    /// <summary>
    /// Returns a search that offers only these products, or null if that would not be much quicker. Its answers bound nothing.
    /// </summary>
    /// <param name="positions">These ascend, and include every product that a probe will force in.</param>
    public virtual OfferSearch? Among(int[] positions) => null;
}

/// <summary>Solves the assortment problem: which products to have on sale at one instant, for the highest profit rate.</summary>
internal abstract class OfferFinder
{
    /// <summary>A batch of this size lets a model share work among probes, and is small enough for a cutoff to be noticed soon.</summary>
    public const int MostProbes = 32;

    /// <summary>Finds the best offer for each probe. Returns false if time runs out first.</summary>
    public abstract bool Solve(ReadOnlySpan<Probe> probes, Span<Offer> offers);
}

/// <summary>An instant at which the best offer is wanted.</summary>
/// <param name="KnownRate">The profit rate of some offer that is allowed then, if one is known. It can narrow the search.</param>
internal readonly record struct Probe(double Time, Margins Margins, Availability Availability, double? KnownRate = null);

/// <summary>Which products must, may and cannot be on sale, in the form that <see cref="ChoiceModel.Restrict"/> gives it.</summary>
internal abstract class Availability;

/// <summary>Margins that hold from one time to another in every box of a search.</summary>
/// <param name="Throughout">Gives an availability that allows every offer which any box allows at some moment between two times.</param>
internal sealed record SteadyMargins(Margins Margins, double Start, double End, Func<double, double, Availability> Throughout);
