namespace Ato.Planning.Seasons;

/// <summary>Where <see cref="SmoothSelling"/> writes its sales.</summary>
internal abstract class SalesBook
{
    /// <summary>What a twin sells in the hair's breadth after another has ended stays below this part of all sales.</summary>
    private const double RelativeTrace = 1e-12;

    /// <summary>Returns a number of units so small beside these sales that it is no reason to place an order.</summary>
    public static double TraceOf(double[] units) => RelativeTrace * units.Sum();

    public abstract void Clear();

    /// <summary>Books a product's sales to a steady share of the customers between two times in a period.</summary>
    public abstract void Add(int position, double share, double start, double end, Period period);
}
