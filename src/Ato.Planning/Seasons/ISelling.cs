namespace Ato.Planning.Seasons;

/// <summary>How customers come to the <see cref="Player"/>'s shop: as a smooth flow, or one by one.</summary>
internal interface ISelling
{
    /// <summary>Takes the decisions that hold from now on.</summary>
    /// <param name="supply">The most that can have been used of each pipeline by the end of each period.</param>
    void Follow(Decisions decisions, double[][] supply, double now);

    /// <summary>Sells until the end of a period. Returns false once the last product has been withdrawn.</summary>
    bool SellIn(Period period);
}
