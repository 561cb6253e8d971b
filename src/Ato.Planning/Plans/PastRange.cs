namespace Ato.Planning;

/// <summary>What keeping last season's range would do: every product on sale for as long as it may be, at this season's prices.</summary>
/// <param name="Until">The season's end, or if it has none, the plan's.</param>
/// <param name="Profit">With a demandCv, the mean profit of buying for the forecast.</param>
/// <param name="Gain">What the plan earns beyond that.</param>
/// <param name="KeepsLimits">False if the range would pass the budget or a maxPurchase, so that its profit cannot be had.</param>
/// <param name="Products">Every candidate, in input order.</param>
public sealed record PastRange(double Until, double Profit, double Gain, bool KeepsLimits, IReadOnlyList<PastVolume> Products);

/// <summary>One product's volume if demand is just as forecast.</summary>
/// <param name="PastUnits">What last season's share comes to among this season's customers.</param>
/// <param name="Units">What it sells if the range is kept. New prices, launches and lead times set this apart from its past units.</param>
public sealed record PastVolume(string Id, double PastUnits, double Units)
{
    /// <summary>A product that must sell this many times its past volume, or more, gets a warning.</summary>
    public static double SeveralTimes => 3;
}
