using Ato.Planning.Customers;
using Ato.Planning.Supply;

namespace Ato.Planning.Seasons;

/// <summary>What is offered until when and at what price, and what is ordered for when. Every solver ends in these.</summary>
/// <param name="SellUntil">When each product is withdrawn, by position. It is 0 for one that is not offered.</param>
/// <param name="Prices">The usual price of each position. They must be the season's, since customers choose by those.</param>
/// <param name="Orders">For each of the family's components, its new deliveries in order of time.</param>
/// <param name="Kept">
/// The most that is kept of each component for the season, oldest first. The rest is sold off on arrival. It is null where demand is
/// known, and then just what is used is kept. A policy says this once, so one that will order again keeps an infinite amount.
/// </param>
internal sealed record Decisions(double[] SellUntil, double[] Prices, Arrival[][] Orders, double[]? Kept)
{
    /// <summary>When offered products are held back, in order of time.</summary>
    public Rationing[] Rota { get; init; } = [];

    /// <summary>The policy is asked again as the first period begins that is not before this time.</summary>
    public double NextReview { get; init; } = double.PositiveInfinity;

    /// <summary>Whether the orders are just what the sales will use, and so are still to be rounded to packs.</summary>
    public bool IsForKnownDemand => Kept is null;

    /// <summary>
    /// Returns these decisions followed by later ones. Orders that were placed stand, and a product that was withdrawn stays so.
    /// </summary>
    public Decisions Then(Decisions later, double now) => this with
    {
        SellUntil = [.. SellUntil.Zip(later.SellUntil, (before, after) => before > now ? Math.Max(now, after) : before)],
        Orders = [.. Orders.Zip(later.Orders, (placed, added) => placed.Concat(added).OrderBy(order => order.At).ToArray())],
        Rota = later.Rota,
        NextReview = later.NextReview,
    };

    /// <summary>Returns the offered positions in the order of their withdrawal, which is the order in which twins sell.</summary>
    public int[] OfferedInTurn(Lineup lineup) =>
        [.. lineup.Positions.Where(position => SellUntil[position] > 0).OrderBy(position => SellUntil[position]).ThenBy(lineup.InputIndex)];
}
