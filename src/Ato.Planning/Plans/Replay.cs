using Ato.Planning.Customers;
using Ato.Planning.Demand;
using Ato.Planning.Seasons;
using Ato.Planning.Supply;

namespace Ato.Planning.Plans;

/// <summary>A written plan as a policy: its orders and withdrawal times, held as they are in seasons of any demand.</summary>
internal sealed record Replay(Season Season, FixedPlan Policy)
{
    /// <summary>So many levels of demand are enough for a mean.</summary>
    private const int LevelsForAMean = 40;

    // A large family's seasons are slow. It gets as many plays as this much work allows, and at least so many.
    private const double MostWork = 1e7;
    private const int FewestPlays = 7;

    /// <summary>A count of units this close to a whole number is taken to be it.</summary>
    private const double WholeUnitRounding = 1e-6;

    /// <param name="family">The plan's family, or a variation of it with the same products and components.</param>
    public static Replay Of(Family family, Plan plan)
    {
        Arrival[][] orders = [.. plan.Components.Select(PlanGuard.OrdersOf)];
        var season = Season.LimitedToOrders(family, orders.SelectMany(own => own).Select(order => order.At));
        double[] sellUntil = season.Lineup.ToPositions([.. plan.Products.Select(product => product.SellUntil)]);
        return Of(season, sellUntil, RotaOf(plan, season.Lineup), plan.Components);
    }

    /// <summary>Returns the orders of a plan for known demand, in whole packs, for a season with fixed orders.</summary>
    public static Replay Of(Season season, SeasonRecord known) =>
        Of(season, known.SellUntil, known.Decisions.Rota, OrderList.Components(known, PlacedOrders.Of(known)));

    /// <summary>Returns the profit in each of some equally likely seasons with smooth arrivals.</summary>
    public double[] Profits(double demandCv, int levels)
    {
        var player = new Player(Season);
        int plays = (int)Math.Clamp(MostWork / WorkOfASeason(), FewestPlays, int.MaxValue);
        return ProfitCurve.At(DemandLevels.Spread(demandCv, levels), plays, ProfitAt);

        double ProfitAt(double level) => player.AccountOf(Policy, new SeasonDraw(level)).Profit;
    }

    /// <summary>Returns the mean profit at the family's own demandCv.</summary>
    public double MeanProfit() => Profits(Season.Family.DemandCv, LevelsForAMean).Average();

    /// <summary>Counts the changes of pace in a season. Where customers spread, each product that runs out moves every part.</summary>
    private double WorkOfASeason()
    {
        int[] offered = Policy.Decisions.OfferedInTurn(Season.Lineup);
        double lines = offered.Sum(position => 1.0 + Season.Bills.AllParts[position].Length);
        double runOuts = Season.Customers.SpreadsCustomers ? offered.Length * Math.Sqrt(Season.Periods.Length) : 0;
        return 1 + (lines * (Season.Periods.Length + runOuts));
    }

    private static Replay Of(Season season, double[] sellUntil, Rationing[] rota, IReadOnlyList<PlannedComponent> lines)
    {
        var decisions = new Decisions(sellUntil, season.Prices, [.. lines.Select(PlanGuard.OrdersOf)], [.. lines.Select(KeptOf)]);
        return new Replay(season, new FixedPlan(decisions with { Rota = rota }));
    }

    private static Rationing[] RotaOf(Plan plan, Lineup lineup)
    {
        var positions = plan.Rationing is null ? [] : lineup.Positions.ToDictionary(position => lineup[position].Id);
        return [.. (plan.Rationing ?? []).Select(own => new Rationing(own.Start, own.End, [.. own.Turns.Select(TurnOf)]))];

        Turn TurnOf(PlannedTurn turn) => new(turn.Fraction, [.. turn.HeldBack.Select(id => positions[id]).Order()]);
    }

    /// <summary>Returns the units that are kept for the season. For known demand those are the use and what whole packs add.</summary>
    private static double KeptOf(PlannedComponent line) =>
        line.Keep ?? (line.Use == 0 ? 0 : Math.Ceiling(line.Use + Math.Max(0, line.Order - line.Buy) - WholeUnitRounding));
}
