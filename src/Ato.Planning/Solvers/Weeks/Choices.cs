using System.Collections.Immutable;
using Ato.Planning.Seasons;
using Ato.Planning.Supply;

namespace Ato.Planning.Solvers.Weeks;

/// <summary>
/// What has been settled of the decisions that a linear programme cannot make. Whatever is still open is relaxed: a product pays only
/// a part of its fixed cost, a purchase may be below its minimum order, and a single delivery may be split over several dates.
/// </summary>
/// <param name="Offered">Whether a product with a fixed cost is offered, by position.</param>
/// <param name="Bought">Whether any is bought of a component with a minimum order.</param>
/// <param name="Dates">The first and the last period in which a single delivery may arrive, by component.</param>
internal sealed record Choices(
    ImmutableDictionary<int, bool> Offered, ImmutableDictionary<int, bool> Bought, ImmutableDictionary<int, (int First, int Last)> Dates)
{
    /// <summary>The last period in which any arrival of a component may be used, for those whose older lots last the season.</summary>
    public ImmutableDictionary<int, int> LastUsedArrivals { get; init; } = [];

    /// <summary>
    /// Returns the choices that a family makes for itself: a minDuration or a customer order means that a product is offered.
    /// </summary>
    public static Choices Given(Season season)
    {
        var promised = season.Lineup.Positions
            .Where(own => season.FixedCosts[own] > 0 && season.Earliest[own] + season.Backlog.Units[own] > 0);
        return new Choices(promised.ToImmutableDictionary(position => position, _ => true), [], []);
    }

    public bool IsLeftOut(int position) => Offered.TryGetValue(position, out bool isOffered) && !isOffered;

    /// <summary>Returns the least and the most that may be bought of a component.</summary>
    public (double Least, double Most) PurchaseOf(int component, PurchaseTerms terms) => Bought.TryGetValue(component, out bool isBought)
        ? isBought ? (terms.MinOrder, terms.MostBought) : (0, 0)
        : (0, terms.MostBought);

    public (int First, int Last) DatesOf(int component) => Dates.GetValueOrDefault(component, (0, int.MaxValue));

    public Choices WithOffered(int position, bool isOffered) => this with { Offered = Offered.SetItem(position, isOffered) };

    public Choices WithBought(int component, bool isBought) => this with { Bought = Bought.SetItem(component, isBought) };

    public Choices WithDates(int component, int first, int last) => this with { Dates = Dates.SetItem(component, (first, last)) };
}
