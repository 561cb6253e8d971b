namespace Ato.Planning;

/// <summary>
/// One of the N! orders in which products can sell out. It is written from the last to sell out to the first, because
/// the end of an order settles who sells there (twins included), so orders with a common prefix can share that work.
/// </summary>
internal static class SellOutOrder
{
    private static readonly long[] Factorials =
        [.. Enumerable.Range(0, Limits.EnumeratedProducts + 1).Select(n => Enumerable.Range(1, n).Aggregate(1L, (product, k) => product * k))];

    public static long Count(int products) => Factorials[products];

    /// <summary>The order of 0 … products − 1 that has this lexicographic rank.</summary>
    public static int[] FromRank(long rank, int products)
    {
        List<int> unused = [.. Enumerable.Range(0, products)];
        int[] order = new int[products];
        for (int k = 0; k < products; k++)
        {
            (long index, rank) = Math.DivRem(rank, Count(products - 1 - k));
            order[k] = unused[(int)index];
            unused.RemoveAt((int)index);
        }

        return order;
    }
}
