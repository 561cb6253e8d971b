using Ato.Planning.Customers;
using Ato.Planning.Seasons;

namespace Ato.Planning.Solvers.Weeks;

/// <summary>Withdrawal times by position and hold-backs, from which orders and a profit follow.</summary>
internal sealed record Draft(double[] SellUntil, Rationing[] Rota)
{
    /// <summary>A turn with less of its stage than this comes from the programme's rounding.</summary>
    private const double NoTime = 1e-9;

    /// <summary>Shortening bisects until its fraction is known to this.</summary>
    private const double ShorteningPrecision = 0.002;

    /// <summary>Returns the draft that has some offers in each stage. A product is withdrawn after the last in which it sells.</summary>
    /// <param name="mixes">For each stage, its offers with their fractions of the customers. The rest of them are turned away.</param>
    public static Draft Of(WeekGrid grid, IEnumerable<List<(double Fraction, int[] Offer)>> mixes)
    {
        var season = grid.Season;
        var stages = grid.Stages.Zip(mixes, (stage, mix) => (Stage: stage, Offers: WithIdleTime(mix))).ToList();
        double[] sellUntil = [.. season.Earliest];
        foreach (var (stage, offers) in stages)
        {
            foreach (int position in offers.SelectMany(own => own.Offer))
            {
                sellUntil[position] = Math.Max(sellUntil[position], Math.Min(stage.End, season.Lineup[position].MaxDuration));
            }
        }

        return new Draft(sellUntil, Tidy(stages.Select(own => RationingOf(season, own.Stage, own.Offers, sellUntil)), sellUntil));
    }

    /// <summary>Joins turns that hold the same products back, and drops what holds back nothing that is on offer.</summary>
    public static Rationing[] Tidy(IEnumerable<Rationing> rota, double[] sellUntil)
    {
        return [.. rota.Select(Joined).Where(rationing => rationing.Turns is not [{ HeldBack: [] }])];

        Rationing Joined(Rationing rationing)
        {
            var fractions = rationing.Turns.AggregateBy(
                turn => Array.FindAll(turn.HeldBack, position => sellUntil[position] > rationing.Start),
                0.0,
                (sum, turn) => sum + turn.Fraction,
                SameProducts.Instance);
            Turn[] turns = [.. fractions.Select(own => new Turn(own.Value, own.Key)).OrderBy(turn => turn.HeldBack.Length)];
            return rationing with { Turns = turns is [var only] ? [only with { Fraction = 1 }] : turns };
        }
    }

    /// <summary>Returns the ledger's profit, or null if the draft passes a limit.</summary>
    /// <param name="mayOverload">Whether assembly may have to turn customers away that the draft does not.</param>
    public double? ProfitIn(Season season, bool mayOverload = true)
    {
        var played = new Replenishment(season, SellUntil, Rota);
        return mayOverload || !played.WasOverloaded ? season.Ledger.Settle(played.Decisions(), played.Sales).FeasibleProfit : null;
    }

    /// <summary>
    /// Returns this draft with all its times drawn toward their earliest until it keeps the limits, or null if it never does.
    /// </summary>
    public Draft? Shortened(Season season)
    {
        if (ProfitIn(season) is not null)
        {
            return this;
        }

        Draft? fits = null;
        for (double least = 0, most = 1; most - least > ShorteningPrecision;)
        {
            double fraction = (least + most) / 2;
            double[] times = [.. SellUntil.Zip(season.Earliest, (time, earliest) => Math.Min(time, double.Lerp(earliest, time, fraction)))];
            var trial = new Draft(times, Tidy(Rota, times));
            (fits, least, most) = trial.ProfitIn(season) is null ? (fits, least, fraction) : (trial, fraction, most);
        }

        return fits;
    }

    private static List<(double Fraction, int[] Offer)> WithIdleTime(List<(double Fraction, int[] Offer)> mix)
    {
        var offers = mix.Append((Fraction: 1 - mix.Sum(own => own.Fraction), Offer: [])).Where(own => own.Fraction > NoTime).ToList();
        double total = offers.Sum(own => own.Fraction);
        return offers.ConvertAll(own => own with { Fraction = own.Fraction / total });
    }

    /// <summary>Within its minDuration a product is held back only where assembly is full and all customers are turned away.</summary>
    private static Rationing RationingOf(Season season, Stage stage, List<(double Fraction, int[] Offer)> offers, double[] sellUntil)
    {
        var onOffer = season.Lineup.Positions
            .Where(position => sellUntil[position] > stage.Start && Array.Exists(stage.Periods, period => !period.IsClosed(position)))
            .ToList();
        var turns = offers.Select(own => new Turn(own.Fraction, [.. onOffer.Where(position => IsHeld(position, own.Offer))]));
        return new Rationing(stage.Start, stage.End, [.. turns]);

        bool IsHeld(int position, int[] offer) => Array.BinarySearch(offer, position) < 0
            && stage.Choice.WouldSell(position, offer)
            && (season.Earliest[position] <= stage.Start || (offer.Length == 0 && double.IsFinite(stage.WorkPerCustomer)));
    }
}
