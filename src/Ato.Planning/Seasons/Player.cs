using Ato.Planning.Demand;
using Ato.Planning.Supply;

namespace Ato.Planning.Seasons;

/// <summary>
/// Runs a policy through a season, period by period. It counts goods and leaves money to the <see cref="Ledger"/>. One player serves
/// one thread.
/// </summary>
internal sealed class Player(Season season)
{
    private (Sales Sales, SmoothSelling Selling)? smooth;

    // Many seasons are played with one plan, so the supply that follows from its orders is kept.
    private (Decisions Decisions, double[][] Supply)? supplied;

    public Ledger Ledger => season.Ledger;

    /// <summary>Plays a whole season. With smooth arrivals, its sales hold until this player plays the next.</summary>
    /// <param name="log">Gets all that a report needs of a season with smooth arrivals.</param>
    public SeasonInPlay Play(IPolicy policy, SeasonDraw draw, SeasonLog? log = null)
    {
        var play = Begin(policy, draw);
        PlayOn(policy, play, play.Customers is null ? smooth!.Value.Selling.Open(draw.Level, log) : new SingleSelling(season, play));
        return play;
    }

    /// <summary>Returns a component's use up to the end of each period of the last smooth season, without the customer orders.</summary>
    public ReadOnlySpan<double> UseByEndOfPeriod(int component) => smooth!.Value.Selling.UseByEndOfPeriod(component);

    /// <summary>Plays a whole season, and settles it.</summary>
    public Account AccountOf(IPolicy policy, SeasonDraw draw) => Ledger.Settle(Play(policy, draw));

    /// <summary>Returns a season with its first decisions made, before any customer.</summary>
    public SeasonInPlay Begin(IPolicy policy, SeasonDraw draw)
    {
        var none = Sales.None(season);
        var decisions = policy.Decide(new Situation(season, Time: 0, Decided: null, none));
        CheckPrices(decisions);
        if (draw.RandomState is { } state)
        {
            var customers = new SingleCustomers([.. state], new bool[season.Count + 1], new long[season.Count + 1]);
            return new SeasonInPlay(draw.Level, none, customers) { Decisions = decisions };
        }

        smooth ??= (none, new SmoothSelling(season, none.Book(season.Demand)));
        return new SeasonInPlay(draw.Level, smooth.Value.Sales, Customers: null) { Decisions = decisions };
    }

    /// <summary>Plays the rest of a season of single customers.</summary>
    /// <param name="afterSomeCustomers">Is called every few thousand customers, at a point where the season can be stored.</param>
    public void PlayOn(IPolicy policy, SeasonInPlay play, Action afterSomeCustomers) =>
        PlayOn(policy, play, new SingleSelling(season, play, afterSomeCustomers));

    private double[][] SupplyOf(Decisions decisions)
    {
        if (!ReferenceEquals(supplied?.Decisions, decisions))
        {
            supplied = (decisions, Stockroom.Supply(season, decisions));
        }

        return supplied.Value.Supply;
    }

    private void PlayOn(IPolicy policy, SeasonInPlay play, ISelling selling)
    {
        selling.Follow(play.Decisions, SupplyOf(play.Decisions), season.Periods[play.Period].Start);
        while (selling.SellIn(season.Periods[play.Period]))
        {
            play.Period++;
            double now = season.Periods[play.Period].Start;
            if (now * (1 + PurchaseTerms.Rounding) >= play.Decisions.NextReview)
            {
                var later = policy.Decide(new Situation(season, now, play.Decisions, play.Sales));
                Check(later, now);
                play.Decisions = play.Decisions.Then(later, now);
                selling.Follow(play.Decisions, SupplyOf(play.Decisions), now);
            }
        }

        play.Sales.AddShipments(season.Backlog);
    }

    private void CheckPrices(Decisions decisions)
    {
        if (!decisions.Prices.AsSpan().SequenceEqual(season.Prices))
        {
            throw new InvalidOperationException("A policy has set prices other than those by which the season's customers choose.");
        }
    }

    /// <summary>Refuses a review's decisions if the season cannot carry them out. They are a fault in the policy.</summary>
    private void Check(Decisions decisions, double now)
    {
        CheckPrices(decisions);
        foreach (var (component, orders) in season.Family.Components.Zip(decisions.Orders))
        {
            if (Array.Exists(orders, order => order.At * (1 + PurchaseTerms.Rounding) < now + component.LeadTime))
            {
                throw new InvalidOperationException($"A policy has ordered {component.Id} to arrive within its lead time.");
            }

            if (Array.Exists(orders, order => !season.Calendar.BeginsAPeriod(order.At)))
            {
                throw new InvalidOperationException($"A policy has ordered {component.Id} for a time not among the season's dates.");
            }
        }
    }
}
