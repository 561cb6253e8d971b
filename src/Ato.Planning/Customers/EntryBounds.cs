namespace Ato.Planning.Customers;

/// <summary>
/// Bounds what one product adds to the profit rate, whichever of some other undecided products are on sale with it. A search uses
/// this to settle products without branching on them. One instance serves one thread.
/// </summary>
internal abstract class EntryBounds
{
    /// <summary>Starts afresh at these margins, with no product sure to be on sale.</summary>
    public abstract void Begin(Margins margins);

    /// <summary>Adds a product that is sure to be on sale.</summary>
    public abstract void Force(int position);

    /// <summary>Writes a range for each undecided product, which holds from one time to a later one.</summary>
    public abstract void Bound(ReadOnlySpan<int> undecided, double start, double end, Span<EntryRange> ranges);
}

/// <summary>
/// A product that joins an offer adds its share times its gain, which is its margin less what its customers would have earned
/// elsewhere. These are the least and the most that each of the two can be.
/// </summary>
internal readonly record struct EntryRange(double LeastShare, double MostShare, Rate LeastGain, Rate MostGain);
