using Ato.Planning.Customers;
using Ato.Planning.Seasons;

namespace Ato.Planning.Plans;

/// <summary>Joins the stretches of a season into the phases that a planner sees.</summary>
internal static class PhaseList
{
    /// <summary>
    /// Where each withdrawal moves every share, a plan's shares grow with the square of its products. Past about this many,
    /// neighbouring phases are joined, which keeps plan.json to a few megabytes.
    /// </summary>
    private const int MostShares = 100_000;

    /// <summary>Two shares this close, relatively, differ only by rounding.</summary>
    private const double SameShare = 1e-10;

    public static List<PlannedPhase> Of(Season season, IReadOnlyList<Stretch> stretches)
    {
        long shares = season.Customers.SpreadsCustomers ? stretches.Sum(stretch => (long)stretch.Shares.Offer.Length) : 0;
        return shares > MostShares ? Means(season, stretches, (int)(shares / MostShares) + 1) : Exact(season, stretches);
    }

    private static List<PlannedPhase> Exact(Season season, IEnumerable<Stretch> stretches)
    {
        var lineup = season.Lineup;
        var last = new MarketShares([], []);
        List<PlannedPhase> phases = [];
        foreach (var stretch in stretches)
        {
            // A new period that leaves the shares as they are begins no new phase.
            bool runsOn = season.Family.HasCalendar && AreSame(stretch.Shares, last);
            if (phases.Count > 0 && (stretch.IsSliver || runsOn))
            {
                phases[^1] = phases[^1] with { End = stretch.End };
            }
            else
            {
                var shares = stretch.Shares.Selling.ToDictionary(share => lineup[share.Position].Id, share => share.Fraction);
                phases.Add(new PlannedPhase(stretch.Start, stretch.End, shares) { SharesAreMeans = stretch.Shares.AreMeans });
                last = stretch.Shares;
            }
        }

        return phases;
    }

    private static bool AreSame(MarketShares shares, MarketShares other) => shares.Offer.AsSpan().SequenceEqual(other.Offer)
        && shares.Fractions.Zip(other.Fractions).All(own => Math.Abs(own.First - own.Second) <= SameShare * own.First);

    /// <summary>Joins up to so many stretches into each phase. One in which nothing sells is never joined to one that sells.</summary>
    private static List<PlannedPhase> Means(Season season, IReadOnlyList<Stretch> stretches, int mostJoined)
    {
        List<PlannedPhase> phases = [];
        for (int first = 0; first < stretches.Count;)
        {
            bool isIdle = stretches[first].Shares.Offer.Length == 0;
            Stretch[] joined = [.. stretches.Skip(first).Take(mostJoined).TakeWhile(own => own.Shares.Offer.Length == 0 == isIdle)];
            phases.Add(Mean(season, joined));
            first += joined.Length;
        }

        return phases;
    }

    /// <summary>The shares are weighted by customers, so that each product's units over the phase stay exact.</summary>
    private static PlannedPhase Mean(Season season, Stretch[] stretches)
    {
        double[] units = new double[season.Count + 1];
        foreach (var (start, end, (offer, fractions)) in stretches)
        {
            double own = season.Demand.Customers(start, end);
            for (int k = 0; k < offer.Length; k++)
            {
                units[offer[k]] += own * fractions[k];
            }
        }

        double customers = season.Demand.Customers(stretches[0].Start, stretches[^1].End);
        var shares = season.Lineup.Positions.Where(position => units[position] > 0)
            .ToDictionary(position => season.Lineup[position].Id, position => units[position] / customers);
        return new PlannedPhase(stretches[0].Start, stretches[^1].End, shares)
        {
            SharesAreMeans = stretches is not [{ Shares.AreMeans: false }],
        };
    }
}
