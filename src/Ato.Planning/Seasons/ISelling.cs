namespace Ato.Planning.Seasons;

/// <summary>How customers come to the <see cref="Player"/>'s shop: as a smooth flow, or one by one.</summary>
internal interface ISelling
{
    /// <summary>Takes the decisions that hold from now on.</summary>
    /// <param name="supply">What has arrived and is kept of each component, by each period. It is null if more can be bought.</param>
    void Follow(Decisions decisions, double[][]? supply, double now);

    /// <summary>Sells until the end of a period. Returns false once the last product has been withdrawn.</summary>
    bool SellIn(Period period);
}
