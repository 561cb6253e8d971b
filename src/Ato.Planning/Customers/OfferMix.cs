namespace Ato.Planning.Customers;

/// <summary>The part of a linear programme in which some customers are shared among offers.</summary>
internal interface IOfferColumns
{
    /// <summary>Adds a row that holds the sum of its entries at 0, or if it may fall short, at 0 or below. Returns its number.</summary>
    int AddRow(bool mayFallShort);

    /// <summary>Adds a variable that is not negative, and returns its number.</summary>
    /// <param name="time">The fraction of the customers that one unit of it takes up.</param>
    /// <param name="shares">The fractions of the customers who buy each product, for one unit of it.</param>
    int AddColumn(double time, IEnumerable<(int Row, double Value)> entries, IEnumerable<Share> shares);

    /// <summary>Returns a variable's value in the last solution.</summary>
    double ValueOf(int column);
}

/// <summary>
/// The offers among which a linear programme may share some customers. A model breaks each offer into pieces that combine freely, so a
/// few columns stand for very many offers. With a column for each whole offer, the programme would take hundreds of times as long.
/// </summary>
internal abstract class OfferMix
{
    /// <summary>A weight below this comes from the programme's rounding.</summary>
    protected const double NoWeight = 1e-10;

    /// <summary>Lets the programme use an offer, with the forced products beside it. Returns false if it already could.</summary>
    public abstract bool Add(int[] offer);

    /// <summary>Returns the offers of the last solution, each with the fraction of the customers who meet it.</summary>
    public abstract List<(double Fraction, int[] Offer)> Read();

    /// <summary>Adds offers near those of the last solution that would earn more. Returns false if it finds none that is new.</summary>
    /// <param name="margins">What a sale earns at the programme's duals, by position.</param>
    /// <param name="rate">What a customer earns at those duals.</param>
    /// <param name="isAllowed">Whether each position may be in an offer.</param>
    public abstract bool AddNeighbours(double[] margins, double rate, bool[] isAllowed);
}
