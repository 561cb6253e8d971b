namespace Ato.Planning.Customers;

/// <summary>The fraction of some customers who buy the product at one position.</summary>
internal readonly record struct Share(int Position, double Fraction);

/// <summary>Who buys what from the products on sale, as fractions of all potential customers. These are the paper's m.</summary>
/// <param name="Offer">The products that customers choose among, in ascending order of position.</param>
/// <param name="Fractions">The share of each of those.</param>
internal sealed record MarketShares(int[] Offer, double[] Fractions)
{
    /// <summary>A share below this comes from rounding, as when three decimal prices lie on one line.</summary>
    public const double Negligible = 1e-13;

    /// <summary>Whether several offers share the customers, so that these are their mean shares.</summary>
    public bool AreMeans { get; init; }

    public IEnumerable<Share> All => Offer.Select((position, k) => new Share(position, Fractions[k]));

    /// <summary>The products that have customers.</summary>
    public IEnumerable<Share> Selling => All.Where(share => share.Fraction > Negligible);

    public double Of(int position) => Array.BinarySearch(Offer, position) is >= 0 and var k ? Fractions[k] : 0;

    /// <summary>The profit for each potential customer.</summary>
    public Rate RateAt(Margins margins)
    {
        Rate rate = default;
        for (int k = 0; k < Offer.Length; k++)
        {
            rate += margins.Of(Offer[k]) * Fractions[k];
        }

        return rate;
    }
}
