namespace Ato.Planning.Seasons;

/// <summary>All that has happened in a season so far. With single customers it can be stored halfway, and played on elsewhere.</summary>
/// <param name="Customers">This is null for smooth arrivals.</param>
internal sealed record SeasonInPlay(double DemandLevel, Sales Sales, SingleCustomers? Customers)
{
    /// <summary>All of the policy's decisions so far.</summary>
    public required Decisions Decisions { get; set; }

    /// <summary>The index of the period in play.</summary>
    public int Period { get; set; }
}

/// <summary>Where the stream of single customers stands, and what they have missed. The arrays go by position.</summary>
/// <param name="HasRunOut">Whether each product has lacked a part at some time.</param>
/// <param name="Lost">The customers who wanted each product, and bought nothing.</param>
internal sealed record SingleCustomers(ulong[] RandomState, bool[] HasRunOut, long[] Lost)
{
    /// <summary>When the last customer came.</summary>
    public double Time { get; set; }

    /// <summary>The work of assembly in the period in play.</summary>
    public double WorkDone { get; set; }
}
