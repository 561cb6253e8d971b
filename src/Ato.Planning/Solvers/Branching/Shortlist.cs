using Ato.Planning.Customers;
using Ato.Planning.Seasons;
using Ato.Planning.Solvers.Running;

namespace Ato.Planning.Solvers.Branching;

/// <summary>
/// Picks a few hundred promising products from a large family. A search among them finds a good plan before the whole family's tables
/// could be built. It is a tournament: the products are dealt into heats, and those in a heat's best offers go on to the next round.
/// </summary>
internal sealed class Shortlist(Season season, OfferSearch offers, Deadline deadline)
{
    /// <summary>A smaller family's own search has a good plan within a fraction of a second.</summary>
    public const int LeastProducts = 1_200;

    private const int HeatSize = 200;

    /// <summary>The rounds end when this few products are left, or when one keeps more than this fraction of them.</summary>
    private const int ShortEnough = 400;
    private const double LargestFraction = 0.8;

    /// <summary>Each heat is judged at this many instants, spread over the season.</summary>
    private const int Instants = 12;

    private readonly SellOutRanges whole = SellOutRanges.Whole(season);

    /// <summary>Returns null if the model has no use for a shortlist, if too many products must be offered, or if time runs out.</summary>
    public OfferSearch? NewSearch()
    {
        int[] required = [.. season.Lineup.Positions.Where(position => season.Earliest[position] > 0)];
        int[] left = [.. season.Lineup.Positions.Except(required)];
        if (required.Length > HeatSize || season.Horizon == 0)
        {
            return null;
        }

        Probe[] probes = [.. Enumerable.Range(0, Instants).Select(k => ProbeAt((k + 0.5) / Instants * season.Horizon))];
        for (bool isShrinking = true; isShrinking;)
        {
            if (Winners(left, required, probes) is not { } winners)
            {
                return null;
            }

            isShrinking = winners.Length > ShortEnough && winners.Length <= LargestFraction * left.Length;
            left = winners;
        }

        return offers.Among([.. left.Concat(required).Order()]);
    }

    private Probe ProbeAt(double time) => new(time, season.PeriodBefore(time).Margins, whole.Until(time));

    /// <summary>Plays one round. The products are dealt like cards, so that each heat spans the whole range.</summary>
    private int[]? Winners(int[] entrants, int[] required, Probe[] probes)
    {
        int heats = (entrants.Length + HeatSize - 1) / HeatSize;
        bool[] hasWon = new bool[season.Count + 1];
        var best = new Offer[probes.Length];
        for (int heat = 0; heat < heats; heat++)
        {
            int[] field = [.. entrants.Where((_, k) => k % heats == heat), .. required];
            Array.Sort(field);
            if (offers.Among(field)?.NewFinder(() => deadline.IsOver)?.Solve(probes, best) != true)
            {
                return null;
            }

            Array.ForEach(best, offer => Array.ForEach(offer.Positions, position => hasWon[position] = true));
        }

        return Array.FindAll(entrants, position => hasWon[position]);
    }
}
