using Ato.Planning.Demand;
using Ato.Planning.Seasons;
using Ato.Planning.Supply;

namespace Ato.Planning.Plans;

/// <summary>Cuts the sales of a plan's season, with demand just as forecast, into any spans of time.</summary>
internal static class Flows
{
    /// <summary>Returns the units of each position that sell in each span, without those for customer orders.</summary>
    /// <param name="cuts">The start of each span, and then the end of the last, in ascending order.</param>
    public static double[][] Sold(SeasonRecord record, double[] cuts)
    {
        var season = record.Season;
        double[][] units = [.. cuts.Skip(1).Select(_ => new double[season.Count + 1])];
        foreach (var (start, end, (offer, fractions)) in record.Stretches)
        {
            for (int span = Sorted.LastAtOrBefore(cuts, start); span < units.Length && cuts[span] < end; span++)
            {
                double customers = season.Demand.Customers(Math.Max(start, cuts[span]), Math.Min(end, cuts[span + 1]));
                for (int k = 0; k < offer.Length; k++)
                {
                    units[span][offer[k]] += customers * fractions[k];
                }
            }
        }

        return units;
    }

    /// <summary>Returns the units of each position that are shipped to customer orders in each span.</summary>
    public static double[][] Shipped(Season season, double[] cuts)
    {
        double[][] units = [.. cuts.Skip(1).Select(_ => new double[season.Count + 1])];
        foreach (var shipment in season.Backlog.Shipments)
        {
            units[Math.Min(units.Length - 1, SpanAt(cuts, shipment.At))][shipment.Position] += shipment.Units;
        }

        return units;
    }

    /// <summary>Returns the span in which something arrives. A time that falls short of a cut only by rounding is at it.</summary>
    public static int SpanAt(double[] cuts, double time) => Sorted.LastAtOrBefore(cuts, time * (1 + PurchaseTerms.Rounding));

    public static double[] Sum(double[] first, double[] second) => [.. first.Zip(second, (x, y) => x + y)];
}
