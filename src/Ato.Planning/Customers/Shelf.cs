namespace Ato.Planning.Customers;

/// <summary>
/// The products on sale at one moment, and their shares. A season is played by filling the shelf and then withdrawing products.
/// One shelf serves one thread, and allocates nothing as it changes.
/// </summary>
internal abstract class Shelf
{
    /// <summary>Starts afresh, and returns the shares. The span holds until the next call.</summary>
    /// <param name="ranks">Of twins, the one with the lowest rank sells, and at equal ranks the one listed first.</param>
    public abstract ReadOnlySpan<Share> Fill(bool[] isOnSale, double[] ranks);

    /// <summary>
    /// Takes a product off sale, and returns the new share of each product whose share may have changed, its own included.
    /// </summary>
    public abstract ReadOnlySpan<Share> Withdraw(int position);

    /// <summary>Returns a copy of the shares as they stand.</summary>
    public abstract MarketShares Shares();
}
