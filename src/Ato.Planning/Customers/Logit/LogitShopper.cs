using System.Runtime.CompilerServices;

namespace Ato.Planning.Customers.Logit;

/// <summary>
/// A customer who draws a taste for each segment and for each product, and takes the highest utility. The tastes for products are
/// Gumbel variates, and those for segments are logarithms of positive stable ones, which gives the nested logit (Cardell, 1997).
/// </summary>
/// <remarks>A taste is drawn when it is first needed, and holds until the next customer arrives.</remarks>
internal sealed class LogitShopper(Nests nests) : Shopper
{
    // The work of drawing and comparing one product's taste and one segment's, in comparisons of two numbers.
    private const double WorkOfAProduct = 5;
    private const double WorkOfASegment = 100;

    private readonly Taste[] productTastes = new Taste[nests.ProductCount + 1];
    private readonly Taste[] nestTastes = new Taste[nests.Count];
    private Random random = Random.Shared;
    private long customer;
    private double outsideUtility;

    public static double WorkOf(int products, int segments) => (WorkOfAProduct * products) + (WorkOfASegment * segments);

    public override void Arrive(Random random)
    {
        this.random = random;
        customer++;
        outsideUtility = Math.Log(nests.Outside / Exponential(OpenUnit()));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Pick(ReadOnlySpan<int> onSale)
    {
        // A Gumbel variate is minus the logarithm of an exponential one. So a nest's favourite has the least exponential per weight.
        Span<(int Position, double Least)> favourites = stackalloc (int, double)[nests.Count];
        favourites.Fill((0, double.PositiveInfinity));
        foreach (int position in onSale)
        {
            ref var favourite = ref favourites[nests.NestOf[position]];
            double uniform = UniformOf(position);
            double weight = nests.Weights[position];

            // The exponential variate is at least 1 − u, which mostly spares its logarithm.
            if (1 - uniform < favourite.Least * weight && Exponential(uniform) / weight is var own && own < favourite.Least)
            {
                favourite = (position, own);
            }
        }

        int best = 0;
        double bestUtility = outsideUtility;
        for (int nest = 0; nest < favourites.Length; nest++)
        {
            var (position, least) = favourites[nest];
            if (position > 0 && Math.Log(nests.Attraction(nest, 1 / least)) + TasteFor(nest) is var utility && utility > bestUtility)
            {
                best = position;
                bestUtility = utility;
            }
        }

        return best;
    }

    private static double Exponential(double uniform) => -Math.Log(uniform);

    /// <summary>Draws a number that is neither 0 nor 1.</summary>
    private double OpenUnit() => Math.Max(random.NextDouble(), double.Epsilon);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double UniformOf(int position)
    {
        ref var taste = ref productTastes[position];
        if (taste.Customer != customer)
        {
            taste = new Taste(customer, OpenUnit());
        }

        return taste.Value;
    }

    private double TasteFor(int nest)
    {
        ref var taste = ref nestTastes[nest];
        if (taste.Customer != customer)
        {
            taste = new Taste(customer, nests.Dissimilarity < 1 ? DrawTasteForASegment() : 0);
        }

        return taste.Value;
    }

    /// <summary>Returns λ times the logarithm of a positive stable variate with index λ, by the formula of Kanter (1975).</summary>
    private double DrawTasteForASegment()
    {
        double index = nests.Dissimilarity;
        double angle = OpenUnit();
        double exponential = Exponential(OpenUnit());
        return (index * Math.Log(double.SinPi(index * angle)))
            + ((1 - index) * Math.Log(double.SinPi((1 - index) * angle) / exponential))
            - Math.Log(double.SinPi(angle));
    }

    /// <summary>A draw, with the number of the customer whose it is.</summary>
    private readonly record struct Taste(long Customer, double Value);
}
