using Ato.Planning.Customers;
using Ato.Planning.Seasons;

namespace Ato.Planning.Plans;

/// <summary>Finds where the customers of each withdrawn or left-out product go, for a model whose customers spread.</summary>
internal sealed class Switchings(Season season, double[] sellUntil, IReadOnlyList<Stretch> stretches)
{
    private const int MostListed = 3;
    private const int MostTold = 2;

    /// <summary>A smaller fraction of a product's customers is not worth a clause.</summary>
    private const double WorthTelling = 0.0005;

    /// <summary>Returns the sentence that follows a product's reason, with a leading space; or nothing.</summary>
    public static string InWords(Switching? switching)
    {
        if (switching is null)
        {
            return "";
        }

        var named = switching.To.Where(winner => winner.Value >= WorthTelling).Take(MostTold).ToList();
        double others = 1 - switching.Lost - named.Sum(winner => winner.Value);
        List<string> clauses = [.. named.Select(winner => $"{Words.Percent(winner.Value)} to {winner.Key}")];
        if (others >= WorthTelling)
        {
            clauses.Add($"{Words.Percent(others)} to other products");
        }

        return clauses.Count == 0
            ? " Its customers are lost."
            : $" Its customers go {Words.List(clauses)}, and {Words.Percent(switching.Lost)} are lost.";
    }

    /// <summary>Returns null if the product lasts to the end of the season, or of the plan where the season has no end.</summary>
    public Switching? Of(int position)
    {
        if (!season.Customers.SpreadsCustomers)
        {
            return null;
        }

        double end = sellUntil[position];
        if (FirstSalesAfter(Math.Max(end, Launch(position))) is not { } next)
        {
            bool endsEarly = end > 0 && end * (1 + Timeline.SameTime) < season.Family.SeasonLength;
            return endsEarly ? new Switching(end, new Dictionary<string, double>(), 0, 0, Lost: 1) : null;
        }

        var lineup = season.Lineup;
        string? segment = lineup[position].Segment;
        double sameSegment = 0;
        double otherSegments = 0;
        List<Share> largest = [];
        foreach (var winner in season.Customers.Substitutes(position, [position], next.Shares.Offer))
        {
            (lineup[winner.Position].Segment == segment ? ref sameSegment : ref otherSegments) += winner.Fraction;
            KeepIfLarge(largest, winner);
        }

        var winners = largest.ToDictionary(winner => lineup[winner.Position].Id, winner => winner.Fraction);
        return new Switching(next.Start, winners, sameSegment, otherSegments, Math.Max(0, 1 - sameSegment - otherSegments));
    }

    private static void KeepIfLarge(List<Share> largest, Share winner)
    {
        int at = largest.Count;
        while (at > 0 && largest[at - 1].Fraction < winner.Fraction)
        {
            at--;
        }

        if (at < MostListed)
        {
            largest.Insert(at, winner);
            largest.RemoveRange(Math.Min(largest.Count, MostListed), Math.Max(0, largest.Count - MostListed));
        }
    }

    private double Launch(int position) => season.Lineup[position].AvailableFrom;

    private Stretch? FirstSalesAfter(double time) => stretches.FirstOrDefault(
        stretch => stretch.Start >= time * (1 - Timeline.SameTime) && stretch.End > time && stretch.Shares.Offer.Length > 0);
}
